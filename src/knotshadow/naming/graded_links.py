"""The link that a diagram shows, with how much of that is proved."""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple, TypeAlias, TypeVar

from knotshadow.naming.catalogue import LARGEST_SUM, largest_sum
from knotshadow.table.links import ConnectedSum, Link, Summand, unnamed_summand, various_summand

# A split piece, with the components that it is made of
NumberedPiece: TypeAlias = tuple[tuple[int, ...], ConnectedSum]
# A summand, or a number that stands for one
_Prime = TypeVar("_Prime", bound=Summand | int)


class Grade(IntEnum):
    """How much is proved about a link."""

    PROVED = 0
    """It is the link named, or one of its unnamed summands' candidates."""
    UNPROVED = 1
    """It may be what its Jones value suggests, or something else."""
    BEYOND = 2
    """It is no link of the table, and no sum of them up to `catalogue.largest_sum`."""

    def in_sum_with(self, other: "Grade") -> "Grade":
        """The grade of a sum or split union of two links."""
        return self if self >= other else other

    def in_row_with(self, other: "Grade") -> "Grade":
        """What holds for all of two sets of resolutions."""
        return self if self is other else Grade.UNPROVED


class GradedLink(NamedTuple):
    """A link, the split piece in which each numbered component lies, and how much is proved."""

    pieces: tuple[NumberedPiece, ...]
    grade: Grade

    @property
    def certain(self) -> bool:
        """Whether the link is proved to be this, or one of its unnamed summands' candidates."""
        return self.grade is Grade.PROVED

    @property
    def link(self) -> Link:
        """The link without its components' numbers."""
        if len(self.pieces) == 1:
            ((_, piece),) = self.pieces
            return Link((piece,))
        return Link.of(piece for _, piece in self.pieces)

    def refutes(self, link: Link, crossings: int) -> bool:
        """Whether the diagram, which has so many crossings, is proved not to show a target."""
        if self.grade is Grade.BEYOND:
            # Only sums up to some size were looked for. One that does not seem to fit in the
            # diagram is refuted only if crossing numbers add, or the namer was told to seek it.
            searched = largest_sum(max(crossings, LARGEST_SUM))
            return sum(summand.crossings for summand in link.summands) <= searched
        possible = self.link.candidates() if self.certain else []
        return bool(possible and link not in possible) or len(self.pieces) > len(link)

    def renumbered(self, numbers: Sequence[int]) -> "GradedLink":
        """The same link, with component i called ``numbers[i]``."""
        pieces = ((tuple(sorted(numbers[i] for i in inner)), piece) for inner, piece in self.pieces)
        return GradedLink(tuple(pieces), self.grade)


def summed_pieces(
    pieces: Iterable[tuple[tuple[int, ...], tuple[_Prime, ...]]],
) -> tuple[tuple[tuple[int, ...], tuple[_Prime, ...]], ...]:
    """Sum the pieces that share a component, in nearly linear time."""
    groups: dict[int, tuple[list[int], list[_Prime]]] = {}
    group_of: dict[int, int] = {}
    for index, (members, piece) in enumerate(pieces):
        own, groups[index] = index, ([], list(piece))
        for member in members:
            if member not in group_of:
                group_of[member] = own
                groups[own][0].append(member)
            elif (other := group_of[member]) != own:
                if len(groups[other][0]) > len(groups[own][0]):
                    own, other = other, own
                moved, summands = groups.pop(other)
                group_of.update(dict.fromkeys(moved, own))
                groups[own][0].extend(moved)
                groups[own][1].extend(summands)
    return tuple(sorted((tuple(sorted(at)), tuple(sorted(piece))) for at, piece in groups.values()))


def sum_of_parts(parts: Iterable[GradedLink], components: int) -> GradedLink:
    """The link whose parts are summed along the components that they share."""
    pieces: list[NumberedPiece] = [((number,), ()) for number in range(components)]
    grade = Grade.PROVED
    for part in parts:
        pieces += part.pieces
        grade = grade.in_sum_with(part.grade)
    return GradedLink(summed_pieces(pieces), grade)


def determines_pieces(link: Link) -> bool:
    """Whether a link alone says which components lie in which piece."""
    return link.is_unlink or not link.is_split


def graded(link: Link, components: int, grade: Grade = Grade.PROVED) -> GradedLink:
    """An unlink, or a link that is not split, with its components numbered from 0."""
    if not link.is_split:
        return GradedLink(((tuple(range(components)), link.summands),), grade)
    return GradedLink(tuple(((number,), ()) for number in range(components)), grade)


def unnamed(
    jones: int, mirror_jones: int, components: int, candidates: Sequence[Link], grade: Grade
) -> GradedLink:
    """A link that is known by its Jones values, and may be one of some candidates."""
    return graded(
        Link.prime(unnamed_summand(jones, mirror_jones, components, candidates)), components, grade
    )


def unidentified(components: int, grade: Grade = Grade.UNPROVED) -> GradedLink:
    """A link whose Jones value is not known, or not kept."""
    return graded(Link.prime(various_summand(components)), components, grade)
