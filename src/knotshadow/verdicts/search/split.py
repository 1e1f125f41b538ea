"""Resolve a shadow into a split target, a piece at a time.

That is possible exactly when the components can be dealt to the pieces so that each piece's own
shadow resolves into it. For one direction, rub the other components out of a resolution. For the
other, lay the pieces one above another.
"""

from collections.abc import Iterator

import numpy as np

from knotshadow.invariants.measures import own_part
from knotshadow.structure.faces import crossing_words
from knotshadow.structure.shadow import Shadow
from knotshadow.support.clock import Clock, OutOfTimeError
from knotshadow.table.links import Link
from knotshadow.verdicts.obstructions.indices import is_proved_not_split
from knotshadow.verdicts.obstructions.sublinks import Avoided
from knotshadow.verdicts.search.outcome import Outcome, Solve
from knotshadow.verdicts.verdict import Reason
from knotshadow.witness.proof import stacking, untying

_Components = tuple[int, ...]
_FIRST_WORK = 2**33
_MOST_IN_DETAILS = 20


class SplitSearch:
    """Tries the ways to deal the components, with more work for each in every round."""

    def __init__(self, shadow: Shadow, target: Link, solve: Solve, clock: Clock) -> None:
        self._shadow, self._target, self._solve, self._clock = shadow, target, solve, clock
        self._pieces = [Link.sum_of(piece) for piece in target if piece]
        self._neighbours: list[set[int]] = [set() for _ in range(shadow.components)]
        for one, other in np.unique(crossing_words(shadow), axis=0).tolist():
            self._neighbours[one].add(other)
            self._neighbours[other].add(one)
        self._outcomes: dict[tuple[_Components, Link], tuple[Outcome, float]] = {}

    def outcome(self, most_work: float) -> Outcome:
        """The answer; `OutOfTimeError` if a piece would need more than so much work."""
        work = _FIRST_WORK
        while True:
            unsettled: list[Outcome] = []
            for dealt in self._deals([], work):
                found = [self._outcomes[each][0] for each in zip(dealt, self._pieces, strict=True)]
                if all(outcome.answer for outcome in found):
                    return self._stacked(dealt)
                unsettled = [each for each in [*unsettled, *found] if each.answer is None]
                # One is enough, and one that more work may settle is preferred.
                unsettled = sorted(unsettled, key=lambda each: each.ran_out)[-1:]
            if not unsettled:
                return Outcome(False, self._reason())
            if not unsettled[0].ran_out:
                return unsettled[0]
            if (work := 4 * work) > most_work:
                raise OutOfTimeError

    def _deals(self, dealt: list[_Components], work: float) -> Iterator[list[_Components]]:
        """The ways to go on in which so much work refutes no piece."""
        if len(dealt) == len(self._pieces):
            yield dealt
            return
        piece = self._pieces[len(dealt)]
        free = set(range(self._shadow.components)).difference(*dealt)
        # Equal pieces take their components in rising order.
        least = dealt[-1][0] if dealt and piece == self._pieces[len(dealt) - 1] else 0
        for components in self._choices(piece, free, least):
            self._clock.check()
            outcome, spent = self._outcomes.get((components, piece), (None, 0))
            if outcome is None or (outcome.ran_out and spent < work):
                outcome = self._solve(own_part(self._shadow, components)[0], piece, work)
                self._outcomes[components, piece] = outcome, work
            if outcome.answer is not False:
                yield from self._deals([*dealt, components], work)

    def _choices(self, piece: Link, free: set[int], least: int) -> Iterator[_Components]:
        """The sets of free components for a piece: only those that hang together, if it does."""
        hangs_together = all(map(is_proved_not_split, piece.summands))

        def grown(chosen: list[int], allowed: set[int]) -> Iterator[_Components]:
            if len(chosen) == piece.components:
                yield tuple(sorted(chosen))
                return
            near = set().union(*(self._neighbours[each] for each in chosen))
            allowed = set(allowed)
            for further in sorted(allowed & near if chosen and hangs_together else allowed):
                allowed.remove(further)
                yield from grown([*chosen, further], allowed)

        return grown([], {each for each in free if each >= least})

    def _stacked(self, dealt: list[_Components]) -> Outcome:
        solution = [*stacking(self._shadow, dealt)]
        for components, piece in zip(dealt, self._pieces, strict=True):
            _, crossings = own_part(self._shadow, components)
            own = self._outcomes[components, piece][0].solution
            solution += [(crossings[some], proof) for some, proof in own]
        if rest := sorted(set(range(self._shadow.components)).difference(*dealt)):
            circles, crossings = own_part(self._shadow, rest)
            solution += [(crossings[some], proof) for some, proof in untying(circles, [])]
        return Outcome(True, None, solution)

    def _reason(self) -> Reason:
        avoided = Avoided(
            (components, piece.name, outcome.reason)
            for (components, piece), (outcome, _) in self._outcomes.items()
            if outcome.answer is False and outcome.reason
        )
        sentence = f"its components cannot be dealt to the split pieces of {self._target.name}"
        sentence += f"; {avoided.example()}" if avoided else ": too few of them meet"
        records = avoided.records(_MOST_IN_DETAILS)
        details = {"avoided": records, "others": len(avoided) - len(records)}
        return Reason("pieces", sentence, avoided.sources(), details)
