"""What a file format is to the reader."""

import re
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from knotshadow.reading.batch.lines import Batch
from knotshadow.reading.files.row import Row
from knotshadow.reading.files.source import Source
from knotshadow.support.errors import InputError

# Texts by their titles. Each is read as a file of its own, in any format.
Sheets: TypeAlias = dict[str, Iterator[str]]


class Fit(IntEnum):
    """How well a file fits a format. The best fit wins, and a tie is refused."""

    NO = 0
    LAST_RESORT = 1
    """Any text may be a code to a line; that reader refuses it if it is mostly not."""
    POSSIBLE = 2
    """It could be read so, if no other format wants it."""
    LIKELY = 3
    """Its lines have the format's shape."""
    TITLED = 4
    """A header names the format's columns."""
    CERTAIN = 5
    """It bears a mark that no other format has, so no other is asked."""


class Format(NamedTuple):
    """A kind of file."""

    name: str
    """As it reads after "this could be"."""
    fit: Callable[[Source], Fit]
    """Looks at the first lines only."""
    rows: Callable[[Source], Iterable[Row | Batch | Sheets]]
    """Streams the file. An error that it raises is the file's last row."""
    notation: str | None = None
    """The ``--format`` that chooses it among rivals; with any other it is not asked."""
    is_settled: Callable[[Source], bool] | None = None
    """Whether the few lines that a pipe has given so far can be answered without more."""


def starts_with(magic: bytes) -> Callable[[Source], Fit]:
    """The fit of a format that is told by its first bytes, given as a pattern."""
    return lambda source: Fit.CERTAIN if re.match(magic, source.head) else Fit.NO


def refused(name: str, fit: Callable[[Source], Fit], advice: str) -> Format:
    """A format that is known, but not read."""

    def rows(source: Source) -> Iterable[Row]:
        raise InputError(f"this is {name}, which knotshadow does not read; {advice}")

    return Format(name, fit, rows)
