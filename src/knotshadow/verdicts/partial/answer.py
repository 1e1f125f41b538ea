"""The verdict on a partly known diagram, with its witness."""

import math

from knotshadow.naming.geometry import snappy_advice
from knotshadow.resolutions.changes import Priced
from knotshadow.structure.partial_diagram import PartialDiagram
from knotshadow.support.answer import Answer
from knotshadow.support.arrays import Signs
from knotshadow.support.clock import UNLIMITED, Clock, OutOfTimeError
from knotshadow.support.words import counted
from knotshadow.table.links import Link
from knotshadow.verdicts.dealing import Dealing
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.obstructions.in_turn import obstruction
from knotshadow.verdicts.obstructions.indices import is_proved_prime
from knotshadow.verdicts.obstructions.lower_bounds import components_of, lower_bounds
from knotshadow.verdicts.obstructions.sub_sums import sub_sums_within
from knotshadow.verdicts.partial.cheapest import CheapestSearch
from knotshadow.verdicts.partial.simplified import Simplified
from knotshadow.verdicts.partial.wording import verdict_of
from knotshadow.verdicts.search.whole_shadow import solve
from knotshadow.verdicts.theorems import criterion_of
from knotshadow.verdicts.verdict import Reason, Verdict
from knotshadow.witness.proof import Solution
from knotshadow.witness.target import Target
from knotshadow.witness.witness import witness_of


class _PricedSearch:
    """Searches all factors until the answer is proved, or nothing is left, or the time is up."""

    def __init__(
        self, simplified: Simplified, target: Link, seed: int, clock: Clock, nearest: bool
    ) -> None:
        self._target, self._clock = target, clock
        self._searches: dict[tuple[bytes, ...], CheapestSearch] = {}
        self._dealing = dealing = Dealing[Signs](target, clock)
        self.solution: Solution | None = None
        self._cost = math.inf
        self.searched = self.out_of_time = False
        """`searched` is false while only the bounds that take no search have been used."""
        blocks = simplified.factors if _can_be_dealt(target, simplified) else [simplified.whole]
        try:
            for block in blocks:
                priced = block.priced
                arrays = priced.shadow.visits, priced.shadow.starts, priced.signs, priced.costs
                if (code := tuple(array.tobytes() for array in arrays)) not in self._searches:
                    links = self._links_for(priced, alone=len(blocks) == 1)
                    self._searches[code] = CheapestSearch(priced, links, clock, seed, nearest)
                dealing.add(self._searches[code].goals.values())
            state = None
            while True:
                if state != (state := self._state()):
                    dealing.take_stock()
                if dealing.cost < self._cost:
                    chosen = [goal.found for goal in dealing.chosen()]
                    solution = simplified.solution(target, blocks, chosen, seed, clock)
                    if solution is None:
                        break
                    self.solution, self._cost = solution, dealing.cost
                busy = [search for search in self._searches.values() if search.open_goals()]
                if not busy or self.is_cheapest or (self.solution and not nearest):
                    break
                self.searched = True
                for search in busy:
                    clock.check()
                    next(search.steps)
        except OutOfTimeError:
            self.out_of_time = True

    @property
    def answer(self) -> Answer:
        """Whether the factors can make the target."""
        if self.solution:
            return Answer.YES
        return Answer.NO if self._dealing.least == math.inf else Answer.UNDECIDED

    @property
    def is_cheapest(self) -> bool:
        """Whether nothing costs less than the solution; without one, whether there is none."""
        return self._dealing.least >= self._cost

    @property
    def saw_no_hand(self) -> bool:
        """Whether the search would have gone the same way for the mirror image."""
        return not any(search.saw_hand for search in self._searches.values())

    @property
    def is_too_large(self) -> bool:
        """Whether the diagram had to be searched as a whole, and could not be."""
        return any(search.is_too_large for search in self._searches.values())

    def _state(self) -> list[tuple[float, float]]:
        return [(g.least, g.cost) for s in self._searches.values() for g in s.goals.values()]

    def _links_for(self, priced: Priced, alone: bool) -> list[Link]:
        """What a factor may have to become: a sub-sum, with unknots for its other components."""
        shadow, target = priced.shadow, self._target
        if alone:
            link = target.without_circles(target.components - shadow.components)
            fits = link and (
                link.is_split or lower_bounds(link.summands).crossings <= shadow.crossings
            )
            return [link] if link and (fits or shadow.pieces > 1) else []
        return [
            Link.of([sub_sum] + [()] * circles)
            for sub_sum in [(), *sub_sums_within(target.summands, shadow.crossings, self._clock)]
            if 0 <= (circles := shadow.components - components_of(sub_sum)) < len(target)
        ]


