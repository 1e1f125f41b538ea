"""Names as input: the table's and the families', with their mirror images and sums."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from knotshadow.reading.codes.families import is_family, read_family
from knotshadow.reading.result import Reading, diagram_of, of_diagram
from knotshadow.reading.text.spelling_errors import AdvisedError
from knotshadow.structure.braids import check_built_size
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.shadow import Shadow
from knotshadow.support.errors import InputError
from knotshadow.support.words import shortened
from knotshadow.table.entries import aliases, diagram, has
from knotshadow.table.names import numbering_notes, row_name, spelled
from knotshadow.table.snappy_names import snappy_diagram

_LONGEST_SUM = 10_000
_SUM = "a sum of names does not fix a shadow; the table's diagrams were joined at their first edges"
# Lists of numbers, which are most of what is asked about, are no names.
_NO_NAME = re.compile(r"[-+0-9\s,;.\[\](){}]*+")


class _Summand(NamedTuple):
    name: str
    mirrored: bool


def _summands(text: str) -> list[_Summand]:
    names = [name.strip() for name in text.replace("\\#", "#").split("#")]
    mirrored = [re.match(r"m(?:[0-9KLU]|[TPC][(\[_])", name) is not None for name in names]
    return [_Summand(name[flag:], flag) for name, flag in zip(names, mirrored, strict=True)]


def is_name(text: str) -> bool:
    """Whether a text has the form of a name, be it in the table or not."""
    if is_family(text):
        return True
    if len(text) > _LONGEST_SUM or _NO_NAME.fullmatch(text):
        return False
    return all(is_family(name) or spelled(name) for name, _ in _summands(text))


def _why_unknown(name: str) -> str:
    try:
        row_name(name)
    except InputError as error:
        return str(error)
    raise AssertionError(f"the table has {name}")


def _read_one(name: str) -> Reading:
    if reading := read_family(name):
        return reading
    spelling = name if has(name) else spelled(name) or ""
    if not has(spelling) and spelling not in aliases():
        if found := snappy_diagram(spelling):
            return of_diagram(found)
        raise AdvisedError(partial(_why_unknown, name))
    return of_diagram(diagram(row_name(name)), *numbering_notes(name))


def read_name(text: str) -> Reading:
    """The diagram that the table gives for a name, or a family's member, or a sum of these."""
    if reading := read_family(text):
        return reading
    parts: list[Diagram] = []
    notes: list[str] = []
    crossings = 0
    for name, mirrored in _summands(text):
        reading = _read_one(name)
        crossings += reading.shadow.crossings
        check_built_size(crossings)
        try:
            parts.append(diagram_of(reading).mirror() if mirrored else diagram_of(reading))
        except InputError:
            raise InputError(
                f"{shortened(name)} is a bare shadow, and # joins only diagrams; write it with "
                "P(...) or C(...), or use connected_sum in Python"
            ) from None
        notes += reading.notes
    if len(parts) == 1:
        return of_diagram(parts[0], *notes)
    return of_diagram(_sum(parts), _SUM, *dict.fromkeys(notes))


def _sum(parts: list[Diagram]) -> Diagram:
    if any(part.components > 1 for part in parts):
        raise InputError("a sum with a link does not say which components are joined; give a code")
    offsets = np.cumsum([0] + [2 * part.crossings for part in parts])
    visits = [part.shadow.visits + offset for part, offset in zip(parts, offsets, strict=False)]
    return Diagram(Shadow(np.concatenate(visits)), np.concatenate([part.signs for part in parts]))
