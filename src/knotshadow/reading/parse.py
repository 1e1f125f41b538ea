"""Read a shadow from whatever a user has.

Only the two plain spellings are imported here, so that they start quickly.
"""

import re
import sys
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from knotshadow.reading.codes.plain import plain_notation, read_plain
from knotshadow.reading.curves.view import CLOSURES, View
from knotshadow.reading.notations import MEANINGS
from knotshadow.reading.result import Reading, diagram_of, hand_notes
from knotshadow.reading.text.spelling_errors import SpellingError
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.shadow import Shadow
from knotshadow.support.errors import InputError, InputWarning, LimitError
from knotshadow.support.words import listed

FORMATS = tuple(MEANINGS)

# Text, a Shadow, a Diagram, a Reading, lists, arrays, or an object of Regina or Spherogram
Source: TypeAlias = Any

# The other spellings are read in Python, at some hundred bytes a label.
MAX_OTHER_TEXT = 100_000_000


def parse(
    source: Source,
    format: str | None = None,
    *,
    direction: str | Sequence[float] | None = None,
    closure: str | None = None,
) -> Reading:
    """All that an input says: its shadow, its diagram if it has one, and notes on it.

    The arguments are those of `read`, but the notes are returned and not issued as warnings.

    >>> reading = parse("4 6 2 10 12 8")
    >>> reading.shadow.crossings, reading.diagram, reading.notes
    (6, <Diagram with 6 crossings and 1 component>, ('the code fits several embeddings, ...',))
    """
    check_choices(format, closure)
    if isinstance(source, Reading):
        return source
    if isinstance(source, Shadow):
        return Reading(source)
    if isinstance(source, Diagram):
        return Reading(source.shadow, source)
    if not isinstance(source, str):
        from knotshadow.reading.values import read_value

        return read_value(source, format, View(direction, closure))
    if (notation := plain_notation(source)) and format in (None, notation):
        try:
            return read_plain(source)
        except InputError as error:
            if len(source) > MAX_OTHER_TEXT or not _may_be_other(source, error, format):
                raise
    if len(source) > MAX_OTHER_TEXT:
        raise LimitError(
            f"a text of more than {MAX_OTHER_TEXT:,} characters must be a plain signed Gauss code "
            "or a bracketed PD code"
        )
    from knotshadow.reading.text.code_lists import read_text

    return read_text(source, format, View(direction, closure))


def check_choices(format: str | None, closure: str | None) -> None:
    """Refuse a notation, or a way to close a chain, that there is not."""
    if format is not None and format not in FORMATS:
        raise InputError(f"the format must be {listed(FORMATS, 'or')}")
    if closure is not None and closure not in CLOSURES:
        raise InputError(f"the closure must be {listed(CLOSURES, 'or')}")


def _may_be_other(text: str, error: InputError, format: str | None) -> bool:
    """Whether a text that failed in a plain spelling deserves a second look."""
    if isinstance(error, SpellingError):
        return True
    # Either a comma after every visit, or a DT code in groups of four, with no odd label.
    if re.match(r"\s*+[0-9]++[+-]\s*+,", text):
        return True
    # A short text is cheap to read again, for better advice.
    return format is None and (len(text) < 1000 or not re.search(r"[+X-]|[13579](?![0-9])", text))


def warn(notes: Iterable[str]) -> None:
    """Issue notes as warnings."""
    for note in notes:
        # Point at the user's line, however deep in the package the input was read.
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__name__", "").startswith("knotshadow."):
            level, frame = level + 1, frame.f_back
        warnings.warn(note, InputWarning, stacklevel=level)


def _warned(reading: Reading) -> Reading:
    warn(reading.notes)
    return reading


def read(
    source: Source,
    format: str | None = None,
    *,
    direction: str | Sequence[float] | None = None,
    closure: str | None = None,
) -> Shadow:
    """Read a shadow. Every code is read in linear time, apart from sorting its labels.

    Parameters
    ----------
    source
        A code or a name, as text or as lists of integers; an array of the xy or xyz points of a
        closed polygon, or a list of such arrays; a Spherogram or SnapPy ``Link``; or a Regina
        ``Link`` or ``ModelLinkGraph``.
    format
        ``gauss``, ``pd``, ``dt``, ``braid``, ``sig``, ``plantri``, ``name``, ``conway``, ``grid``
        or ``curve``. By default it is detected.
    direction
        Where a curve in space is seen from: ``"x"``, ``"y"``, ``"z"`` (the default) or a vector.
    closure
        How an open chain in space is closed: ``"direct"``, by a straight segment, or
        ``"outward"``, by leading its ends away from its centroid and joining them far outside.
        The default is direct, and `identify` then says if outward gives another link.

    Raises
    ------
    InputError
        If the source is malformed or not planar, or two formats read it differently.

    Warns
    -----
    InputWarning
        If the source left a choice open, such as the embedding of a composite DT code. `parse`
        returns these notes instead.

    Examples
    --------
    >>> [read(text).crossings for text in ["[[1,5,2,4],[3,1,4,6],[5,3,6,2]]", "4 6 8 2", "K11n34"]]
    [3, 4, 11]
    >>> read([(0.0, 0.0), (1.0, 1.0), (1.0, 0.0), (0.0, 1.0)])
    <Shadow 1+ 1->
    """
    return _warned(parse(source, format, direction=direction, closure=closure)).shadow


def read_diagram(
    source: Source,
    format: str | None = None,
    *,
    direction: str | Sequence[float] | None = None,
    closure: str | None = None,
) -> Diagram:
    """As `read`, but keep over and under; a source that has none is refused.

    >>> read_diagram("O1+U2+O3+U1+O2+U3+").signs.tolist()
    [1, 1, 1]
    """
    return diagram_of(_warned(parse(source, format, direction=direction, closure=closure)))


def as_reading(source: Source, *, hand_matters: bool = False) -> Reading:
    """All that a public function's argument says; its notes become warnings."""
    reading = parse(source)
    warn(reading.notes + hand_notes(reading) * hand_matters)
    return reading


def as_value(source: Source) -> Shadow | Diagram:
    """The diagram if the argument has over and under, and otherwise the shadow."""
    reading = as_reading(source)
    return reading.diagram or reading.shadow
