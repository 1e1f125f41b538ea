"""What naming a diagram gives."""

from collections.abc import Iterable, Sequence
from enum import Enum, IntEnum, auto
from typing import NamedTuple, TypeAlias, TypeVar

from knotshadow.naming.catalogue import LARGEST_SUM, largest_sum
from knotshadow.table.links import Link, Piece, Summand, lump_summand, unnamed_summand

# A split piece, with the components that it is made of
Placed: TypeAlias = tuple[tuple[int, ...], Piece]
# A summand, or a number that stands for one
_Prime = TypeVar("_Prime", bound=Summand | int)


class Standing(IntEnum):
    """How much is proved about a link."""

    CERTAIN = 0
    """It is the link named, or one of its unnamed summands' candidates."""
    OPEN = 1
    """It may be what its key suggests, or something else."""
    BEYOND = 2
    """It is no link of the table, and no sum of them up to `catalogue.largest_sum`."""

    def in_sum_with(self, other: "Standing") -> "Standing":
        """The standing of a sum or split union of two links."""
        return self if self >= other else other

    def in_row_with(self, other: "Standing") -> "Standing":
        """What holds for all of two sets of resolutions."""
        return self if self is other else Standing.OPEN


class Finding(Enum):
    """What is proved about whether a diagram, or any of several, shows one given link."""

    SHOWN = auto()
    REFUTED = auto()
    OPEN = auto()


class Naming(NamedTuple):
    """A link, with each component in its split piece."""

    pieces: tuple[Placed, ...]
    standing: Standing

    @property
    def certain(self) -> bool:
        """Whether the link is proved to be this, or one of its unnamed summands' candidates."""
        return self.standing is Standing.CERTAIN

    @property
    def link(self) -> Link:
        """The link without its components' numbers."""
        if len(self.pieces) == 1:
            ((_, piece),) = self.pieces
            return Link((piece,))
        return Link.of(piece for _, piece in self.pieces)

    def refutes(self, link: Link, crossings: int) -> bool:
        """Whether this naming of a diagram of some size proves that it does not show a target."""
        if self.standing is Standing.BEYOND:
            # Only sums up to some size were looked for. One that is larger than the diagram is
            # refuted only if crossing numbers add; see `needs.assumption`.
            searched = largest_sum(max(crossings, LARGEST_SUM))
            return sum(summand.crossings for summand in link.summands) <= searched
        possible = self.link.candidates() if self.certain else []
        return bool(possible and link not in possible) or len(self.pieces) > len(link)

    def renumbered(self, numbers: Sequence[int]) -> "Naming":
        """The naming in which component i is called ``numbers[i]``."""
        pieces = ((tuple(sorted(numbers[i] for i in inner)), piece) for inner, piece in self.pieces)
        return Naming(tuple(pieces), self.standing)


def joined(
    pieces: Iterable[tuple[tuple[int, ...], tuple[_Prime, ...]]],
) -> tuple[tuple[tuple[int, ...], tuple[_Prime, ...]], ...]:
    """Sum the pieces that share a component."""
    groups: list[tuple[set[int], tuple[_Prime, ...]]] = []
    for members, piece in pieces:
        union = set(members)
        apart: list[tuple[set[int], tuple[_Prime, ...]]] = []
        for others, summands in groups:
            if union.isdisjoint(others):
                apart.append((others, summands))
            else:
                union, piece = union | others, piece + summands
        groups = [*apart, (union, piece)]
    return tuple(
        sorted((tuple(sorted(members)), tuple(sorted(piece))) for members, piece in groups)
    )


def combined(parts: Iterable[Naming], components: int) -> Naming:
    """The link whose parts are summed along the components that they share."""
    pieces: list[Placed] = [((number,), ()) for number in range(components)]
    standing = Standing.CERTAIN
    for part in parts:
        pieces += part.pieces
        standing = standing.in_sum_with(part.standing)
    return Naming(joined(pieces), standing)


def places_itself(link: Link) -> bool:
    """Whether a link alone says which components lie in which piece."""
    return link.is_unlink or not link.is_split


def placed(link: Link, components: int, standing: Standing = Standing.CERTAIN) -> Naming:
    """The naming of a link that is an unlink or is not split."""
    if not link.is_split:
        return Naming(((tuple(range(components)), link.summands),), standing)
    return Naming(tuple(((number,), ()) for number in range(components)), standing)


def unnamed(
    key: int, mirror_key: int, components: int, candidates: Sequence[Link], standing: Standing
) -> Naming:
    """The naming of a link that is known by its keys, and may be one of some candidates."""
    return placed(
        Link.prime(unnamed_summand(key, mirror_key, components, candidates)), components, standing
    )


def lumped(components: int, standing: Standing = Standing.OPEN) -> Naming:
    """The naming of a link whose key is not known, or not kept."""
    return placed(Link.prime(lump_summand(components)), components, standing)
