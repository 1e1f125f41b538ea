"""How far the table is complete, and crossing numbers add: naming by elimination needs both."""

import numpy as np
import pytest
import regina

from knotshadow import Diagram, census, read_diagram, resolve, spectrum
from knotshadow.invariants.jones import Brackets, jones_pair
from knotshadow.moves import _simplify as moves
from knotshadow.moves.logged_diagram import logged_diagram
from knotshadow.moves.walks import walk_towards
from knotshadow.naming import geometry
from knotshadow.naming.jones_index import links_with_jones_value
from knotshadow.structure.canonical import canonical_diagram
from knotshadow.structure.twists import Twists
from knotshadow.table import entries
from tests.oracles import (
    mirrored_jones,
    regina_confirms,
    regina_diagram,
    table_link,
    unoriented_jones,
)

# Its complement is that of L11n353.
UNLISTED = [
    [1, 5, 2, 18], [9, 3, 10, 2], [3, 16, 4, 17], [11, 4, 12, 1], [12, 6, 13, 5], [6, 22, 7, 19],
    [21, 7, 22, 8], [8, 16, 9, 15], [17, 11, 18, 10], [19, 14, 20, 13], [14, 21, 15, 20],
]  # fmt: skip


def test_one_prime_link_of_11_crossings_is_not_in_linkinfo():
    jones = unoriented_jones(regina.Link.fromPD(UNLISTED))
    listed = [n for n in entries.names() if n[0] == "L" and entries.entry(n).components == 3]
    assert not {jones, mirrored_jones(jones)} & {unoriented_jones(table_link(n)) for n in listed}
    # A hyperbolic link is prime and not split.
    exterior = geometry.exterior_of(read_diagram(UNLISTED))
    assert exterior.solution_type() == "all tetrahedra positively oriented"


def test_the_unlisted_link_is_a_row_and_a_target():
    (row,) = spectrum(UNLISTED, unknown=[], mirrors=True)
    assert (row.name, row.grade) == ("Unlisted11", "proved")
    assert {row.grade for row in spectrum(UNLISTED)} == {"proved"}
    for name in ("Unlisted11", "mUnlisted11"):
        assert regina_confirms(resolve(UNLISTED, name).pd, name)


def irreducible_diagrams(shadow):
    twists = Twists(shadow, np.zeros(shadow.crossings, np.int8))
    rows = twists.rows(np.arange(twists.outcomes))
    rows = rows[moves.simplified_sizes(logged_diagram(shadow), rows) == shadow.crossings]
    for row, key in zip(rows, Brackets(shadow).jones_values(rows).tolist(), strict=True):
        yield canonical_diagram(Diagram(shadow, row)), key


def assert_all_simplify_or_are_in_the_table(shadow):
    """By moves or an isometry, never by a Jones value, and with no more crossings in all.

    By induction, every diagram of such a size shows table primes with no more crossings than it.
    """
    diagrams = dict(irreducible_diagrams(shadow))
    assert any(regina_diagram(diagram).isAlternating() for diagram in diagrams)
    for diagram, key in diagrams.items():
        options = links_with_jones_value(key, shadow.components, shadow.crossings)
        goals = [link.only_summand for link in options if link.is_prime]
        logged = logged_diagram(diagram.shadow, diagram.signs)
        assert (
            walk_towards(logged, goals, 14)
            or any(geometry.isometric(diagram, link) for link in options)
            or walk_towards(logged, goals, 400, seed=1)
        ), diagram.pd()


@pytest.mark.slow
@pytest.mark.parametrize("n", range(2, 12))
def test_every_diagram_simplifies_or_is_a_table_link(n):
    for shadow in census.shadows(n, prime=True):
        assert_all_simplify_or_are_in_the_table(shadow)


def alternating_knot(shadow):
    """The name of the table diagram that moves take a knot shadow's alternating diagram to."""
    upper, signs = shadow.visits[::2], np.zeros(shadow.crossings, np.int8)
    signs[upper >> 1] = 1 - 2 * (upper & 1)
    diagram = Diagram(shadow, signs)
    assert regina_diagram(diagram).isAlternating()
    options = links_with_jones_value(jones_pair(diagram).own, 1, shadow.crossings)
    goals = [option.only_summand for option in options if option.is_prime]
    return walk_towards(logged_diagram(shadow, signs), goals, 400).goal.name


@pytest.mark.slow
@pytest.mark.parametrize(("n", "alternating_knots"), [(12, 1288), (13, 4878)])
def test_every_larger_knot_diagram_simplifies_or_is_a_table_knot(n, alternating_knots):
    """Flypes join the shadows of one alternating knot (Menasco and Thistlethwaite), and take each
    resolution of one to a resolution of another. So one shadow for each such knot is enough.
    """
    shadows = {alternating_knot(s): s for s in census.shadows(n, prime=True, components=1)}
    assert len(shadows) == alternating_knots  # Hoste, Thistlethwaite and Weeks
    for shadow in shadows.values():
        assert_all_simplify_or_are_in_the_table(shadow)


def test_moves_alone_take_every_minimal_diagram_to_the_table():
    """Certificates depend on this: flypes and passes must connect the diagrams of a knot."""
    for shadow in census.shadows(9, prime=True, components=1):
        for diagram, key in dict(irreducible_diagrams(shadow)).items():
            goals = [
                link.only_summand for link in links_with_jones_value(key, 1, 9) if link.is_prime
            ]
            assert walk_towards(logged_diagram(diagram.shadow, diagram.signs), goals, 16), (
                diagram.pd()
            )
