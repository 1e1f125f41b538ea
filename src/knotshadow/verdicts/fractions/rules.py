"""What a sum or a stack of two tangles can become, given what each of them can.

A *claim* about a tangle of the shadow is either that it can become a given tangle, or that closing
it with a given tangle can give a link. A tangle's *prospects* hold, for each claim, the set of the
target's sub-sums with which it is true: the sub-sum is tied into its strings, or is that link.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement, product
from random import Random
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from knotshadow.structure._tangles import apply_rules
from knotshadow.table.indices import Slope
from knotshadow.table.links import Summand
from knotshadow.verdicts.fractions.arithmetic import (
    INFINITY,
    SPHERE,
    Cover,
    Tangle,
    cover_of,
    difference,
    lens_space,
    needed_tangles,
)
from knotshadow.verdicts.obstructions.indices import indices
from knotshadow.verdicts.obstructions.sub_sums import SubSums

Prospects: TypeAlias = NDArray[np.uint64]

# The tangles that are needed grow exponentially with the fractions, and the rules as their square.
_MOST_FRACTIONS, _MOST_TANGLES = 6, 4000


@lru_cache(maxsize=4096)
def cover_for_rules(summand: Summand) -> Cover | None:
    """The double branched cover of a two-bridge or Montesinos link, unless its rules are many."""
    if not 0 < len(fractions := indices(summand).fractions) <= _MOST_FRACTIONS:
        return None
    cover = cover_of(fractions)
    return cover if summand.in_table or len(needed_tangles(cover)) <= _MOST_TANGLES else None


class Demand(NamedTuple):
    """A claim, and a sub-sum with which it is to be made true."""

    claim: int
    sub_sum: int


class Rules:
    """The rules for one target, as rows of three claims: if the first two hold, so does the third.

    With t tangles, claim i is "it can become tangle i", and claim t + i "tangle i can close it".
    """

    def __init__(self, sub_sums: SubSums) -> None:
        self._sub_sums = sub_sums
        # Different links may have one cover, if they are mutants.
        self._covers: list[tuple[Cover, int]] = [(SPHERE, 0)] + [
            (cover, number)
            for number, sub_sum in enumerate(sub_sums.sums_by_number)
            if len(sub_sum) == 1 and (cover := cover_for_rules(sub_sum[0]))
        ]
        needed = set().union(*(needed_tangles(cover) for cover, _ in self._covers))
        # Simple tangles come first, so that the first rule to fit gives a simple resolution.
        self._tangles = sorted(needed, key=lambda t: (abs(t.fraction[0]) + t.fraction[1], t))
        self._number = {tangle: number for number, tangle in enumerate(self._tangles)}
        self._closed = len(self._tangles)
        turned = np.array([self._number[tangle.turned()] for tangle in self._tangles], np.int32)
        turned = np.concatenate([turned, turned + self._closed])
        sums = self._sum_rules()
        self._merging = sums, turned[sums]
        self._closing = self._closing_rules(turned)
        self._single_sub_sums = np.uint64(1) << np.arange(sub_sums.whole + 1, dtype=np.uint64)
        self.numerator = self._closed + self._number[Tangle((0, 1))]
        self.fraction_of_crossing = {self._number[Tangle((x, 1))]: x for x in (1, -1)}

    def _twisted_sums(self) -> Iterator[tuple[int, int, int]]:
        """A tangle, an integer and their sum, where all three are ours."""
        integers = {t.fraction[0]: place for t, place in self._number.items() if t.is_integer}
        infinity = self._number[Tangle(INFINITY)]
        yield from ((infinity, place, infinity) for place in integers.values())
        families: dict[Tangle, list[tuple[int, int]]] = {}
        for tangle, place in self._number.items():
            twists = tangle.whole_twists
            families.setdefault(tangle.twisted(-twists), []).append((twists, place))
        for family in families.values():
            for (before, one), (after, total) in product(family, repeat=2):
                if after - before in integers:
                    yield one, integers[after - before], total

    def _montesinos_sums(self) -> Iterator[tuple[int, int, int]]:
        """Two tangles that are not integers and their sum, where all three are ours."""
        by_terms: dict[tuple[Slope, ...], list[Tangle]] = {}
        for tangle in self._tangles:
            by_terms.setdefault(tangle.terms, []).append(tangle)
        del by_terms[()]
        for terms, others in combinations_with_replacement(by_terms, 2):
            if tuple(sorted(terms + others)) in by_terms:
                for one, other in product(by_terms[terms], by_terms[others]):
                    if (total := one.beside(other)) in self._number:
                        yield self._number[one], self._number[other], self._number[total]

    def _sum_rules(self) -> NDArray[np.int32]:
        sums = np.array([*self._twisted_sums(), *self._montesinos_sums()], np.int32)
        a, b, total = np.concatenate([sums, sums[:, [1, 0, 2]]]).T
        closed, infinity = self._closed, self._number[Tangle(INFINITY)]
        rules = np.concatenate(
            [
                # A becomes a and B becomes b, so A + B becomes a + b.
                np.column_stack([a, b, total]),
                # a + b closes A and B becomes b, so a closes A + B.
                np.column_stack([closed + total, b, closed + a]),
                # A becomes infinity, and B's denominator closure is tied into one of its strings.
                [[infinity, closed + infinity, infinity]],
                # The denominator closure of A + B is the connected sum of theirs.
                [[closed + infinity] * 3],
            ]
        )
        rules = np.concatenate([rules, rules[:, [1, 0, 2]]])
        simplest_first = np.argsort((rules[:, :2] % closed).max(axis=1), kind="stable")
        return np.ascontiguousarray(rules[simplest_first], np.int32)

    def _closing_rules(self, turned: NDArray[np.int32]) -> NDArray[np.int32]:
        """Rows (a, sub-sum, b closes it), wherever a + b closes to that summand, or to none."""
        found = [(a, sub_sum, b) for cover, sub_sum in self._covers for a, b in self._halves(cover)]
        one, sub_sum, other = np.array(found, np.int32).T
        one, other = np.append(one, turned[one]), np.append(other, turned[other])
        closing = np.append(other, one) + self._closed
        rules = np.column_stack([np.append(one, other), np.tile(sub_sum, 4), closing])
        return np.ascontiguousarray(
            rules[np.argsort(np.append(one, other), kind="stable")], np.int32
        )

    def _halves(self, cover: Cover) -> Iterator[tuple[int, int]]:
        """The pairs of our tangles whose sum closes to a link with this cover."""
        tangles = self._tangles
        if isinstance(cover, Tangle):
            for rest in (t for t in tangles if len(t.terms) == len(cover.fibres) - 1):
                arm = Tangle(difference(cover.fraction, rest.fraction))
                if arm in self._number and rest.beside(arm) == cover:
                    yield self._number[rest], self._number[arm]
            return
        # Determinants are compared modulo 2^64 first, all at once.
        fractions = [(0, 0) if t.fibres else t.fraction for t in tangles]
        p, q = np.array([(p % 2**64, q % 2**64) for p, q in fractions], np.uint64).T
        wanted = np.array([cover[0] % 2**64, -cover[0] % 2**64], np.uint64)
        orders = np.triu(np.isin(np.outer(p, q) + np.outer(q, p), wanted))
        for one, other in np.argwhere(orders).tolist():
            if lens_space(fractions[one], fractions[other]) == cover:
                yield one, other

    def crossing(self) -> Prospects:
        """The prospects of a single crossing."""
        prospects = np.zeros(2 * self._closed, np.uint64)
        prospects[list(self.fraction_of_crossing)] = 1
        return self._with_closures(prospects)

    def merged(self, first: Prospects, second: Prospects, stacked: int) -> Prospects:
        """The prospects of a sum or a stack."""
        prospects = np.zeros_like(first)
        apply_rules(self._merging[stacked], first, second, self._sub_sums.room, prospects)
        return self._with_closures(prospects)

    def _with_closures(self, prospects: Prospects) -> Prospects:
        apply_rules(self._closing, prospects, self._single_sub_sums, self._sub_sums.room, prospects)
        return prospects

    def opened(self, demand: Demand, prospects: Prospects, random: Random | None) -> Demand:
        """What a tangle should become so that it closes as the demand asks; or else the demand."""
        ways = self._ways(self._closing, demand, prospects, self._single_sub_sums)
        return _chosen(ways, random)[0] if ways else demand

    def divided(
        self,
        demand: Demand,
        first: Prospects,
        second: Prospects,
        stacked: int,
        random: Random | None,
    ) -> tuple[Demand, Demand]:
        """Demands for the two parts of a sum or stack, given an `opened` one that it can meet."""
        return _chosen(self._ways(self._merging[stacked], demand, first, second), random)

    def _ways(
        self, rules: NDArray[np.int32], demand: Demand, first: Prospects, second: Prospects
    ) -> list[tuple[Demand, Demand]]:
        *_, conclusions = rules.T
        rules = rules[conclusions == demand.claim]
        of_first, of_second, _ = rules.T
        ones, others, ways = first[of_first], second[of_second], []
        for sub_sum in range(demand.sub_sum + 1):
            rest = demand.sub_sum - sub_sum
            if int(self._sub_sums.room[sub_sum]) >> rest & 1:
                fitting = rules[((ones >> sub_sum) & (others >> rest) & 1).astype(bool)].tolist()
                ways += [(Demand(one, sub_sum), Demand(other, rest)) for one, other, _ in fitting]
        return ways


def _chosen(ways: list[tuple[Demand, Demand]], random: Random | None) -> tuple[Demand, Demand]:
    return random.choice(ways) if random else ways[0]


@lru_cache(maxsize=64)
def rules_for(sub_sums: SubSums) -> Rules:
    """The rules for a target, which do not depend on the shadow."""
    return Rules(sub_sums)