def _can_be_dealt(target: Link, simplified: Simplified) -> bool:
    """Dealing counts summands, but not their pieces, nor those that a drawn one may hide."""
    factors = simplified.factors
    if len(factors) == 1 and factors[0].priced.shadow.components == target.components:
        return True
    if not factors and target.jones_value != Link.unlink(target.components).jones_value:
        return True
    has_one_layout = not target.is_split or len(target.summands) < 2
    return has_one_layout and all(map(is_proved_prime, target.summands))


def partial_verdict(
    diagram: PartialDiagram, target: Target, seed: int, clock: Clock, nearest: bool
) -> Verdict:
    """Yes with a witness that keeps the known crossings; no by an obstruction or a full search."""
    shadow, link, profile = diagram.shadow, target.link, Profile(diagram.shadow)
    # What excludes every resolution also excludes those that keep some crossings.
    if reason := obstruction(profile, link):
        return Verdict(target.name, False, reason)
    simplified, unknown = Simplified(diagram), int(diagram.unknown.sum())
    search = _PricedSearch(simplified, link, seed, clock, nearest)
    if search.solution:
        witness = witness_of(shadow, target, search.solution)
        return verdict_of(witness, diagram, search.is_cheapest if nearest else None)
    if search.answer is Answer.NO:
        mirrored = Answer.NO
        if not (link.mirror() == link or unknown == shadow.crossings or search.saw_no_hand):
            mirrored = _PricedSearch(simplified, link.mirror(), seed, clock, nearest=False).answer
        return Verdict(target.name, False, _no(link, unknown, search.searched, mirrored))
    # With nothing fixed, a theorem's yes and an unlink have a witness however short the time is.
    is_promised = unknown == shadow.crossings and (criterion_of(link) or link.is_unlink)
    if is_promised and (plain := solve(profile, link, seed, UNLIMITED)).answer:
        return verdict_of(witness_of(shadow, target, plain.solution), diagram, False)
    if search.is_too_large:
        sentence = f"for {link.name} its factors must be searched together, which is out of reach"
        return Verdict(target.name, None, Reason("unproved", sentence, None, {}))
    if not search.out_of_time:
        sentence = f"a resolution has the invariants of {link.name}, but is not proved either way"
        return Verdict(target.name, None, Reason("unproved", sentence + snappy_advice(), None, {}))
    sentence = (
        f"no obstruction applies, and {clock.limit:g} s of search among "
        f"{counted(unknown, 'unknown crossing')} found no resolution"
    )
    return Verdict(target.name, None, Reason("timeout", sentence, None, {"timeout": clock.limit}))


def _no(target: Link, unknown: int, searched: bool, mirrored: Answer) -> Reason:
    if not unknown:
        sentence = "no crossing is unknown, and the diagram shows another link"
    elif searched:
        sentence = f"an exhaustive search of {counted(unknown, 'unknown crossing')} excludes it"
    else:
        means = "writhe" if target.components == 1 else "linking numbers"
        sentence = f"with its known crossings, its size or its {means} cannot fit"
    image = "its mirror image" + f" {target.mirror().name}" * (not target.is_drawn)
    if mirrored is Answer.YES:
        sentence += f"; only {image} can be had"
    elif mirrored is Answer.UNDECIDED:
        sentence += f"; {image} is undecided"
    kind = "exhaustive" if searched else "known"
    return Reason(kind, sentence, None, {"unknown": unknown, "mirror": mirrored.value})
