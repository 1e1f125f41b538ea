"""The sub-sums of a target: what one prime factor of a shadow may contribute to it."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, product
from math import prod

import numpy as np

from knotshadow.support.clock import Clock
from knotshadow.table.links import ConnectedSum
from knotshadow.verdicts.obstructions.lower_bounds import lower_bounds

# A set of sub-sums is the bits of one machine word.
_MOST_SUB_SUMS = 64
# So many are listed even when the time is up, since bounds that take no search still need them.
_FEW_SUB_SUMS = 1000


class SubSums:
    """A *sub-sum* is some of a target's summands. Sub-sums are numbered so that their numbers add.

    A number has a digit for the copies of each summand, in mixed radix. So sub-sum 0 is the unknot,
    and the last is the whole target.
    """

    def __init__(self, summands: ConnectedSum) -> None:
        copies = Counter(summands)
        counts = list(product(*(range(most + 1) for most in copies.values())))
        self.sums_by_number: list[ConnectedSum] = [
            tuple(Counter(dict(zip(copies, count, strict=True))).elements()) for count in counts
        ]
        self.numbers = {sub_sum: number for number, sub_sum in enumerate(self.sums_by_number)}
        self.whole = len(counts) - 1
        table = np.array(counts)
        fits = (table[:, None] + table <= table[-1]).all(axis=2)
        # For each sub-sum, the set of those that can be added to it
        self.room = np.array([self.set_of(row) for row in fits.tolist()], np.uint64)

    @staticmethod
    def set_of(members: Iterable[bool]) -> int:
        """The set of the sub-sums that are flagged."""
        return sum(member << number for number, member in enumerate(members))

    def members(self, sub_sums: int) -> list[int]:
        """The numbers in a set."""
        return [number for number in range(self.whole + 1) if sub_sums >> number & 1]

    def sums(self, one: int, other: int) -> int:
        """The set of all sums of a sub-sum from each of two sets."""
        total = 0
        for number in self.members(one):
            total |= (other & int(self.room[number])) << number
        return total


@lru_cache(maxsize=256)
def sub_sums_of(summands: ConnectedSum) -> SubSums | None:
    """The sub-sums of a target, unless they are too many to number.

    >>> from knotshadow.table.targets import read_link
    >>> [len(each) for each in sub_sums_of(read_link("3_1#3_1#4_1").summands).sums_by_number]
    [0, 1, 1, 2, 2, 3]
    """
    count = prod(copies + 1 for copies in Counter(summands).values())
    return SubSums(summands) if count <= _MOST_SUB_SUMS else None


def sub_sums_within(summands: ConnectedSum, crossings: int, clock: Clock) -> list[ConnectedSum]:
    """The sub-sums, but for the unknot, that are not known to need more than so many crossings.

    >>> from knotshadow.table.targets import read_link
    >>> found = sub_sums_within(read_link("3_1#3_1#4_1").summands, 6, Clock())
    >>> [[summand.name for summand in sub_sum] for sub_sum in found]
    [['3_1'], ['3_1', '3_1'], ['4_1']]
    """

    def fits(sub_sum: ConnectedSum) -> bool:
        if len(sub_sums) > _FEW_SUB_SUMS:
            clock.check()
        return lower_bounds(sub_sum).crossings <= crossings

    sub_sums: list[ConnectedSum] = [()]
    for summand, copies in groupby(summands):
        latest = sub_sums
        for _ in copies:
            latest = [(*sub_sum, summand) for sub_sum in latest]
            # A prime may need more crossings than are proved for a sum that has it.
            latest = [sub_sum for sub_sum in latest if len(sub_sum) == 1 or fits(sub_sum)]
            sub_sums = sub_sums + latest
    return [sub_sum for sub_sum in sub_sums[1:] if len(sub_sum) > 1 or fits(sub_sum)]
