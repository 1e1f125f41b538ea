"""Narrow down the sub-sums that each prime factor may give, by one argument after another."""

from enum import StrEnum
from functools import cached_property
from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from knotshadow.invariants.measures import Edges, circles_of, forest_of, seeds_of
from knotshadow.support.arrays import Int64s, Signs
from knotshadow.table.links import ConnectedSum, Link
from knotshadow.verdicts.fractions.rules import cover_for_rules, rules_for
from knotshadow.verdicts.fractions.trees import Trees
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.obstructions.indices import indices, is_proved_prime, span_of
from knotshadow.verdicts.obstructions.lower_bounds import components_of, lower_bounds
from knotshadow.verdicts.obstructions.sub_sums import SubSums, sub_sums_of

# The measure of a factor for which no seeds were found
_PLENTY = 2**30
# Two sets of sub-sums
_UNKNOT, _ALL = 1, 2**64 - 1


class Argument(StrEnum):
    """Why a factor cannot give a sub-sum; each is also the kind of a reason."""

    CROSSINGS = "crossings"
    GENUS = "genus"
    BRAID = "braid"
    BRIDGE = "bridge"
    FRACTIONS = "fractions"

    @property
    def measure(self) -> str:
        """What a bound counts: a field of `LowerBounds`, and of a reason's details."""
        return {Argument.BRAID: "circles", Argument.BRIDGE: "seeds"}.get(self, self.value)


class Orientation(NamedTuple):
    """A way to direct the components of a link's factor, and its Seifert circles."""

    reversed_words: list[int]
    circles: list[int]


