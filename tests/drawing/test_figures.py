"""Gaps, marks, text and formats. Handedness comes from the right-hand rule and from Regina."""

import shutil
import subprocess
import sys

import numpy as np
import pytest
from matplotlib.image import imread

from benchmarks import shapes
from knotshadow import (
    Diagram,
    InputError,
    LimitError,
    MissingExtraError,
    draw,
    read,
    read_diagram,
    resolve,
)
from knotshadow.drawing import page
from knotshadow.drawing.gallery import gallery
from knotshadow.drawing.panel import Panel
from tests import oracles
from tests.drawing import pictures

# The closure of a positive braid, and so right-handed
TREFOIL = Diagram(read("1+ 2- 3+ 1- 2+ 3-"), [1, 1, 1])
LOPSIDED = Diagram(read(oracles.PAPER_LINK), [1, 1, -1, 1, -1, 1, 1, 1, -1, 1])
AWKWARD = "a_b $x^2$ <i>&amp; \\input{z} 5% #~\"--' é α 結\x00\x1b"
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler")
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def run(folder, *argv):
    return subprocess.run(argv, cwd=folder, check=True, capture_output=True, text=True).stdout


def compiled(folder, name):
    run(folder, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", f"{name}.tex")
    assert "Pages: 1 " in " ".join(run(folder, "pdfinfo", f"{name}.pdf").split())


def test_a_positive_trefoil_is_right_handed():
    assert pictures.signs(draw(TREFOIL).svg()) == [1, 1, 1]
    assert pictures.signs(draw(TREFOIL.mirror()).svg()) == [-1, -1, -1]


@pytest.mark.filterwarnings("ignore:.*has a long step")  # straight strands have few points
@pytest.mark.parametrize("seed", range(25))
def test_the_gaps_show_the_same_link(seed):
    random = np.random.default_rng(seed)
    rows = oracles.nine_rows()
    shadow = read(oracles.congruent_copy(rows[random.integers(len(rows))][0], seed))
    diagram = Diagram(shadow, random.choice([-1, 1], shadow.crossings))
    svg = draw(diagram).svg()
    assert sorted(pictures.signs(svg)) == sorted(diagram.signs)
    seen = oracles.regina_diagram(read_diagram(pictures.space_polygons(svg)))
    assert seen.jones() == oracles.regina_diagram(diagram).jones()


def test_a_curve_in_space_keeps_its_handedness():
    t = np.linspace(0, 2 * np.pi, 100, endpoint=False) + 0.01
    radius = 2 + np.cos(3 * t)
    knot = np.column_stack([radius * np.cos(2 * t), radius * np.sin(2 * t), -np.sin(3 * t)])
    # Gauss's integral for the writhe is positive for the right-handed trefoil.
    sides, apart = np.roll(knot, -1, axis=0) - knot, knot[:, None] - knot
    triple = (np.cross(sides[:, None], sides) * apart).sum(axis=2)
    assert (triple / (np.linalg.norm(apart, axis=2) + np.eye(100)) ** 3).sum() > 0
    assert pictures.signs(draw(knot).svg()) == [1, 1, 1]


@pytest.mark.parametrize(
    "kind",
    [
        "png",
        pytest.param("pdf", marks=needs_poppler),
        pytest.param("tex", marks=[needs_poppler, needs_latex]),
    ],
)
def test_every_format_has_the_ink_and_gaps_of_the_svg(kind, tmp_path):
    svg = draw(LOPSIDED, tmp_path / f"a.{kind}").svg()
    if kind == "tex":
        compiled(tmp_path, "a")
    if kind != "png":
        run(tmp_path, "pdftoppm", "-png", "-r", "300", "-singlefile", "a.pdf", "a")
    darkness = 1 - imread(tmp_path / "a.png")[..., :3].min(axis=2)

    def at(points):
        return darkness[(-points.imag * 300 / 72).astype(int), (points.real * 300 / 72).astype(int)]

    ink = [z[3:-3] for e in pictures.elements(svg, "strand") for z, _ in pictures.strokes(e)]
    assert at(np.concatenate(ink)).min() > 0.7
    assert at(pictures.gaps(svg) @ [[0.85, 0.15], [0.15, 0.85]]).max() < 0.2


def test_unknown_crossings_have_dots_and_no_gaps():
    svg = draw(LOPSIDED, unknown=[2, 5, 7], labels=True).svg()
    dots, gaps = pictures.centres(svg, "unknown"), pictures.gaps(svg).mean(axis=1)
    assert (dots.size, gaps.size) == (3, 7)
    places = np.append(dots, gaps)
    nearest = {text: np.abs(places - at - 3j).argmin() for text, at in pictures.texts(svg)}
    assert sorted(nearest.values()) == list(range(10))
    assert {text for text, index in nearest.items() if index < 3} == {"2", "5", "7"}
    assert draw(LOPSIDED, unknown="2,5,7", labels=True).svg() == svg


def test_labels_are_met_in_the_order_of_the_code():
    svg = draw(oracles.PAPER_KNOT, labels=True).svg()
    places, _ = pictures.crossing_places(svg)
    names = {np.abs(places - at - 3j).argmin(): text for text, at in pictures.texts(svg)}
    distances = np.abs((pictures.plane_polygons(svg)[0] @ [1, 1j])[:, None] - places)
    met = distances.argmin(axis=1)[distances.min(axis=1) < 2]
    word = [names[c] for c in met[met != np.roll(met, 1)]]
    assert len(word) == 12
    assert " ".join(token[:-1] for token in oracles.PAPER_KNOT.split()) in " ".join(2 * word)


def test_arrows_follow_their_components_in_their_colours():
    svg = draw(f"{oracles.PAPER_LINK}, ()", directions=True).svg()
    strands, arrows = (pictures.elements(svg, role) for role in ("strand", "direction"))
    assert len({strand.get("stroke") for strand in strands}) == 4
    for strand, arrow in zip(strands, arrows, strict=True):
        assert strand.get("stroke") == arrow.get("fill")
        points, outline = pictures.strokes(strand)[0][0], pictures.strokes(arrow)[0][0]
        index = np.abs(points - outline.mean()).argmin()
        # The outline starts at the tip.
        assert ((outline[0] - outline.mean()) / (points[index] - points[index - 1])).real > 0


def test_factors_are_shaded_and_curls_are_not():
    code = oracles.with_curls(
        oracles.with_summand(oracles.PAPER_KNOT, str(TREFOIL.shadow), 0), 2, 0
    )
    svg = draw(code, factors=True).svg()
    places, _ = pictures.crossing_places(svg)
    covered = []
    for band in pictures.elements(svg, "factor"):
        points = np.concatenate([z for z, _ in pictures.strokes(band)])
        covered.append(int((np.abs(points[:, None] - places).min(axis=0) < 2).sum()))
    assert sorted(covered) == sorted(map(len, oracles.factor_label_sets(code))) == [3, 6]
    assert not pictures.elements(draw("(), 1+ 1-", factors=True).svg(), "factor")


def test_text_stays_text_in_svg_and_png(tmp_path):
    svg = draw(TREFOIL, tmp_path / "a.png", title=AWKWARD + r" $\nosuch{$").svg()
    shown = " ".join(text for text, _ in pictures.texts(svg))
    assert shown.split() == [*AWKWARD[:-2].split(), r"$\nosuch{$"]


@needs_latex
@needs_poppler
def test_tikz_compiles_alone_and_included_with_text_as_text(tmp_path):
    everything = "".join(map(chr, range(33, 127))) + " ßøŁæœ–—‘’“”−×·≈⊔…λçő"
    options = {"labels": True, "directions": True, "factors": True, "unknown": [1]}
    draw(LOPSIDED, tmp_path / "a.tex", title=f"{AWKWARD}\n{everything}", **options)
    compiled(tmp_path, "a")
    (tmp_path / "b.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\resizebox{5cm}{!}{\input{a}} Afterwards\end{document}"
    )
    compiled(tmp_path, "b")
    shown = "".join(run(tmp_path, "pdftotext", "-raw", "b.pdf", "-").split())
    for piece in ["$x^2$", "<i>&amp;", r"\input{z}", "5%", "[U+7D50]", "Afterwards"]:
        assert piece in shown


def test_svg_and_tikz_need_no_matplotlib(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    for name in ("a.svg", "a.tex"):
        draw(TREFOIL, tmp_path / name)
    with pytest.raises(MissingExtraError, match=r"\[images\]"):
        draw(TREFOIL, tmp_path / "a.png")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.svg", "a.tex"]


def test_jupyter_shows_small_values_and_passes_over_large_ones():
    assert pictures.signs(TREFOIL._repr_svg_()) == [1, 1, 1]
    assert read(pictures.plane_polygons(TREFOIL.shadow._repr_svg_())).crossings == 3
    assert draw(TREFOIL)._repr_svg_() == TREFOIL._repr_svg_()
    large = shapes.torus(1_000)
    assert large._repr_svg_() is None
    assert Diagram(large, np.ones(large.crossings, int))._repr_svg_() is None


def test_a_gallery_lays_each_shadow_out_once(monkeypatch):
    laid, lay_out = [], page.lay_out
    monkeypatch.setattr(page, "lay_out", lambda shadow: laid.append(shadow) or lay_out(shadow))
    items = [(TREFOIL, "right\n1/8"), (TREFOIL.mirror(), "left")] * 3 + [(read("()"), "")]
    panels = [Panel(*item) for item in items]
    svg = gallery(panels).svg()
    assert len(laid) == 2
    assert [text for text, _ in pictures.texts(svg)] == ["right", "1/8", "left"] * 3
    assert pictures.signs(svg) == [1, 1, 1, -1, -1, -1] * 3
    assert read_diagram(pictures.space_polygons(svg)).shadow.pieces == 7
    with pytest.raises(LimitError, match="at most 400"):
        gallery(panels * 60)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"source": TREFOIL, "path": "a.jpg"}, "must end in .svg"),
        ({"source": TREFOIL, "path": 3}, "name of a file"),
        ({"source": TREFOIL, "title": 3}, "must be text"),
        ({"source": TREFOIL, "unknown": [9]}, "9"),
        ({"source": resolve(TREFOIL, "3_1"), "unknown": [1]}, "no unknown"),
        ({"source": TREFOIL, "nearest": True}, "needs a target"),
        ({"source": TREFOIL.shadow, "unknown": [1]}, "need a diagram"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        draw(**arguments)
