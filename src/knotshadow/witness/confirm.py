"""Prove or refute that resolutions show a given link, by the cheapest means first.

1. Linking numbers, for all rows at once.
2. For the first few rows, short walks towards the link's diagram. A yes mostly ends here.
3. The compiled namer, for many rows at once.
4. For each diagram that is left: its Jones and Alexander values, longer walks, SnapPy's covers, and
   the longest walks; and for a split link, the values and names of its sublinks.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import combinations

import numpy as np

from knotshadow.invariants.alexander import alexander_value, alexander_values
from knotshadow.invariants.jones import jones_pair
from knotshadow.invariants.measures import own_diagram
from knotshadow.moves import _simplify as moves
from knotshadow.moves.logged_diagram import logged_diagram, unpack
from knotshadow.naming import geometry
from knotshadow.naming.diagrams import is_small, name_small
from knotshadow.naming.graded_links import GradedLink, unidentified
from knotshadow.structure.canonical import canonical_diagram
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.faces import crossing_words
from knotshadow.structure.shadow import Shadow
from knotshadow.support.answer import Answer
from knotshadow.support.arrays import Int64s, Signs
from knotshadow.support.clock import Clock
from knotshadow.table import entries
from knotshadow.table.ambiguity import sum_notes
from knotshadow.table.links import Link
from knotshadow.table.targets import composed, target_diagram
from knotshadow.witness.finish import Walks, finish
from knotshadow.witness.proof import Proof, Stage

# The efforts of the walks
_SHORT, _LONGER, _LONG, _LONGEST = 8, 32, 100, 400
_FEW_ROWS, _MOST_NAMED_AT_ONCE = 10, 512
_BRACKET_BUDGET, _MOST_FOR_ALEXANDER = 400_000, 1000
# Every set of components may be tried as a piece of a split link.
_MOST_DEALT = 12


class Confirmation:
    """Settles resolutions of one shadow, given as rows of signs.

    A proof starts from `stage`, whose states are the signs times `to_state`; by default from the
    shadow itself.
    """

    def __init__(
        self,
        shadow: Shadow,
        seed: int,
        clock: Clock,
        stage: Stage | None = None,
        to_state: Signs | int = 1,
    ) -> None:
        self._shadow, self._seed, self._clock = shadow, seed, clock
        self._stage, self._to_state = stage, to_state
        self._walked: Counter[Link] = Counter()
        # For a link, the diagrams and the named links that got no proof: whether they are refuted
        self._answers: dict[tuple[Link, Diagram | Link], Answer] = {}

    def prove(self, signs: Signs, link: Link, effort: int = _SHORT) -> Proof | None:
        """The moves that take a resolution to the link, if so many walks find them."""
        self._stage = self._stage or Stage.start(self._shadow)
        walks = Walks(effort, self._seed, self._clock)
        return finish(self._stage, signs * self._to_state, link, walks)

    def may_show(self, signs: Signs, link: Link) -> bool:
        """False if the Jones or the Alexander value of a resolution is not the link's."""
        return _has_values_of(self._simplified(signs), link)

    def _simplified(self, signs: Signs) -> Diagram:
        logged = logged_diagram(self._shadow, signs)
        moves.simplify_known(logged)
        circles: list[list[Diagram]] = [[] for _ in range(logged.circles)]
        return composed([[Diagram(*unpack(logged)[:2])], *circles] if logged.size else circles)

    def _linked_rightly(self, rows: Signs, link: Link) -> Int64s:
        """Which rows have the link's linking numbers."""
        if self._shadow.components == 1:
            return np.arange(len(rows))
        numbers, wanted = _linking(self._shadow, rows), _linking_of(link)
        wanted = [0] * (numbers.shape[1] - len(wanted)) + wanted
        return np.flatnonzero([own == wanted for own in numbers.tolist()])

    def settle(
        self, rows: Signs, link: Link, *, thorough: bool = True, by_name: bool = False
    ) -> Iterator[tuple[int, Proof | Answer]]:
        """For each row in turn that is not refuted, its index, and its proof or else UNDECIDED.

        Without `thorough`, only the first two steps are taken, and most rows are passed over. With
        `by_name`, a proved name is taken as YES, in place of a proof.
        """
        indices = self._linked_rightly(rows, link)
        for index in indices[: 0 if by_name else _FEW_ROWS - self._walked[link]].tolist():
            self._walked[link] += 1
            if proof := self.prove(rows[index], link):
                indices = indices[indices != index]
                yield index, proof
        batch = 2
        while indices.size and thorough:
            self._clock.check()
            names = _names(self._shadow, rows[indices[:batch]], link)
            for index, named in zip(indices[:batch].tolist(), names, strict=True):
                if (found := self._settle_row(rows[index], link, named, by_name)) is not Answer.NO:
                    yield index, found
            indices, batch = indices[batch:], min(4 * batch, _MOST_NAMED_AT_ONCE)

    def _settle_row(
        self, signs: Signs, link: Link, named: GradedLink | None, by_name: bool
    ) -> Proof | Answer:
        if _refutes(named, link, self._shadow.crossings):
            return Answer.NO
        name = named.link if named and named.certain and named.link.is_named else None
        if name == link:
            return Answer.YES if by_name else self.prove(signs, link, _LONGEST) or Answer.UNDECIDED
        if name and self._answers.get((link, name)) is Answer.NO:
            return Answer.NO
        self._clock.check()
        diagram = self._simplified(signs)
        is_connected = diagram.crossings and diagram.shadow.pieces == 1
        known = link, canonical_diagram(diagram) if is_connected else diagram
        found = self._answers.get(known) or self._settle_diagram(signs, link, diagram, not named)
        if isinstance(found, Answer):
            self._answers[known] = found
            if name and not sum_notes(name):
                self._answers[link, name] = found
        return found

    def _settle_diagram(
        self, signs: Signs, link: Link, diagram: Diagram, needs_name: bool
    ) -> Proof | Answer:
        if not _has_values_of(diagram, link):
            return Answer.NO
        if proof := self.prove(signs, link, _SHORT if needs_name else _LONGER):
            return proof
        if needs_name and _namer_refutes(diagram, link):
            return Answer.NO
        if geometry.differs(diagram, link, self._clock):
            return Answer.NO
        if proof := self.prove(signs, link, _LONG):
            return proof
        return Answer.UNDECIDED if self._may_have_pieces_of(diagram, link) else Answer.NO

    def _may_have_pieces_of(self, diagram: Diagram, link: Link) -> bool:
        """False if no disjoint sublinks can be the pieces of a split link.

        The values of the whole do not show which summands lie together: K|L and K#L|0_1 share them.
        """
        if not link.is_split or diagram.components > _MOST_DEALT:
            return True
        everything, sublink = range(diagram.components), cache(partial(own_diagram, diagram))
        # The components that may be left, when the pieces so far have taken theirs
        rests = {frozenset(everything)}
        for piece in map(Link.sum_of, filter(None, link)):
            self._clock.check()
            choices = combinations(everything, piece.components)
            fitting = [own for own in choices if _may_be(sublink(own), piece)]
            rests = {free - {*own} for free in rests for own in fitting if free.issuperset(own)}
        return bool(rests)


