"""``--unknown`` and ``--doubt-below``, for every command that can keep crossings fixed."""

from __future__ import annotations

import argparse
import os
import re
from typing import TYPE_CHECKING

from knotshadow.cli.inputs import file_lines
from knotshadow.cli.status import tell
from knotshadow.reading.result import hand_notes
from knotshadow.support.errors import InputError, LimitError
from knotshadow.support.words import counted, listed, shortened

if TYPE_CHECKING:
    from knotshadow.reading.result import Reading
    from knotshadow.reading.unknown import Unknown

_MOST_NAMED = 30


def add_unknown_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the two arguments; call `check_unknown` before the first row."""
    parser.add_argument(
        "--unknown",
        metavar="LIST",
        help="the crossings that may change: 2,5; with confidences, 2:0.7,5:0.55; all; or a file",
    )
    parser.add_argument(
        "--doubt-below",
        type=float,
        metavar="H",
        help="take as unknown each crossing of a curve whose strands are closer than H in height",
    )


def keeps_crossings(arguments: argparse.Namespace) -> bool:
    """Whether either argument was given."""
    return arguments.unknown is not None or arguments.doubt_below is not None


def check_unknown(arguments: argparse.Namespace) -> None:
    """Refuse a bad height, and read a file of crossings once, for all rows and workers."""
    if arguments.doubt_below is not None and not arguments.doubt_below >= 0:
        raise InputError(f"--doubt-below takes a height from 0, not {arguments.doubt_below:g}")
    text = arguments.unknown
    # A file called 2 must not hide the crossing.
    if text is None or re.fullmatch(r"\s*all\s*|[0-9.,:\s]*", text):
        return
    if text == "-" and "-" in arguments.inputs:
        raise InputError("standard input cannot hold both the diagram and its unknown crossings")
    # A list has no slash, and a full stop only in a confidence.
    like_a_path = text == "-" or re.search(r"^[^:]*[./]|\\", text)
    if like_a_path or (os.path.exists(text) and not os.path.isdir(text)):
        from knotshadow.reading.files.unknown_crossings import read_unknown

        name = "standard input" if text == "-" else shortened(text, 200)
        try:
            arguments.unknown, notes = read_unknown(name, file_lines(text))
        except (InputError, LimitError) as error:
            place = "" if str(error).startswith(name) else f"{name}: "
            raise InputError(f"--unknown {place}{error}") from None
        for note in notes:
            tell(note)


def chosen_unknown(
    reading: Reading, arguments: argparse.Namespace
) -> tuple[Unknown | None, tuple[str, ...]]:
    """What to pass as `unknown` for one input, with notes on its hand and on its heights."""
    if arguments.doubt_below is None:
        flags = (getattr(arguments, flag, False) for flag in ("mirrors", "nearest"))
        hand_matters = arguments.unknown is not None or any(flags)
        return arguments.unknown, hand_notes(reading) * hand_matters
    from knotshadow.reading.unknown import close_in_height, unknown_crossings

    shadow, gap = reading.shadow, arguments.doubt_below
    close = close_in_height(shadow, gap)
    unknown: dict[int | str, float | None] = dict.fromkeys(close)
    if arguments.unknown is not None:
        named = unknown_crossings(shadow, arguments.unknown)
        unknown.update(zip(shadow.labels[list(named)].tolist(), named.values(), strict=True))
    which = f": {listed(list(map(str, close)))}" if 0 < len(close) <= _MOST_NAMED else ""
    note = (
        f"the strands are closer than {gap:g} in height at {len(close):,} of "
        f"{counted(shadow.crossings, 'crossing')}{which}"
    )
    return unknown, (note,)
