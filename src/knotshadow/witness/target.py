"""Read a target: a name, or anything that gives a diagram."""

import json
import re
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from knotshadow.invariants.jones import jones_pair
from knotshadow.naming.diagrams import identify
from knotshadow.reading.parse import Source, as_reading, parse
from knotshadow.reading.result import diagram_of, hand_notes
from knotshadow.structure.canonical import canonical_diagram
from knotshadow.structure.diagram import Diagram, gauss_code
from knotshadow.structure.shadow import inside
from knotshadow.support.clock import UNLIMITED
from knotshadow.support.errors import InputError, LimitError, MissingExtraError
from knotshadow.support.words import brief_name, shortened
from knotshadow.table.ambiguity import name_notes, orientation_notes, spelling_notes, sum_notes
from knotshadow.table.links import Drawing, Link, Summand, drawn_summand
from knotshadow.table.names import is_meant_as_name
from knotshadow.table.targets import (
    check_summands,
    composed,
    read_link,
    target_diagram,
    target_name,
)
from knotshadow.witness.finish import Found, Walks, finish, link_of, take_apart
from knotshadow.witness.proof import Proof, Stage

MOST_GIVEN = 2000
"""In a target's diagram, before it is simplified."""
MOST_COMPONENTS = 8
"""In a prime summand that has no name."""

_WALKS = Walks(100, 0, UNLIMITED)
_TORUS_LINK = re.compile(r"(m?)T\(([0-9]{1,9}), ?([0-9]{1,9})\)")


class Target(NamedTuple):
    """A link to resolve into."""

    name: str
    """What answers call it. `read_target` reads this as the same link."""
    link: Link
    notes: tuple[str, ...]
    """What the name leaves open."""
    warnings: tuple[str, ...]
    """Where the text that was given is not read as the user may have meant it."""
    remarks: tuple[str, ...]
    """What else a command should say of that text."""
    given: tuple[Diagram, Proof] | None = None
    """If it has no name, its diagram, and the moves that take that to its summands."""

    @property
    def diagram(self) -> Diagram:
        """As it was given, or as the table draws its summands."""
        return self.given[0] if self.given else target_diagram(self.link)

    @property
    def is_in_table(self) -> bool:
        """Whether it is an unlink or one sum of the table's primes, as version 1 needs."""
        link = self.link
        return link.is_unlink or (not link.is_split and all(s.in_table for s in link.summands))

    def proof(self) -> Proof:
        """The moves that take its `diagram` to the diagrams of its summands."""
        if self.given:
            return self.given[1]
        diagram = self.diagram
        found = finish(Stage.start(diagram.shadow), diagram.signs, self.link, _WALKS)
        assert found is not None
        return found

    def mirror_name(self) -> str:
        """The name of its mirror image."""
        if not self.given:
            return target_name(self.name, mirrored=True)
        if re.fullmatch(r"m?([TP]\([-0-9, ]*\)|[KL][0-9]+[an][0-9]+)", self.name):
            return self.name[1:] if self.name[0] == "m" else f"m{self.name}"
        return target_text(self.diagram.mirror())


def target_text(target: Source) -> str:
    """A target as a text, which can be stored, compared and sent to a worker."""
    if isinstance(target, str):
        return target
    try:
        diagram = diagram_of(as_reading(target, hand_matters=True))
    except InputError as error:
        raise InputError(f"the target: {error}") from None
    if inside(diagram.shadow).circles:
        return gauss_code(diagram)
    return json.dumps(diagram.pd(), separators=(",", ":"))


@lru_cache(maxsize=256)
def read_target(text: str) -> Target:
    """The link that a name or a diagram stands for. A diagram that has a name is that name.

    >>> [read_target(text).link.name for text in ("K3a1 # L2a1", "T(3,4)", "T(3,7)")]
    ['3_1#L2a1', '8_19', 'T(3,7)']
    """
    try:
        link, name = read_link(text), target_name(text)
    except InputError:
        if is_meant_as_name(text):
            raise
    else:
        return Target(name, link, name_notes(name), orientation_notes(text), spelling_notes(text))
    try:
        return _of_diagram(text.strip(), *_diagram_of(text))
    except MissingExtraError:
        raise
    except (InputError, LimitError) as error:
        kind = LimitError if isinstance(error, LimitError) else InputError
        cause = re.sub(r" \([^()]*--format[^()]*\)", "", str(error))
        raise kind(f"the target '{shortened(text.strip())}': {cause}") from None


