"""The user's work: a shadow, some of whose crossings are known.

Browsers and notebooks store it as JSON, in the format of `Work` in ``web/types.d.ts``.
"""

import re

import numpy as np

import knotshadow as ks
from knotshadow.explorer.messages import Json, field
from knotshadow.structure.partial_diagram import PartialDiagram
from knotshadow.support.arrays import Floats, integer_array
from knotshadow.support.words import counted

VERSION = 1

SHEET = 340
"""The side of the square, centred on 0, that the page always shows, in the points of a figure."""


def partial_diagram_of(record: Json) -> PartialDiagram:
    """The shadow and signs in a piece of work, or in a question."""
    shadow = shadow_of(field(record, "shadow", dict))
    signs = integer_array(field(record, "signs", list), np.int8, "signs")
    if signs.shape != (shadow.crossings,) or not np.isin(signs, (-1, 0, 1)).all():
        raise ks.InputError(f"there must be {counted(shadow.crossings, 'sign')}: 1, -1 or 0")
    return PartialDiagram.of(shadow, signs)


def work_of(name: str, partial: PartialDiagram, curves: list[Floats] | None) -> Json:
    """A new piece of work. `curves` say where the shadow lies on the sheet, with y upwards."""
    shadow = {
        "visits": partial.shadow.visits.tolist(),
        "starts": partial.shadow.starts.tolist(),
        # As text, since JavaScript would round a long number.
        "labels": [str(label) for label in partial.shadow.labels.tolist()],
        "curves": None if curves is None else [curve.tolist() for curve in curves],
    }
    signs = partial.signs.tolist()
    return {
        "version": VERSION,
        "name": name,
        "shadow": shadow,
        "signs": signs,
        "shown": None,
        "pen": None,
    }


def shadow_of(record: Json) -> ks.Shadow:
    """The shadow of a record. It lies on the record's curves, if they cross as its code says."""
    labels = [
        int(text) if re.fullmatch("0|[1-9][0-9]{0,17}", text) else text
        for text in map(str, field(record, "labels", list))
    ]
    shadow = ks.Shadow(field(record, "visits", list), field(record, "starts", list), labels)
    return lying_on(curves_of(record), shadow) or shadow


def curves_of(record: Json) -> list[Floats]:
    """The curves of a shadow's record; none if it came from a code."""
    if record.get("curves") is None:
        return []
    return [points_of(curve) for curve in field(record, "curves", list)]


def points_of(rows: object) -> Floats:
    """Rows of x and y, somewhere near the sheet."""
    try:
        points = np.array(rows, np.float64)
    except (TypeError, ValueError, OverflowError):
        points = np.empty(0)
    if points.shape[1:] != (2,) or not (np.abs(points) < 100 * SHEET).all():
        raise ks.InputError("a curve must be a list of points x, y on the sheet")
    return points


def lying_on(curves: list[Floats], shadow: ks.Shadow) -> ks.Shadow | None:
    """The shadow that some curves make, if it is the given one, crossing for crossing."""
    if not curves:
        return None
    try:
        found = ks.parse(curves, "curve").shadow
    except ks.InputError:
        return None
    return found if found == shadow and np.array_equal(found.visits, shadow.visits) else None
