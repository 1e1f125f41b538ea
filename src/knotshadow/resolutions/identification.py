"""Say which link a diagram shows."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

from knotshadow.naming import diagrams
from knotshadow.naming.diagrams import NamedPart
from knotshadow.naming.geometry import has_snappy
from knotshadow.naming.graded_links import Grade, GradedLink, graded
from knotshadow.reading.codes.named import read_name
from knotshadow.reading.parse import Source, as_reading, warn
from knotshadow.reading.result import Reading, attempt, diagram_of, hand_notes
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.shadow import inside
from knotshadow.support.errors import InputError, MissingExtraError, how_to_install
from knotshadow.support.pickling import public
from knotshadow.table.ambiguity import sum_notes
from knotshadow.table.links import Link, Summand


class _Fields(NamedTuple):
    link: str | None
    """Its proved name, or None."""
    grade: str
    """``proved`` if it has one, otherwise ``invariants``."""
    candidates: tuple[str, ...]
    """The names that fit."""
    label: str
    """Something to show even without a name; ``?`` stands for a link that has none."""
    beyond_table: bool
    """Whether it is proved to be no link of the table, and no small sum of them.

    Sums are tried to 30 crossings in all; to 20, in a diagram that does not simplify to 126. To
    exclude one, crossing numbers may be assumed to add. It stays true where SnapPy gives the name.
    """
    note: str | None
    """A warning, if the name fits more than one link, or open chains close into another too."""


@public()
class Identity(_Fields):
    """The link that a diagram shows, with its hand: a tuple of six fields, and its `summands`."""

    _parts: Sequence[NamedPart] = ()

    @cached_property
    def summands(self) -> list[dict[str, Any]]:
        """If `link` is None, the ``link`` and a simplified ``pd`` of each prime summand.

        >>> [(each["link"], len(each["pd"])) for each in identify([1, 2, 3] * 5 + [4] * 3).summands]
        [('3_1', 3), (None, 15)]
        """
        found = sorted(_summands(self._parts), key=lambda pair: pair[0])
        return [{"link": each.label() if each.name else None, "pd": pd} for each, pd in found]

    def __getstate__(self) -> dict[str, Any] | None:
        return {"summands": self.summands} if self.summands else None

    def __str__(self) -> str:
        return self.label


def _summands(parts: Iterable[NamedPart]) -> Iterator[tuple[Summand, list[list[int]]]]:
    for whole in parts:
        if code := diagrams.prime_code(whole):
            yield whole.graded.link.only_summand, code
            continue
        for part in diagrams.prime_parts([whole]):
            summands = part.graded.link.summands
            if unnamed := [summand for summand in summands if not summand.name]:
                # Moves may have failed to show where its summands are; it then stays in one piece.
                yield unnamed[0], part.diagram.pd()
            else:
                yield from ((each, _diagram_of_name(each.label()).pd()) for each in summands)


@lru_cache(maxsize=256)
def _diagram_of_name(name: str) -> Diagram:
    return diagram_of(read_name(name))


def identity_of(found: GradedLink, parts: Sequence[NamedPart] = ()) -> Identity:
    """A graded link, put into words. Its summands will be taken from its parts."""
    link, beyond = found.link, found.grade is Grade.BEYOND
    candidates = link.candidates()
    names = tuple(candidate.name for candidate in candidates)
    if len(names) == 1 and (found.certain or (beyond and link.is_named)):
        note = next(iter(sum_notes(candidates[0])), None)
        return Identity(names[0], "proved", names, names[0], beyond, note)
    label = " or ".join(names + ("?",) * (not found.certain)) if names else link.name
    identity = Identity(None, "invariants", names, label, beyond, None)
    identity._parts = parts
    return identity


def identify(source: Source, *, snappy: bool = False) -> Identity:
    """Name the knot or link that a diagram shows, and prove the name.

    Takes anything that `read_diagram` takes. A diagram that simplifies to some dozens of crossings
    is named in microseconds; links are unoriented, and ``m`` marks the mirror image. With `snappy`,
    hyperbolic summands beyond the table are looked up in SnapPy's, at milliseconds each.

    Raises
    ------
    InputError
        If the source does not say which strand is over.
    MissingExtraError
        If `snappy` is set, and SnapPy is not installed.

    Examples
    --------
    >>> identify("[-1, -1, -1]").link, identify("[1, 1, 1, 2, -2]").link
    ('m3_1', '3_1|0_1')
    >>> identify([1, 2, 3] * 5).link, identify([1, 2, 3] * 5).beyond_table
    (None, True)
    >>> identify("mK14n5000", snappy=True).link
    'mK14n5000'
    """
    if snappy:
        require_snappy()
    identity = identify_reading(reading := as_reading(source), snappy)
    warn(notes_on_hand(reading, identity))
    return identity


def notes_on_hand(reading: Reading, identity: Identity) -> tuple[str, ...]:
    """A note if the input fixes no hand, unless its link is known to be its own mirror image."""
    if (notes := hand_notes(reading)) and identity.link:
        from knotshadow.table.targets import read_link

        link = attempt(partial(read_link, identity.link))
        return notes * (link is None or link != link.mirror())
    return notes


def require_snappy() -> None:
    """Refuse to go on without the extra, before any diagram turns out to need it."""
    if not has_snappy():
        raise MissingExtraError(f"this needs snappy; {how_to_install('snappy')}")


def identify_reading(reading: Reading, snappy: bool = False) -> Identity:
    """As `identify`, for what has been read."""
    try:
        diagram = diagram_of(reading)
    except InputError as error:
        raise InputError(f"{error}; `spectrum` lists all the links that it can be") from None
    identity = _identified(diagram, snappy)
    geometry = inside(diagram.shadow).geometry
    if geometry and geometry.open_chains:
        from knotshadow.resolutions.open_chains import closure_note

        if note := closure_note(
            diagram, geometry, identity.label, lambda other: _identified(other, snappy).label
        ):
            noted = identity._replace(note="; ".join(filter(None, (note, identity.note))))
            noted._parts = identity._parts
            return noted
    return identity


def _identified(diagram: Diagram, snappy: bool) -> Identity:
    parts = diagrams.named_parts(diagram)
    if snappy:
        parts = list(map(_looked_up, diagrams.prime_parts(parts)))
    return identity_of(diagrams.whole_link(parts, diagram.components), parts)


def _looked_up(part: NamedPart) -> NamedPart:
    from knotshadow.naming.snappy_lookup import snappy_summand

    if part.graded.link.is_named or not (summand := snappy_summand(part.diagram)):
        return part
    return part._replace(graded=graded(Link.prime(summand), summand.components, Grade.BEYOND))
