"""Find proved resolutions of a prime factor, among all those of what is left when it is shrunk."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from random import Random

import numpy as np

from knotshadow.moves import _simplify as moves
from knotshadow.moves.logged_diagram import unpack
from knotshadow.naming.jones_index import links_with_jones_value
from knotshadow.resolutions.exhaustive import Resolutions
from knotshadow.structure.shadow import Shadow
from knotshadow.support.answer import Answer
from knotshadow.support.clock import UNLIMITED, Clock
from knotshadow.table.facts import complete_size
from knotshadow.table.links import Link
from knotshadow.witness.confirm import Confirmation
from knotshadow.witness.proof import Proof, Stage
from knotshadow.witness.shrink import Guide, shrink

# Shrinking is repeated from at least this size, and from the whole shadow only now and then.
_RESTART_SIZE, _RESTARTS = 120, 10
# So many rows at most are sorted by how well they simplify.
_MOST_SORTED = 64


class StageSearch:
    """The search of all resolutions of a stage."""

    def __init__(self, stage: Stage, seed: int, clock: Clock) -> None:
        shadow, signs, self._to_state, _ = unpack(stage.logged)
        self._stage, self._clock = stage, clock
        self.resolutions = Resolutions(shadow, signs)
        self._confirmation = Confirmation(shadow, seed, clock, stage, self._to_state)
        self.unproved: set[Link] = set()
        """The links that some resolution was neither proved to be nor told apart from."""

    def steps(
        self, links: Sequence[Link], is_wanted: Callable[[Link], bool], *, thorough: bool
    ) -> Iterator[tuple[float, Link | None, Proof | None]]:
        """Bounded pieces of work, some of which give a proof for a link.

        Without `thorough`, only a few of the matching resolutions are tried, and briefly.
        """
        found = self.resolutions.matching(links, is_wanted, complete=thorough)
        for work, link, rows in found:
            self._clock.check()
            yield work, None, None
            if link is None or not is_wanted(link):
                continue
            if len(rows) <= _MOST_SORTED:
                sizes = moves.simplified_sizes(self._stage.logged, rows * self._to_state)
                rows = rows[np.argsort(sizes, kind="stable")]
            for _, proof in self._confirmation.settle(rows, link, thorough=thorough):
                if isinstance(proof, Answer):
                    self.unproved.add(link)
                    continue
                yield 0, link, proof
                break


def exhaustive_answers(shadow: Shadow, links: Sequence[Link]) -> dict[Link, Answer]:
    """Whether a small shadow resolves into each link, by no theorem and with no certificate."""
    resolutions = Resolutions(shadow, np.zeros(shadow.crossings, np.int8))
    confirmation, answers = Confirmation(shadow, 0, UNLIMITED), dict.fromkeys(links, Answer.NO)
    for _, link, rows in resolutions.matching(links, lambda to: answers[to] is not Answer.YES):
        if link is None or not rows.size:
            continue
        if _is_told_by_jones_value(link, shadow.crossings):
            answers[link] = Answer.YES
            continue
        for _, found in confirmation.settle(rows, link, by_name=True):
            answers[link] = found if found is Answer.UNDECIDED else Answer.YES
            if found is not Answer.UNDECIDED:
                break
    if resolutions.work == math.inf:
        return dict.fromkeys(links, Answer.UNDECIDED)
    return answers


@lru_cache(maxsize=1024)
def _is_told_by_jones_value(link: Link, crossings: int) -> bool:
    """Whether the table has all links with diagrams of this size, and no other with its value."""
    found = links_with_jones_value(link.jones_value, link.components, crossings)
    return crossings <= complete_size(link.components) and found == (link,)


def shrunk_stages(
    factor: Shadow, guide: Guide, size_of: Callable[[int], int], random: Random, clock: Clock
) -> Iterator[Stage]:
    """Shrink a factor again and again, each time towards the size for that attempt."""
    whole = middle = Stage.start(factor)
    for attempt in count():
        clock.check()
        size = size_of(attempt)
        if attempt % _RESTARTS == 0 or middle.logged.size < size:
            middle = shrink(whole, guide, max(size, _RESTART_SIZE), random, clock)
        yield shrink(middle, guide, size, random, clock)
