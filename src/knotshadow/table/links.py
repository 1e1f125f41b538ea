"""Unoriented links as sums and split unions of primes, and their names."""

from collections.abc import Iterable
from functools import cache
from itertools import chain, product
from math import prod
from typing import NamedTuple, TypeAlias

from knotshadow.structure.diagram import Diagram
from knotshadow.table import entries
from knotshadow.table.facts import LOOP, PRIME, facts, torus_jones_value

# Summands sort as the table does; then come larger torus links, drawn ones, unnamed ones, and the
# one that stands for various links.
_TORUS_ORDER, _DRAWN_ORDER, _UNNAMED_ORDER, _VARIOUS_ORDER = 10**6, 10**11, 10**12, 2**62
_MOST_CANDIDATES = 64


class Drawing(NamedTuple):
    """How a target's summand is given if it has no name: by a diagram that no move simplified."""

    diagram: Diagram
    jones: int
    mirror_jones: int


class Summand(NamedTuple):
    """A prime knot or link with its handedness, or a link that could not be named for sure."""

    order: int
    """For a prime of the table, its place in `entries.names`."""
    mirrored: bool
    chiral: bool
    components: int
    name: str
    """Empty if it could not be named."""
    unmirrored_candidates: "tuple[Link, ...]" = ()
    drawing: Drawing | None = None
    """If it has one, its name is only a label, and it may be composite or split unseen."""

    @property
    def in_table(self) -> bool:
        """Whether it is an entry of the table, or the mirror image of one."""
        return self.order < _TORUS_ORDER

    @property
    def crossings(self) -> int:
        """The crossing number of a named summand, or the crossings of its drawing."""
        if self.drawing:
            return self.drawing.diagram.crossings
        return int(facts()[self.order]["crossings"]) if self.in_table else self.order - _TORUS_ORDER

    @property
    def jones_value(self) -> int:
        """That of a named or drawn summand; see `invariants.jones`."""
        if self.drawing:
            return self.drawing.mirror_jones if self.mirrored else self.drawing.jones
        if self.in_table:
            return int(facts()[self.order]["mirror_jones" if self.mirrored else "jones"])
        return torus_jones_value(-self.crossings if self.mirrored else self.crossings)

    def mirror(self) -> "Summand":
        """The mirror image."""
        return Summand(self.order, not self.mirrored, *self[2:]) if self.chiral else self

    def candidates(self) -> "list[Link]":
        """The named links that it may be."""
        if self.name:
            return [Link.prime(self)]
        return [link.mirror() if self.mirrored else link for link in self.unmirrored_candidates]

    @property
    def jones_up_to_mirror(self) -> int | None:
        """The Jones value of an unnamed summand or of its mirror image, if that is known."""
        return (
            self.order - _UNNAMED_ORDER if _UNNAMED_ORDER <= self.order < _VARIOUS_ORDER else None
        )

    def label(self) -> str:
        """Its part of a link's name."""
        if self.name:
            return self.mirrored * ("mirrored " if self.drawing else "m") + self.name
        names = [link.name for link in self.candidates()]
        return f"({' or '.join(names)})" if names else "?"


# A connected sum, as its sorted summands: a split piece, or a sub-sum of one. The unknot has none.
ConnectedSum: TypeAlias = tuple[Summand, ...]


