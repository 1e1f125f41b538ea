"""The curves in the SVG text, read back as polygons, must give the shadow that was asked for."""

import numpy as np
import pytest

from benchmarks import shapes
from knotshadow import (
    TARGETS,
    LimitError,
    Shadow,
    draw,
    equivalent,
    nutcracker_shadow,
    pretzel_shadow,
    read,
    torus_shadow,
)
from knotshadow.drawing import layout
from knotshadow.drawing.curves import Curve
from knotshadow.drawing.layout import shows_shadow
from knotshadow.drawing.planemap import PlaneMap
from knotshadow.drawing.rectilinear import rectilinear
from knotshadow.drawing.tutte import tutte
from tests import oracles
from tests.drawing import pictures

# A large picture has long straight edges, which the reader of points remarks on.
pytestmark = pytest.mark.filterwarnings("ignore:component . (has a long step|looks open)")

ROWS = [code for code, _ in oracles.nine_rows()]
SMALL = [code for code in ROWS if len(code.split()) <= 12]
NAMED = {
    **{name: name for name in [*TARGETS, "8_18"]},
    "paper's knot": oracles.PAPER_KNOT,
    "paper's link": oracles.PAPER_LINK,
    "T(2,8)": torus_shadow(8).gauss(),
    "S(7,3,5)": pretzel_shadow(7, 3, 5).gauss(),
    "N(4,6)": nutcracker_shadow(4, 6).gauss(),
    "sum with curls": oracles.with_curls(shapes.trefoils(6).gauss(), 3, seed=1),
}


def assert_drawn(shadow):
    seen = read(pictures.plane_polygons(draw(shadow).svg()))
    assert equivalent(seen, shadow), shadow.gauss()
    assert np.array_equal(seen.starts, shadow.starts), shadow.gauss()


def random_shadow(size, seed):
    """A closed braid with sums and curls, often split, spelt in a random way."""
    random = np.random.default_rng(seed)
    strands = int(random.integers(3, 9))
    code = shapes.with_components(random.integers(1, strands, size), strands, 1 + seed % 4).gauss()
    code = oracles.with_summand(code, ROWS[random.integers(len(ROWS))], seed)
    return read(oracles.congruent_copy(oracles.with_curls(code, seed % 5, seed), seed))


@pytest.mark.parametrize("part", range(4))
def test_every_connected_shadow_to_six_crossings(part):
    assert len(SMALL) > 300
    for code in SMALL[part::4]:
        assert_drawn(read(code))


@pytest.mark.parametrize("seed", range(6))
def test_random_larger_shadows(seed):
    assert_drawn(random_shadow(10 + 12 * seed, seed))


@pytest.mark.slow
def test_every_shadow_of_the_table_and_many_random_ones():
    for seed, code in enumerate(ROWS):
        assert_drawn(read(oracles.congruent_copy(code, seed)))
    for seed in range(100):
        assert_drawn(random_shadow(10 + 2 * seed, seed))


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["random_prime", "grid", "pretzel", "chain", "nested_curls"])
def test_near_the_limit(shape):
    assert_drawn(getattr(shapes, shape)(1_900))


@pytest.mark.parametrize(
    "shadow",
    [
        read("()"),
        read("(), (), ()"),
        read("1+ 2-, (), 3+ 3-, 1- 2+, 4+ 5- 6+ 4- 5+ 6-"),
        shapes.nested_curls(12),
        shapes.nested_curls(300),
        shapes.chain(10),
        shapes.torus(101),
        shapes.pretzel(99),
        shapes.trefoils(30),
        nutcracker_shadow(2, 20),
        pytest.param(nutcracker_shadow(200, 200), marks=pytest.mark.slow),
    ],
    ids=repr,
)
def test_awkward_shapes(shadow):
    assert_drawn(shadow)