class Obstructions:
    """One shadow against one target with as many components. Parts are numbered as in `Parts`.

    The `eligible` prime factors are those with enough components and crossings for a sub-sum. Any
    other can only be untied, as far as this target goes.

    A set of sub-sums is a number, whose bit k is sub-sum k. Bit 0, the unknot, is always set.
    """

    def __init__(self, profile: Profile, target: Link) -> None:
        summands = target.summands
        self.target, self.summands, self.bounds = target, summands, lower_bounds(summands)
        self.sub_sums, self.parts = sub_sums_of(summands), profile.parts
        parts, components = profile.parts, target.components
        self.is_exact = parts.prime_indices.size < 2 or all(map(is_proved_prime, summands))
        """Whether each factor must give a sub-sum. If not, a summand may be a sum in disguise."""
        self.is_link = components > 1 and len(summands) == 1 and self.is_exact
        """Whether the target is a prime link, which one factor must give."""
        self.is_link_sum = components > 1 and not self.is_link
        self.factors = (parts.crossings > 1) & (self.is_link_sum | (parts.components == components))
        least = min(map(span_of, summands)) if len(summands) > 1 else self.bounds.crossings
        self.eligible = np.flatnonzero(self.factors & (parts.crossings >= least))
        # After each argument so far, the set of sub-sums that each eligible factor may still give
        self.left_after: dict[Argument, NDArray[np.uint64]] = {}
        self._left = np.full(self.eligible.size, _ALL, np.uint64)
        self._trees: Trees | None = None

    @cached_property
    def circles(self) -> Edges:
        """The Seifert circles of every part."""
        return circles_of(self.parts)

    @cached_property
    def genus(self) -> Int64s:
        """For each part of a knot shadow, the genus of Seifert's surface."""
        return (self.parts.crossings.astype(np.int64) - self.circles.counts + 1) // 2

    @cached_property
    def seeds(self) -> Edges:
        """The seeds of those factors that need fewer than the target does."""
        return seeds_of(self.parts, self.factors, self.bounds.seeds - 1)

    @cached_property
    def orientations(self) -> list[Orientation]:
        """The orientations of a link's factor, up to reversing all; fewest circles first."""
        part = self.eligible.item()
        words, found = self.parts.words(part)[1:], []
        for flags in product((False, True), repeat=len(words)):
            backwards = [word for word, flag in zip(words, flags, strict=True) if flag]
            circles = circles_of(self.parts, backwards)
            if circles.counts[part] < max(indices(self.summands[0]).braid):
                found.append(Orientation(backwards, circles.of(part)))
        return sorted(found, key=lambda orientation: len(orientation.circles))

    @property
    def narrow_orientations(self) -> list[Orientation]:
        """More orientations with so few circles than the target link has; or none.

        A resolution that is the target pairs its orientations off with the target's.
        """
        braid = indices(self.summands[0]).braid
        for place, orientation in enumerate(self.orientations):
            if len(orientation.circles) < braid[place]:
                return self.orientations[: place + 1]
        return []

    def short_in_all(self, argument: Argument) -> bool:
        """Whether all factors together have too few circles, or seeds, for a sum."""
        is_prime = len(self.summands) == 1 and self.is_exact
        if is_prime or argument not in (Argument.BRAID, Argument.BRIDGE):
            return False
        needed = getattr(self.bounds, argument.measure)
        return needed > 2 and bool(1 + (self._measure(argument)[self.factors] - 1).sum() < needed)

    def _measure(self, argument: Argument) -> Int64s:
        """For each part, the most that it can offer of what an argument needs."""
        match argument:
            case Argument.CROSSINGS:
                return self.parts.crossings.astype(np.int64)
            case Argument.GENUS:
                return self.genus
            case Argument.BRAID:
                return self.circles.counts
            case Argument.BRIDGE:
                return np.where(self.seeds.counts, self.seeds.counts, _PLENTY)
        raise AssertionError(f"{argument} has no measure")

    def apply(self, argument: Argument) -> bool:
        """Apply one more argument, and say whether the factors can no longer make the target."""
        if self.sub_sums is None:
            return False
        self._left = self.left_after[argument] = self._left & self._allowed(argument, self.sub_sums)
        if int(self._left.max(initial=0)) >> self.sub_sums.whole:
            return False
        # The sub-sums that the factors so far can make together
        made = _UNKNOT
        for sub_sums, count in zip(*np.unique(self._left, return_counts=True), strict=True):
            for _ in range(min(count, len(self.summands))):
                made = self.sub_sums.sums(made, int(sub_sums))
        return not made >> self.sub_sums.whole

    def _allowed(self, argument: Argument, sub_sums: SubSums) -> NDArray[np.uint64]:
        """For each eligible factor, the set of sub-sums that one argument leaves to it."""
        if argument is Argument.FRACTIONS:
            return self._allowed_by_fractions(sub_sums)
        if self.is_link and argument is Argument.BRAID:
            return np.array([_UNKNOT if self.narrow_orientations else _ALL], np.uint64)
        bounds = map(lower_bounds, sub_sums.sums_by_number)
        needed = np.array([getattr(each, argument.measure) for each in bounds])
        if not needed.any() or (argument is Argument.BRIDGE and self.bounds.seeds <= 2):
            return self._left
        by_measure = [sub_sums.set_of((needed <= m).tolist()) for m in range(needed.max() + 1)]
        measure = np.minimum(self._measure(argument)[self.eligible], needed.max())
        allowed: NDArray[np.uint64] = np.array(by_measure, np.uint64)[measure]
        if self.is_link_sum and argument is Argument.CROSSINGS:
            counts, own = np.unique(self.parts.components[self.eligible], return_inverse=True)
            components = np.array(list(map(components_of, sub_sums.sums_by_number)))
            fitting = [sub_sums.set_of((components == k).tolist()) | _UNKNOT for k in counts]
            allowed &= np.array(fitting, np.uint64)[own]
        return allowed

    def _allowed_by_fractions(self, sub_sums: SubSums) -> NDArray[np.uint64]:
        unknown = sub_sums.set_of(
            not all(map(cover_for_rules, sub_sum)) for sub_sum in sub_sums.sums_by_number
        )
        wanted = np.zeros_like(self.factors)
        wanted[self.eligible] = self._left & ~np.uint64(unknown) > _UNKNOT
        if not wanted.any() or not (forest := forest_of(self.parts, wanted)).merges.size:
            return self._left
        self._trees = Trees(forest, rules_for(sub_sums))
        roots, allowed = forest.roots[self.eligible], self._left.copy()
        allowed[roots >= 0] = self._trees.sub_sums_given(roots[roots >= 0]) | np.uint64(unknown)
        return allowed

    def tree(self, part: int) -> tuple[Trees, int] | None:
        """The evaluated forest and a part's root in it, if fractions were applied to the part."""
        if self._trees is None or (root := int(self._trees.forest.roots[part])) < 0:
            return None
        return self._trees, root

    def allows(self, part: int, sub_sum: ConnectedSum) -> bool:
        """Whether no argument so far keeps a factor from giving a sub-sum."""
        if self.sub_sums is None:
            bounds = lower_bounds(sub_sum)
            return bool(
                components_of(sub_sum) == self.parts.components[part]
                and bounds.crossings <= self.parts.crossings[part]
                and bounds.genus <= self.genus[part]
                and bounds.circles <= self.circles.counts[part]
            )
        left = int(self._left[np.searchsorted(self.eligible, part)])
        return bool(left >> self.sub_sums.numbers[sub_sum] & 1)

    def resolution(self, part: int, link: Link, random: Random | None) -> Signs | None:
        """Signs for a part's crossings that give an allowed sub-sum, or a mutant, by fractions."""
        tree, sub_sum = self.tree(part), link.summands
        if not (self.sub_sums and tree and all(map(cover_for_rules, sub_sum))):
            return None
        (trees, root), crossings = tree, int(self.parts.crossings[part])
        places, chosen = trees.resolution(root, crossings, self.sub_sums.numbers[sub_sum], random)
        signs = np.empty(crossings, np.int8)
        signs[self.parts.part(part).shadow.visits[places - self.parts.bounds[part]] >> 1] = chosen
        return signs
