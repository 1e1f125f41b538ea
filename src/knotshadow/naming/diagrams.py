"""Name the link that a diagram shows, and say whether the name is proved.

The work is compiled, in ``naming/include/namer.h``. A diagram too large for that is first
simplified on a logged diagram and cut into its prime parts.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from knotshadow.moves import _simplify as moves
from knotshadow.moves._logged_diagram import LoggedDiagram
from knotshadow.moves.grid import simplify_on_grid
from knotshadow.moves.logged_diagram import logged_diagram, unpack
from knotshadow.naming import decompositions, hard_cases
from knotshadow.naming._engine import MOST_COMPONENTS, MOST_CROSSINGS, Namer, shrunk_code
from knotshadow.naming.catalogue import LARGEST_SUM, catalogue
from knotshadow.naming.graded_links import GradedLink, sum_of_parts
from knotshadow.naming.torus import may_be_long_sum
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.faces import crossing_words, visit_words
from knotshadow.structure.factors import Parts
from knotshadow.structure.shadow import Shadow
from knotshadow.structure.slots import slot_mates
from knotshadow.support.arrays import Int32s, Signs
from knotshadow.support.progress import Progress
from knotshadow.table.links import Link


class GradedRows(NamedTuple):
    """The links of many diagrams."""

    distinct: list[GradedLink]
    numbers: Int32s
    """For each diagram, the index of its link."""


class NamedPart(NamedTuple):
    """Some summands of a link, with a diagram of them."""

    graded: GradedLink
    diagram: Diagram
    numbers: Sequence[int]
    """What the whole link calls each component of this part."""


def is_small(shadow: Shadow) -> bool:
    """Whether the compiled namer takes the resolutions of a shadow as they are."""
    return 0 < shadow.crossings <= MOST_CROSSINGS and shadow.components <= MOST_COMPONENTS


def identify(diagram: Diagram) -> GradedLink:
    """Name a diagram's link.

    >>> from knotshadow.structure.braids import closed_braid
    >>> identify(closed_braid([1, 1, 1, -2, -2, -2, 3, -3])).link.name
    '3_1#m3_1|0_1'
    """
    return whole_link(named_parts(diagram), diagram.components)


def named_parts(diagram: Diagram) -> list[NamedPart]:
    """The parts in which a diagram is named. One that `is_small` may hold several summands."""
    numbers = range(diagram.components)
    if is_small(diagram.shadow):
        return _small_parts(diagram, numbers)
    return list(_parts(logged_diagram(diagram.shadow, diagram.signs), numbers))


def prime_parts(parts: Iterable[NamedPart]) -> Iterator[NamedPart]:
    """Simplify the `named_parts` that have an unnamed summand, and cut them as far as moves can."""
    for part in parts:
        is_done = part.graded.link.is_named or not is_small(part.diagram.shadow)
        yield from [part] if is_done else _cut(part)


def prime_code(part: NamedPart) -> list[list[int]]:
    """A simplified PD code of a small part that seems to be one unnamed summand; else empty."""
    link, shadow = part.graded.link, part.diagram.shadow
    if link.is_named or not link.is_prime or not is_small(shadow) or may_be_long_sum(link):
        return []
    return shrunk_code(shadow.visits, shadow.starts, np.ascontiguousarray(part.diagram.signs))


def _cut(whole: NamedPart) -> list[NamedPart]:
    link, diagram = whole.graded.link, whole.diagram
    moves.simplify(logged := logged_diagram(diagram.shadow, diagram.signs))
    if logged.size <= LARGEST_SUM or not may_be_long_sum(link):
        parts = list(_parts(logged, whole.numbers, grid_attempts=0))
        links = [part.graded.link for part in parts]
        if sum(len(each.summands) if each.is_named else 1 for each in links) >= len(link.summands):
            return parts
    return list(_parts(logged, whole.numbers, hard_cases.GRID_ATTEMPTS))


def whole_link(parts: Sequence[NamedPart], components: int) -> GradedLink:
    """The link that some parts and its free circles make."""
    if len(parts) == 1 and parts[0].numbers == range(components):
        return parts[0].graded
    return sum_of_parts((part.graded.renumbered(part.numbers) for part in parts), components)


def name_rows(shadow: Shadow, rows: Signs, progress: Progress | None = None) -> GradedRows:
    """Name some resolutions of one shadow; those beyond the table, by their whole Jones values."""
    if is_small(shadow):
        return name_small(shadow, rows, name_unidentified)
    logged, numbering = logged_diagram(shadow), dict[GradedLink, int]()
    numbers = np.empty(len(rows), np.int32)
    for index, row in enumerate(rows):
        resolved = logged.fork()
        resolved.assign(row)
        link = identify_logged(resolved, shadow.components)
        numbers[index] = numbering.setdefault(link, len(numbering))
        if progress:
            progress(index + 1, len(rows))
    return GradedRows(list(numbering), numbers)


def name_small(
    shadow: Shadow,
    rows: Signs,
    name_left: Callable[..., GradedLink],
    *,
    collapse: bool = True,
    sought_sum: int = 0,
) -> GradedRows:
    """Run the compiled namer on a shadow that `is_small`; `name_left` gets what it leaves.

    A sum of up to `sought_sum` crossings in all is not assumed to need so many.
    """
    namer, components = Namer(catalogue(), decompositions.TOOLS, sought_sum), shadow.components
    component_numbers = crossing_words(shadow).ravel()
    rows = np.ascontiguousarray(rows)
    numbers = namer.name_rows(slot_mates(shadow), rows, component_numbers, components * collapse)
    translator = decompositions.Translator(namer.unidentified(), name_left)
    return GradedRows(
        [translator.link(each, components) for each in namer.decompositions()], numbers
    )


def _name_one_small(diagram: Diagram) -> GradedLink:
    named = name_small(diagram.shadow, diagram.signs[None], name_unidentified, collapse=False)
    return named.distinct[0]


def name_unidentified(
    diagram: Diagram, candidates: Sequence[Link] | None, thorough: bool
) -> GradedLink:
    """Name a prime diagram that the compiled namer left; see `hard_cases.name_or_simplify`."""
    found = hard_cases.name_or_simplify(diagram, candidates, thorough)
    return found if isinstance(found, GradedLink) else identify_logged(found, diagram.components)


def identify_logged(logged: LoggedDiagram, components: int) -> GradedLink:
    """Name the link on a resolved logged diagram, which is simplified in place."""
    return whole_link(list(_parts(logged, range(components))), components)


def _small_parts(diagram: Diagram, numbers: Sequence[int]) -> list[NamedPart]:
    whole = NamedPart(_name_one_small(diagram), diagram, numbers)
    if diagram.crossings > LARGEST_SUM and may_be_long_sum(whole.graded.link):
        return _cut(whole)
    return [whole]


def _parts(
    whole: LoggedDiagram, numbers: Sequence[int], grid_attempts: int | None = None
) -> Iterator[NamedPart]:
    """Simplify and cut a diagram, until its parts are prime or small.

    With `grid_attempts`, small ones are cut too, and those left unnamed are tried on grids.
    """
    waiting: list[tuple[LoggedDiagram, Int32s]] = [(whole, np.array(numbers, np.int32))]
    while waiting:
        logged, outer = waiting.pop()
        moves.simplify(logged)
        if not logged.size:
            continue
        shadow, signs, _, inner = unpack(logged)
        if is_small(shadow) and grid_attempts is None:
            yield from _small_parts(Diagram(shadow, signs), outer[inner].tolist())
            continue
        owners = outer[inner][visit_words(shadow)]
        for part, crossings, positions in Parts(shadow).primes():
            members = owners[positions[part.starts[:-1]]]
            if part.crossings < shadow.crossings:
                waiting.append((logged_diagram(part, signs[crossings]), members))
                continue
            diagram = Diagram(part, signs[crossings])
            found = _name_or_simplify(diagram, grid_attempts or 0)
            if isinstance(found, GradedLink):
                yield NamedPart(found, diagram, members.tolist())
            else:
                waiting.append((found, members))


def _name_or_simplify(diagram: Diagram, grid_attempts: int) -> GradedLink | LoggedDiagram:
    """Name a visibly prime diagram that no pass move shrinks, or return a simpler one."""
    if not is_small(diagram.shadow):
        return hard_cases.name_or_simplify(diagram)
    graded = _name_one_small(diagram)
    if graded.link.is_named or not grid_attempts:
        return graded
    return simplify_on_grid(logged_diagram(diagram.shadow, diagram.signs), grid_attempts) or graded