@pytest.mark.parametrize("name", NAMED)
def test_crossings_are_clear_and_well_apart(name):
    shadow = read(NAMED[name])
    svg = draw(shadow).svg()
    places, angles = pictures.crossing_places(svg)
    width = float(pictures.elements(svg, "strand")[0].get("stroke-width"))
    assert places.size == shadow.crossings
    assert angles.min() > 55
    assert np.sort(np.abs(places[:, None] - places), axis=1)[:, 1].min() > 7 * width


@pytest.mark.parametrize(("name", "order"), [("3_1", 3), ("5_1", 5), ("8_18", 4), ("L6n1", 3)])
def test_symmetric_shadows_are_drawn_symmetric_and_upright(name, order):
    places, _ = pictures.crossing_places(draw(read(name)).svg())
    places -= places.mean()
    for image in (places * np.exp(2j * np.pi / order), -places.conj()):
        assert np.abs(image[:, None] - places).min(axis=1).max() < 0.5


def test_the_grid_layout_is_right_for_every_outer_face():
    for code in ROWS[::40]:
        shadow = read(code)
        plane = PlaneMap(shadow)
        for face in range(shadow.crossings + 2):
            assert shows_shadow(rectilinear(plane, face), shadow), (code, face)


def test_the_check_rejects_wrong_curves():
    shadow = read(oracles.PAPER_KNOT)
    (curve,) = layout.lay_out(shadow)
    assert shows_shadow([curve], shadow)
    assert not shows_shadow([Curve(curve.arcs.conj(), curve.times)], shadow)
    assert not shows_shadow([Curve(curve.arcs, curve.times + 1)], shadow)
    assert not shows_shadow([Curve(curve.arcs * np.nan, curve.times)], shadow)
    assert not shows_shadow([curve], read("6_2"))
    stray = curve.arcs.copy()
    stray[1, 1:3] = -3 * stray[1, 1:3] + [0, 1]
    assert not shows_shadow([Curve(stray, curve.times)], shadow)


def test_a_spoilt_layout_is_replaced(monkeypatch):
    random = np.random.default_rng(0)
    monkeypatch.setattr(layout, "upright", lambda shape: random.permutation(shape.points))
    assert_drawn(read(oracles.PAPER_LINK))


def test_the_gradient_is_that_of_the_energy():
    wire, points = tutte(PlaneMap(read(NAMED["sum with curls"])), 0)
    points = 8 * points
    nudge = 1e-8 * np.random.default_rng(0).normal(size=(points.size, 2)) @ [1, 1j]
    rise = (wire.energy(points + nudge)[0] - wire.energy(points - nudge)[0]) / 2
    assert rise == pytest.approx((wire.energy(points)[1].conj() * nudge).real.sum(), rel=1e-4)
    assert wire.energy(points.conj())[0] == np.inf


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_coordinates_are_drawn_where_they_lie(scale):
    corners = np.random.default_rng(3).uniform(size=(9, 2))
    square = np.array([[2, 0], [3, 0], [3, 1], [2, 1.0]])
    shadow = read([scale * (square + 5), scale * (corners + 5)])
    assert shadow.crossings > 3
    assert_drawn(shadow)
    drawn = np.concatenate(pictures.plane_polygons(draw(shadow).svg()))[::5] @ [1, 1j]
    given = [z + 0.11 * (np.roll(z, -1) - z) for z in (square @ [1, 1j], corners @ [1, 1j])]
    ratios = np.diff(drawn) / np.diff(np.concatenate(given))
    assert ratios == pytest.approx(abs(ratios[0]), rel=1e-3)


def test_the_same_input_gives_the_same_picture():
    assert draw(oracles.PAPER_LINK).svg() == draw(oracles.PAPER_LINK).svg()


def test_limits():
    with pytest.raises(LimitError, match="2,001 crossings are more than the 2,000"):
        draw(torus_shadow(2_001))
    with pytest.raises(LimitError, match="2,001 components"):
        draw(Shadow([], np.zeros(2_002, int)))
