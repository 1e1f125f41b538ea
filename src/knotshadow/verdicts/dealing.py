"""Deal a target's summands among the prime factors of a shadow, at the least cost.

Factorisation into primes is unique, so every factor must give some of the summands and nothing
else. Where no crossing has a price, every resolution costs 0.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import add, attrgetter, gt, sub
from typing import Generic, TypeAlias, TypeVar

from knotshadow.support.clock import Clock
from knotshadow.table.links import Link

_Found = TypeVar("_Found")
# A sub-sum as its copies of each distinct summand, which stay few however long the sum
_Copies: TypeAlias = tuple[int, ...]
# The least cost of each sub-sum
_Costs: TypeAlias = dict[_Copies, float]


@dataclass(eq=False)
class Goal(Generic[_Found]):
    """What is known of the cost of making one factor into one link.

    Without prices, each of its numbers is 0 or infinite: `reached` is infinite once the search has
    ended, `unproved` is 0 if a match stayed in doubt, and `limit` is 0 when nothing more is wanted.
    """

    link: Link
    reached: float = 0
    """Every cheaper resolution has been looked at."""
    unproved: float = math.inf
    """The least cost of one that was neither shown to be the link nor refuted."""
    cost: float = math.inf
    found: _Found | None = None
    """The cheapest resolution that is shown to be the link, at `cost`."""
    limit: float = math.inf
    """Only a resolution that costs less than this is still of use."""

    @property
    def least(self) -> float:
        """A proved lower bound."""
        return min(self.reached, self.unproved, self.cost)

    @property
    def is_open(self) -> bool:
        """Whether something cheaper may be found, and would be of use."""
        return self.reached < self.limit


class Dealing(Generic[_Found]):
    """The cheapest way so far in which the goals of the factors add up to a target."""

    def __init__(self, target: Link, clock: Clock) -> None:
        self._copies, self._clock = Counter(target.summands), clock
        self._whole = tuple(self._copies.values())
        self._factors: list[dict[_Copies, Goal[_Found]]] = []
        self._found = self._totals([], attrgetter("cost"))
        self.least: float = 0
        """A lower bound for the cost, as of `take_stock`; infinite if there is no resolution."""

    @property
    def cost(self) -> float:
        """That of the best resolution found."""
        return self._found[-1].get(self._whole, math.inf)

    def add(self, goals: Iterable[Goal[_Found]]) -> None:
        """Take in one more factor, with a goal for each sub-sum that it may give."""
        by_copies = {tuple(map(goal.link.summands.count, self._copies)): goal for goal in goals}
        self._factors.append(dict(sorted(by_copies.items())))
        self._found.append(self._with(self._found[-1], self._factors[-1], attrgetter("cost")))

    def _with(
        self, totals: _Costs, goals: dict[_Copies, Goal[_Found]], price: Callable[..., float]
    ) -> _Costs:
        following: _Costs = {}
        if len(totals) > 1000:
            self._clock.check()
        for own, goal in goals.items():
            for given, cost in totals.items() if price(goal) < math.inf else ():
                both = tuple(map(add, given, own))
                if not any(map(gt, both, self._whole)):
                    following[both] = min(following.get(both, math.inf), cost + price(goal))
        return following

    def _totals(
        self, factors: list[dict[_Copies, Goal[_Found]]], price: Callable[..., float]
    ) -> list[_Costs]:
        """What the first 0, 1, 2, ... of some factors can give together."""
        totals: list[_Costs] = [{(0,) * len(self._whole): 0}]
        for goals in factors:
            totals.append(self._with(totals[-1], goals, price))
        return totals

    def take_stock(self) -> None:
        """With all factors in, update the bounds, and tell each goal what cost is still of use."""
        self._found = self._totals(self._factors, attrgetter("cost"))
        before = self._totals(self._factors, attrgetter("least"))
        after = self._totals(self._factors[::-1], attrgetter("least"))[::-1]
        self.least = before[-1].get(self._whole, math.inf)
        limits: dict[Goal[_Found], float] = {}
        for index, goals in enumerate(self._factors):
            for own, goal in goals.items():
                rest = tuple(map(sub, self._whole, own))
                others = min(
                    (
                        cost + after[index + 1].get(tuple(map(sub, rest, given)), math.inf)
                        for given, cost in before[index].items()
                    ),
                    default=math.inf,
                )
                limit = self.cost - others if others < math.inf else 0
                limits[goal] = max(limits.get(goal, 0), limit)
        for goal, limit in limits.items():
            goal.limit = min(goal.limit, limit)

    def chosen(self) -> list[Goal[_Found]]:
        """The goal that each factor meets in the best resolution found."""
        chosen, left = [], self._whole
        for index in reversed(range(len(self._factors))):
            for own, goal in self._factors[index].items():
                rest = tuple(map(sub, left, own))
                if (
                    self._found[index].get(rest, math.inf) + goal.cost
                    <= self._found[index + 1][left]
                ):
                    chosen.append(goal)
                    left = rest
                    break
        return chosen[::-1]
