"""Decide any target: by a theorem, by an obstruction, or by searching the prime factors."""

import math
from collections import Counter
from contextlib import suppress
from functools import partial
from random import Random

import numpy as np

from knotshadow.naming.geometry import snappy_advice
from knotshadow.resolutions.exhaustive import MOST_SEARCHED
from knotshadow.structure.shadow import Shadow
from knotshadow.support.arrays import Int32s, Signs
from knotshadow.support.clock import Clock, OutOfTimeError
from knotshadow.support.errors import UndecidedError
from knotshadow.support.words import counted
from knotshadow.table.links import Link
from knotshadow.verdicts.dealing import Dealing, Goal
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.obstructions.by_factor import Obstructions
from knotshadow.verdicts.obstructions.in_turn import apply_obstructions, obstruction
from knotshadow.verdicts.obstructions.sub_sums import sub_sums_within
from knotshadow.verdicts.obstructions.sublinks import sublink_obstruction
from knotshadow.verdicts.search.one_factor import FactorSearch, Means
from knotshadow.verdicts.search.outcome import Outcome
from knotshadow.verdicts.search.split import SplitSearch
from knotshadow.verdicts.theorems import criterion_of, solution_by_criterion
from knotshadow.verdicts.verdict import Reason
from knotshadow.witness.confirm import Confirmation
from knotshadow.witness.proof import Proof, untying

# The work that is spent on the shadow of one sublink
_SUBLINK_WORK = 2**33
# The effort of the walks on the diagram as given
_EFFORT = 24


def solve(
    profile: Profile,
    target: Link,
    seed: int,
    clock: Clock,
    given: Signs | None = None,
    work: float = math.inf,
) -> Outcome:
    """Yes with a solution; no by an obstruction or an exhaustive search; else undecided.

    The resolution that is `given` is tried first. The search gives up when the time is up, or after
    so much `work`.
    """
    shadow = profile.shadow
    if isinstance(obstructions := apply_obstructions(profile, target), Reason):
        return Outcome(False, obstructions)
    if target.is_unlink:
        return Outcome(True, None, untying(shadow, []))

    def smaller(own: Shadow, link: Link, work: float) -> Outcome:
        outcome = solve(Profile(own), link, seed, clock, None, work)
        clock.check()
        return outcome

    means = Means(seed, Random(seed), clock, smaller)
    search = _AllFactors(profile, target, means, work)
    with suppress(UndecidedError):
        if criterion_of(target):
            return Outcome(True, None, solution_by_criterion(profile, target, seed, clock))
        if given is not None and (proof := _as_given(shadow, given, target, seed, clock)):
            return Outcome(True, None, [(np.arange(shadow.crossings), proof)])
        if target.is_split:
            return SplitSearch(shadow, target, smaller, clock).outcome(work)
        if obstructions is None:
            sentence = f"it is split, and {target.name} is not proved either to be split or not"
            return Outcome(None, Reason("unproved", sentence, None, search.counts()))
        outcome = search.by_factor(obstructions)
        if outcome.answer is not False or obstructions.is_exact:
            return outcome
        # A drawn summand may be a sum in disguise, which several factors could make together.
        search = _AllFactors(profile, target, means, work)
        return search.as_one()
    counts = search.counts()
    sentence = (
        f"no obstruction applies, and {clock.limit:g} s of search "
        f"({counted(counts['attempts'], 'attempt')} at shrinking) found no resolution"
    )
    return Outcome(None, Reason("timeout", sentence, None, {"timeout": clock.limit, **counts}))


def _as_given(shadow: Shadow, signs: Signs, target: Link, seed: int, clock: Clock) -> Proof | None:
    """A proof for a diagram, or for its mirror image."""
    if shadow.crossings <= MOST_SEARCHED:
        confirmation = Confirmation(shadow, seed, clock)
        for row in (signs, -signs):
            clock.check()
            if confirmation.may_show(row, target) and (
                proof := confirmation.prove(row, target, _EFFORT)
            ):
                return proof
    return None


