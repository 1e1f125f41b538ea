"""What can be measured on every prime factor at once, in linear time, whatever the resolution.

An edge goes by the place, among the `Parts`, of the visit that it leaves.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from knotshadow.invariants._measures import seed_edges, seifert_circles
from knotshadow.structure._tangles import merge_tangles
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.faces import crossing_words
from knotshadow.structure.factors import Parts
from knotshadow.structure.shadow import Shadow, adopt
from knotshadow.structure.tangles import Forest
from knotshadow.support.arrays import Int32s, Int64s

# The search for seeds may take so many steps for each edge, and so many more in all.
_WORK_PER_EDGE, _SPARE_WORK = 64, 4_000_000


class Edges:
    """Some edges of a shadow's parts, in order, and the `counts` of them in each part."""

    def __init__(self, edges: Int32s | Int64s, bounds: Int32s) -> None:
        self.edges = edges
        self._firsts = np.searchsorted(edges, bounds)
        self.counts: Int64s = np.diff(self._firsts)

    def of(self, part: int) -> list[int]:
        """The edges in one part."""
        edges: list[int] = self.edges[self._firsts[part] : self._firsts[part + 1]].tolist()
        return edges


def circles_of(parts: Parts, reversed_words: Sequence[int] = ()) -> Edges:
    """An edge on each Seifert circle, when some words are run backwards.

    >>> from knotshadow import read
    >>> circles_of(Parts(read("T(3,4)"))).counts
    array([3])
    """
    backwards = np.zeros(parts.starts.size, np.uint8)
    backwards[list(reversed_words)] = 1
    return Edges(seifert_circles(parts.chords, parts.starts, backwards), parts.bounds)


def seifert_genus(shadow: Shadow) -> int:
    """The genus of Seifert's surface, which is the same for every resolution of a knot shadow."""
    circles = circles_of(Parts(shadow, cut=False)).edges.size
    return (shadow.crossings - circles + 1) // 2


def seeds_of(parts: Parts, wanted: NDArray[np.bool_], most: int) -> Edges:
    """For each wanted factor, at most so many edges whose marks spread to all; or none.

    Where a crossing has a marked edge on each strand, all its four edges become marked. The search
    is cut off to keep it linear, so it may miss the fewest seeds.
    """
    work = _WORK_PER_EDGE + _SPARE_WORK // max(1, parts.chords.size)
    found = seed_edges(parts.chords, parts.starts, parts.bounds, wanted.view(np.uint8), most, work)
    return Edges(found, parts.bounds)


def forest_of(parts: Parts, wanted: NDArray[np.bool_]) -> Forest:
    """The trees of tangles of those wanted factors that are arborescent."""
    return Forest(*merge_tangles(parts.chords, parts.starts, parts.bounds, wanted.view(np.uint8)))


def own_part(shadow: Shadow, components: Sequence[int]) -> tuple[Shadow, Int64s]:
    """What is left when all other components are rubbed out, and which crossings those are.

    >>> from knotshadow import read
    >>> own_part(read("1+ 2- 3+ 3-, 1- 2+"), [0])
    (<Shadow 3+ 3->, array([2]))
    """
    kept = np.logical_and(*np.isin(crossing_words(shadow), components).T)
    words = [shadow.visits[shadow.starts[c] : shadow.starts[c + 1]] for c in components]
    return shadow_of_words(shadow, words, kept), np.flatnonzero(kept)


def shadow_of_words(shadow: Shadow, words: Sequence[Int32s], kept: NDArray[np.bool_]) -> Shadow:
    """Closed curves along some of a shadow's visits, which cross at the kept crossings alone."""
    numbers = np.cumsum(kept, dtype=np.int32) - 1
    words = [word[kept[word >> 1]] for word in words]
    visits = np.concatenate(words)
    starts = np.cumsum([0, *map(len, words)], dtype=np.int32)
    return adopt(2 * numbers[visits >> 1] + (visits & 1), starts, shadow.labels[kept])


def own_diagram(diagram: Diagram, components: Sequence[int]) -> Diagram:
    """The sublink of some components."""
    shadow, crossings = own_part(diagram.shadow, components)
    return Diagram(shadow, diagram.signs[crossings])
