"""Lower bounds for the cost of changing a diagram into a link. Infinity proves a no."""

import math
from collections import defaultdict
from functools import lru_cache

import numpy as np

from knotshadow.invariants.measures import seifert_genus
from knotshadow.resolutions.changes import FIXED, Priced
from knotshadow.structure.faces import between_components, crossing_words
from knotshadow.support.arrays import Int64s
from knotshadow.table.links import Link, Summand
from knotshadow.table.targets import summand_diagram


def _cheapest(costs: Int64s, count: int) -> float:
    """The least cost of changing so many of some crossings."""
    free = np.sort(costs[costs < FIXED])
    return int(free[: max(count, 0)].sum()) if count <= free.size else math.inf


@lru_cache(maxsize=1024)
def _genus_at_most(summand: Summand) -> int:
    return seifert_genus(summand_diagram(summand).shadow)


def _by_writhe(priced: Priced, knot: Link) -> float:
    """Bennequin's inequality, for the knot and its mirror image.

    If Seifert's surface has d more genus than the knot, d crossings or more have each sign.
    """
    shadow, signs, costs = priced
    spare = seifert_genus(shadow) - sum(map(_genus_at_most, knot.summands))
    return max(
        _cheapest(costs[signs != sign], spare - int(np.count_nonzero(signs == sign)))
        for sign in (1, -1)
    )


def _by_linking(priced: Priced, link: Link) -> float:
    """Every two components must come to one of the link's linking numbers."""
    shadow, signs, costs = priced
    links = [summand for summand in link.summands if summand.components > 1]
    allowed = set() if len(links) == 1 and not link.is_split else {0}
    for model in map(summand_diagram, links):
        doubled = between_components(model.shadow, model.signs)
        allowed.update((doubled[np.triu_indices(len(doubled), 1)] // 2).tolist())
    shared = defaultdict(list)
    for crossing, (one, other) in enumerate(np.sort(crossing_words(shadow)).tolist()):
        if one != other:
            shared[one, other].append(crossing)
    total: float = 0
    for crossings in shared.values():
        own, prices = signs[crossings], costs[crossings]
        linking = int(own.sum(dtype=np.int64)) // 2
        excesses = (linking - hand * number for number in allowed for hand in (1, -1))
        total += min(_cheapest(prices[own == np.sign(more)], abs(more)) for more in excesses)
    return total


def least_cost(priced: Priced, link: Link) -> float:
    """A lower bound.

    >>> from knotshadow.structure.braids import closed_braid
    >>> from knotshadow.table.targets import read_link
    >>> torus = closed_braid([1, 2] * 7)
    >>> least_cost(Priced(torus.shadow, torus.signs, np.ones(14, int)), read_link("0_1"))
    6
    """
    return (_by_writhe if priced.shadow.components == 1 else _by_linking)(priced, link)