def _diagram_of(text: str) -> tuple[Diagram, tuple[str, ...]]:
    """Codes are joined as names are, and a torus link takes its smaller diagram."""
    # On one line, # starts no comment here; but a Gauss code may have | between its words.
    is_joined = "\n" not in text.strip() and ("#" in text or not re.search("[0-9][+-]", text))
    pieces = [piece.split("#") for piece in re.split("[|⊔]", text)] if is_joined else [[text]]
    readings = [[parse(_fewer_strands(code.strip())) for code in piece] for piece in pieces]
    notes = (note for each in chain(*readings) for note in each.notes + hand_notes(each))
    diagrams = [list(map(diagram_of, piece)) for piece in readings]
    return composed(diagrams), tuple(dict.fromkeys(notes))


def _fewer_strands(name: str) -> str:
    if not (torus := _TORUS_LINK.fullmatch(name)) or not int(torus[3]):
        return name
    strands, turns = sorted(map(int, torus.groups()[1:]))
    return f"{torus[1]}T({strands},{turns})"


def _of_diagram(text: str, diagram: Diagram, warnings: tuple[str, ...]) -> Target:
    if diagram.crossings > MOST_GIVEN:
        raise LimitError(f"it has {diagram.crossings:,} crossings, and the limit is {MOST_GIVEN:,}")
    if (whole := identify(diagram)).certain and whole.link.is_named:
        name = whole.link.name
        named = f"the target '{shortened(text)}' is {shortened(name, 80)}"
        return read_target(name)._replace(
            warnings=warnings + read_target(name).notes, remarks=(named,)
        )
    found: list[Found] = []

    def keep(prime: Found) -> bool:
        found.append(prime)
        return True

    proof = take_apart(Stage.start(diagram.shadow), diagram.signs, _WALKS, _plan, keep)
    assert proof is not None
    check_summands([prime.diagram.crossings for prime in found])
    name = text if text.isprintable() else target_text(diagram)
    unnamed = dict.fromkeys(canonical_diagram(p.diagram) for p in found if not p.summand)
    labels = [f"[{each.crossings} crossings]" for each in unnamed]
    if len(found) == 1 and len(found[0].components) == diagram.components:
        labels = [brief_name(name)]
    summands = {each: _drawn(number, labels[number], each) for number, each in enumerate(unnamed)}
    found = [p._replace(summand=p.summand or summands[canonical_diagram(p.diagram)]) for p in found]
    link = link_of(found, diagram.components)
    return Target(name, link, sum_notes(link), warnings + sum_notes(link), (), (diagram, proof))


def _plan(diagram: Diagram) -> tuple[list[Summand], Walks]:
    """Walk to a named prime that the diagram may be; or else a little, in case it simplifies."""
    if goals := [
        link.only_summand for link in identify(diagram).link.candidates() if link.is_prime
    ]:
        return goals, _WALKS
    return [], _WALKS._replace(effort=min(18, 4 + 600 // diagram.crossings))


def _drawn(number: int, label: str, diagram: Diagram) -> Summand:
    if diagram.components > MOST_COMPONENTS:
        raise LimitError(
            f"a prime summand has {diagram.components} components; the limit is {MOST_COMPONENTS}"
        )
    if (values := jones_pair(diagram)) is None:
        raise LimitError("a prime summand is too wide for its Jones polynomial to be computed")
    if values.own == 1:
        raise InputError(
            "it has the Jones value of the unknot, but no moves were found to untie it"
        )
    return drawn_summand(number, label, Drawing(diagram, *values))