class Link(tuple[ConnectedSum, ...]):
    """A split union of sums of primes. It is its sorted pieces, and so is quick to hash and sort.

    That records what the summands are, not which components they join or in which direction, so a
    few different links count as one; `ambiguity.sum_notes` says which.

    >>> trefoil = table_summand(1)
    >>> square = Link.sum_of([trefoil.mirror(), trefoil])
    >>> square.name, square.is_prime, square == square.mirror()
    ('3_1#m3_1', False, True)
    >>> Link.of([[], [trefoil]]).name, Link.unlink(2).name
    ('3_1|0_1', '0_1|0_1')
    """

    __slots__ = ()

    @classmethod
    def of(cls, pieces: Iterable[Iterable[Summand]]) -> "Link":
        """The split union of some sums, in any order."""
        return cls(sorted([tuple(sorted(piece)) for piece in pieces]))

    @classmethod
    def sum_of(cls, summands: Iterable[Summand]) -> "Link":
        """A connected sum; that of no summands is the unknot."""
        return cls((tuple(sorted(summands)),))

    @classmethod
    def prime(cls, summand: Summand) -> "Link":
        """One summand alone."""
        return cls(((summand,),))

    @classmethod
    def unlink(cls, components: int) -> "Link":
        """So many circles."""
        return cls(((),) * components)

    @property
    def is_unlink(self) -> bool:
        """Whether it is the unknot, or a split union of unknots."""
        return not any(self)

    @property
    def is_split(self) -> bool:
        """Whether it has more than one piece."""
        return len(self) > 1

    @property
    def is_prime(self) -> bool:
        """Whether it is one summand alone."""
        return len(self) == 1 == len(self[0])

    @property
    def is_named(self) -> bool:
        """Whether every summand is known."""
        return all(summand.name for piece in self for summand in piece)

    @property
    def is_drawn(self) -> bool:
        """Whether some summand is given by a diagram."""
        return any(summand.drawing for piece in self for summand in piece)

    @property
    def is_various(self) -> bool:
        """Whether it stands for many links with different Jones values."""
        return any(summand.order == _VARIOUS_ORDER for piece in self for summand in piece)

    @property
    def summands(self) -> ConnectedSum:
        """The summands of all its pieces."""
        return self[0] if len(self) == 1 else tuple(sorted(chain.from_iterable(self)))

    @property
    def only_summand(self) -> Summand:
        """The summand of a link that `is_prime`."""
        ((summand,),) = self
        return summand

    @property
    def components(self) -> int:
        """The number of components."""
        return len(self) + sum(summand.components - 1 for piece in self for summand in piece)

    @property
    def name(self) -> str:
        """``#`` joins summands, ``|`` parts split pieces, and ``m`` marks a mirror image."""
        sums = ["#".join(map(Summand.label, piece)) for piece in self if piece]
        return "|".join(sums + ["0_1"] * (len(self) - len(sums)))

    @property
    def jones_value(self) -> int:
        """That of a link whose summands are named or drawn; see `invariants.jones`."""
        loops = pow(LOOP, len(self) - 1, PRIME)
        return loops * prod(summand.jones_value for summand in self.summands) % PRIME

    def without_circles(self, count: int) -> "Link | None":
        """What is left when so many split unknots are taken away; None if it has too few."""
        return Link(self[count:]) if count < len(self) and not any(self[:count]) else None

    def mirror(self) -> "Link":
        """The mirror image."""
        return Link.of([map(Summand.mirror, piece) for piece in self])

    def up_to_mirror(self) -> "Link":
        """The one that stands for both a link and its mirror image."""
        return min(self, self.mirror())

    def candidates(self) -> "list[Link]":
        """The named links that it may be; none if it fits no name, or too many."""
        if self.is_named:
            return [self]
        if self.is_prime:
            return self.only_summand.candidates()
        options: list[list[Link]] = []
        count = 1
        for piece in self:
            choices = [summand.candidates() for summand in piece]
            # It is not known which piece of a split candidate the other summands hang on.
            vague = len(piece) > 1 and any(link.is_split for link in chain(*choices))
            count *= prod(map(len, choices))
            if vague or not 0 < count <= _MOST_CANDIDATES:
                return []
            options.append(choices[0] if len(piece) == 1 else list(map(_summed, product(*choices))))
        return sorted({Link.of(chain(*links)) for links in product(*options)})


def _summed(links: Iterable[Link]) -> Link:
    return Link.sum_of(summand for link in links for summand in link.summands)


@cache
def table_summand(index: int, mirrored: bool = False) -> Summand:
    """An entry of `entries.names`, other than the unknot. A repeated link has its first name."""
    name = entries.names()[index]
    if name in entries.REPEATED:
        return table_summand(entries.places()[entries.REPEATED[name]], not mirrored)
    chiral, components = bool(facts()[index]["chiral"]), int(facts()[index]["components"])
    return Summand(index, mirrored and chiral, chiral, components, name)


def torus_summand(p: int) -> Summand:
    """The closure of p positive half twists, for a p beyond the table."""
    return Summand(_TORUS_ORDER + abs(p), p < 0, True, 2 - p % 2, f"T(2,{abs(p)})")


def drawn_summand(number: int, label: str, drawing: Drawing) -> Summand:
    """One of the summands of a target that have no name."""
    components = drawing.diagram.components
    return Summand(_DRAWN_ORDER + number, False, True, components, label, (), drawing)


def unnamed_summand(
    jones: int, mirror_jones: int, components: int, candidates: Iterable[Link] = ()
) -> Summand:
    """A link known by its Jones value, and by that of its mirror image."""
    mirrored = mirror_jones < jones
    plain = tuple(sorted(map(Link.mirror, candidates) if mirrored else candidates))
    order = _UNNAMED_ORDER + min(jones, mirror_jones)
    chiral = jones != mirror_jones or plain != tuple(sorted(map(Link.mirror, plain)))
    return Summand(order, mirrored, chiral, components, "", plain)


def various_summand(components: int) -> Summand:
    """Any of many links that are not told apart."""
    return Summand(_VARIOUS_ORDER, False, False, components, "")
