"""The closures of p half twists of two strands."""

from knotshadow.table import entries
from knotshadow.table.links import Link, table_summand, torus_summand

# Those that the table has
TORUS_NAMES = {
    2: "L2a1",
    3: "3_1",
    4: "L4a1",
    5: "5_1",
    6: "L6a3",
    7: "7_1",
    8: "L8a14",
    9: "9_1",
    10: "L10a118",
    11: "11a_367",
    13: "13a_4878",
}
# Those that it draws with negative twists
_DRAWN_NEGATIVE = {6, 8, 10}


def torus_link(p: int) -> Link:
    """T(2,p), by its table name where it has one.

    >>> [torus_link(p).name for p in (0, 1, -3, 6, 15)]
    ['0_1|0_1', '0_1', 'm3_1', 'mL6a3', 'T(2,15)']
    """
    if abs(p) < 2:
        return Link.unlink(2 - abs(p))
    if abs(p) not in TORUS_NAMES:
        return Link.prime(torus_summand(p))
    mirrored = (p < 0) != (abs(p) in _DRAWN_NEGATIVE)
    return Link.prime(table_summand(entries.places()[TORUS_NAMES[abs(p)]], mirrored))
