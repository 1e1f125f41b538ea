"""Turn INPUT arguments into a stream of rows."""

from __future__ import annotations

import argparse
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from itertools import islice
from typing import IO, TYPE_CHECKING

from knotshadow.cli.progress import with_progress
from knotshadow.cli.status import tell
from knotshadow.reading.curves.view import CLOSURES, View
from knotshadow.reading.files.row import Line, Origin, Row, listed_rows, parses
from knotshadow.reading.parse import FORMATS, parse
from knotshadow.reading.result import Reading
from knotshadow.support.arrays import whole_number
from knotshadow.support.errors import InputError
from knotshadow.support.words import shortened

if TYPE_CHECKING:
    from knotshadow.reading.batch.lines import Batch
    from knotshadow.reading.files.source import Source

# No code has a slash, or ends in a full stop and letters.
_PATH = re.compile(r"\.[A-Za-z][A-Za-z0-9]{0,6}$|^[^<]*/")
_CHOICES = ("format", "column", "direction", "closure", "points_per_frame", "select")


def add_input_arguments(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    """The arguments of every command that reads shadows."""
    parser.add_argument(
        "inputs",
        nargs="*" if optional else "+",
        metavar="INPUT",
        help="a code, a name, a file, or - for standard input",
    )
    add_reading_arguments(parser)


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    """The arguments that say how `rows` reads ``arguments.inputs``."""
    add = parser.add_argument
    add("--format", choices=FORMATS, help="the notation, instead of detecting it")
    add("--column", metavar="TITLE", help="a table's column of codes, by title or number")
    add("--direction", metavar="X,Y,Z", help="where a curve is seen from: x, y, z or a vector")
    add(
        "--closure",
        choices=CLOSURES,
        help="how an open chain in space is closed (default: direct; identify compares outward)",
    )
    add("--points-per-frame", type=int, metavar="N", help="each N points are a frame")
    add("--select", metavar="TEXT", help="a molecule's atoms that make the curve: 'name CA'")


def rows(arguments: argparse.Namespace) -> Iterator[Row]:
    """The rows of all inputs, in order. One that is empty or unreadable is one bad row."""
    for item in items(arguments):
        yield from item.rows()


def items(arguments: argparse.Namespace) -> Iterator[Row | Batch]:
    """The same, with the lines of files in batches."""
    if arguments.direction is not None:
        View(arguments.direction).towards()
    if arguments.points_per_frame is not None:
        whole_number(arguments.points_per_frame, "--points-per-frame", 3)
    choices = {name: getattr(arguments, name) for name in _CHOICES}
    for source in arguments.inputs:
        origin = Origin(source, **choices)
        if source == "-":
            yield from _file_rows(origin._replace(label="standard input"), _standard_input())
        # A folder called 3_1 must not hide the knot.
        elif os.path.exists(source) and not (os.path.isdir(source) and parses(source)):
            yield from _path_rows(origin._replace(path=source))
        elif len(source) < 4096 and _PATH.search(source):
            yield origin.bad_row(None, "there is no such file")
        elif origin.points_per_frame:
            text = io.BytesIO(os.fsencode(source))
            yield from _file_rows(origin._replace(label=shortened(source)), text)
        else:
            # What is typed is meant as a code, unlike much that a file holds.
            for row in listed_rows(origin._replace(label=shortened(source)), None, source):
                read = partial(parse, direction=row.direction, closure=row.closure)
                yield row._replace(content=partial(read, row.content, row.format))


def names_a_file(source: str) -> bool:
    """Whether an argument is a file, or is meant as one."""
    return (
        source == "-" or os.path.isfile(source) or bool(len(source) < 4096 and _PATH.search(source))
    )


def only_reading(source: str, flag: str, arguments: argparse.Namespace | None = None) -> Reading:
    """The one row that a flag's value must give, with its notes told."""
    choices = {name: getattr(arguments, name, None) for name in _CHOICES}
    found = list(islice(rows(argparse.Namespace(inputs=[source], **choices)), 2))
    if len(found) > 1:
        what = "one shadow" if flag == "--shadow" else "one diagram"
        raise InputError(f"{flag} takes {what}, and this has more")
    try:
        reading = found[0].load()
    except InputError as error:
        raise InputError(f"{flag} {found[0].place}: {error}") from None
    for note in reading.notes:
        tell(f"{found[0].place}: {note}")
    return reading


def _path_rows(origin: Origin) -> Iterator[Row | Batch]:
    try:
        with open(origin.label, "rb") as stream:
            yield from _file_rows(origin, stream)
    except OSError as error:
        yield origin.bad_row(None, (error.strerror or str(error)).lower())


def _file_rows(origin: Origin, stream: IO[bytes]) -> Iterator[Row | Batch]:
    from knotshadow.reading.files.reader import stream_items

    return with_progress(stream_items(origin, stream), stream, shortened(origin.label))


def _standard_input() -> IO[bytes]:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return sys.stdin.buffer


def file_lines(path: str) -> Iterator[Line]:
    """The numbered lines of a text file, of a workbook with one sheet, or of ``-``."""
    from knotshadow.reading.files.source import Source

    with nullcontext(_standard_input()) if path == "-" else open(path, "rb") as stream:
        source = Source(Origin(path), stream)
        for line in source.lines() if source.is_text else _sheet_lines(source):
            for note in source.take_notes():
                tell(f"{path}: {note}")
            yield line


def _sheet_lines(source: Source) -> Iterator[Line]:
    from knotshadow.reading.tables.workbooks import FORMATS

    [workbook] = FORMATS
    if not workbook.fit(source):
        raise InputError("this is not a text file")
    for sheets in workbook.rows(source):
        assert isinstance(sheets, dict)
        filled = [lines for lines in map(list, sheets.values()) if "".join(lines).strip()]
        if len(filled) > 1:
            raise InputError("several sheets have content; keep one, or save it as CSV")
        yield from enumerate(filled[0] if filled else [], 1)