def _unsure_size(link: Link) -> int:
    """The crossings of a sum's summands together, unless it is known to need them all; else 0.

    That crossing numbers add is a theorem for alternating summands, and otherwise a conjecture.
    """
    summands = link.summands
    alternate = all(entries.entry(each.name).alternating for each in summands if each.in_table)
    is_sure = alternate or len(summands) < 2 or link.is_drawn
    return 0 if is_sure else sum(each.crossings for each in summands)


def _names(shadow: Shadow, rows: Signs, link: Link) -> list[GradedLink | None]:
    """What the compiled namer alone makes of each row, if anything; it takes a bounded time."""
    if not is_small(shadow):
        return [None] * len(rows)
    distinct, numbers = name_small(
        shadow, rows, lambda left, *_: unidentified(left.components), sought_sum=_unsure_size(link)
    )
    return [distinct[number] for number in numbers.tolist()]


def _refutes(named: GradedLink | None, link: Link, crossings: int) -> bool:
    # A drawn summand may be anything that the namer knows, in disguise.
    return named is not None and not link.is_drawn and named.refutes(link, crossings)


def _namer_refutes(diagram: Diagram, link: Link) -> bool:
    (named,) = [None] if link.is_drawn else _names(diagram.shadow, diagram.signs[None], link)
    return _refutes(named, link, diagram.crossings)


def _has_values_of(diagram: Diagram, link: Link) -> bool:
    if (values := jones_pair(diagram, _BRACKET_BUDGET)) and values.own != link.jones_value:
        return False
    if not 0 < diagram.crossings <= _MOST_FOR_ALEXANDER:
        return True
    value = alexander_value(diagram) if diagram.shadow.pieces == 1 else 0
    return value in alexander_values(link)


def _may_be(diagram: Diagram, link: Link) -> bool:
    return _has_values_of(diagram, link) and not _namer_refutes(diagram, link)


def _linking(shadow: Shadow, rows: Signs) -> Int64s:
    """For each row of signs, twice the absolute linking numbers of components that meet, sorted."""
    low, high = np.sort(crossing_words(shadow)).astype(np.int64).T
    between = np.flatnonzero(low != high)
    pairs, numbers = np.unique((low * shadow.components + high)[between], return_inverse=True)
    sums = np.zeros((pairs.size, len(rows)), np.int64)
    np.add.at(sums, numbers, rows[:, between].T.astype(np.int64))
    doubled: Int64s = np.sort(abs(sums).T)
    return doubled


@lru_cache(maxsize=256)
def _linking_of(link: Link) -> list[int]:
    diagram = target_diagram(link)
    return list(filter(None, _linking(diagram.shadow, diagram.signs[None])[0].tolist()))