class _AllFactors:
    """Runs a `FactorSearch` for each distinct factor, and deals the summands among them.

    After so much `work` it raises `OutOfTimeError`, as the clock does.
    """

    def __init__(self, profile: Profile, target: Link, means: Means, work: float) -> None:
        self._profile, self._target, self._means, self._work = profile, target, means, work
        self._dealing = Dealing[Proof](target, means.clock)
        # The crossings of each factor that is dealt to
        self._crossings: list[Int32s] = []
        self._by_code: dict[bytes, FactorSearch] = {}
        # How many factors each search is for
        self._searches: Counter[FactorSearch] = Counter()
        self._too_small = 0

    def by_factor(self, obstructions: Obstructions) -> Outcome:
        """Let each prime factor give a sub-sum."""
        self._too_small = obstructions.parts.prime_indices.size - obstructions.eligible.size
        for index in obstructions.eligible.tolist():
            self._take_factor(obstructions, index)
            if self._dealing.cost == 0:
                return self._solved()
        self._dealing.take_stock()
        is_open_link = self._target.components > 1 and self._dealing.least == 0
        if is_open_link and (reason := self._refuted_by_sublinks()):
            return Outcome(False, reason)
        return self._settled()

    def as_one(self) -> Outcome:
        """Search the whole shadow as if it were one factor."""
        shadow = self._profile.shadow
        search = FactorSearch(shadow, [self._target], self._means)
        self._searches[search] = self._profile.parts.prime_indices.size
        self._deal_to(np.arange(shadow.crossings, dtype=np.int32), search)
        return self._settled()

    def _advance(self, search: FactorSearch) -> None:
        self._work -= next(search.steps, 0)
        if self._work < 0:
            raise OutOfTimeError

    def _take_factor(self, obstructions: Obstructions, index: int) -> None:
        """Try all that is quick on a factor, unless an equal one came before, and deal to it."""
        self._means.clock.check()
        shadow, crossings, _ = obstructions.parts.part(index)
        summands, code = obstructions.summands, shadow.visits.tobytes() + shadow.starts.tobytes()
        if code not in self._by_code:
            sub_sums = [summands]
            if obstructions.eligible.size > 1:
                sub_sums = sub_sums_within(summands, shadow.crossings, self._means.clock)
            allowed = [each for each in sub_sums if obstructions.allows(index, each)]
            links = [Link.sum_of(each) for each in sorted(allowed, key=len, reverse=True)]
            derived = partial(obstructions.resolution, index)
            self._by_code[code] = FactorSearch(shadow, links, self._means, derived)
        self._searches[search := self._by_code[code]] += 1
        whole = search.goals.get(self._target)
        while search.open_links() and not (search.is_long or (whole and whole.found)):
            self._advance(search)
        # No more factors can give something than there are summands.
        if search.goals and self._searches[search] <= len(summands):
            self._deal_to(crossings, search)

    def _deal_to(self, crossings: Int32s, search: FactorSearch) -> None:
        self._crossings.append(crossings)
        self._dealing.add([Goal(Link.unlink(1), cost=0, limit=0), *search.goals.values()])

    def _settled(self) -> Outcome:
        """Let the factors take turns, for as long as one of them may change the answer."""
        dealing, means = self._dealing, self._means
        while dealing.least < dealing.cost:
            if not (busy := [each for each in self._searches if each.open_links()]):
                break
            for search in busy:
                if before := search.open_links():
                    self._advance(search)
                if search.open_links() != before:
                    dealing.take_stock()
            if means.scanning and not means.scanning.open_links():
                means.scanning.steps.close()
                means.scanning = None
        return self._solved() if dealing.cost == 0 else self._unsolved()

    def _refuted_by_sublinks(self) -> Reason | None:
        """A link's factor may be too large to search, and yet the shadows of its sublinks small."""

        def refute(own: Shadow, link: Link) -> Reason | None:
            if criterion_of(link):
                return obstruction(Profile(own), link)
            outcome = self._means.solve(own, link, _SUBLINK_WORK)
            return outcome.reason if outcome.answer is False else None

        return sublink_obstruction(self._profile.shadow, self._target.summands, refute)

    def _solved(self) -> Outcome:
        chosen = zip(self._crossings, self._dealing.chosen(), strict=True)
        solved = [(crossings, goal.found) for crossings, goal in chosen if goal.found]
        return Outcome(True, None, untying(self._profile.shadow, solved))

    def _unsolved(self) -> Outcome:
        """No search is open. It is a no unless a match that may be of use stayed in doubt."""
        name, counts = self._target.name, self.counts()
        if self._dealing.least == 0:
            sentence = (
                f"a resolution has the Jones polynomial's value of {name}, "
                f"but is not proved either way{snappy_advice()}"
            )
            return Outcome(None, Reason("unproved", sentence, None, counts))
        obstructed = counts["obstructed"]
        if not (searched := counts["searched"] + counts["large"] + counts["doubtful"]):
            # The obstructions say this themselves, unless there are too many sub-sums to number.
            sentence = f"every prime factor has too few crossings, genus or circles for {name}"
            return Outcome(False, Reason("genus", sentence, None, counts))
        others = f"; obstructions exclude the other {obstructed:,}" if obstructed else ""
        sentence = f"an exhaustive search of {counted(searched, 'prime factor')} excludes it"
        return Outcome(False, Reason("exhaustive", sentence + others, None, counts))

    def counts(self) -> dict[str, int]:
        """How many factors are settled in each way, and how often one was shrunk."""
        counts = {"searched": 0, "obstructed": self._too_small, "doubtful": 0, "large": 0}
        for search, copies in self._searches.items():
            if any(goal.unproved == 0 and not goal.found for goal in search.goals.values()):
                counts["doubtful"] += copies
            else:
                state = "large" if search.open_links() else "searched"
                counts[state if search.goals else "obstructed"] += copies
        return counts | {"attempts": sum(search.attempts for search in self._searches)}
