"""The page's questions, asked directly. Links are told by Regina's Jones polynomial."""

import base64
import gzip
import itertools
import json
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import regina

import knotshadow as ks
from knotshadow.explorer.opening import EXAMPLES, open_source, setup
from knotshadow.explorer.questions import answers
from knotshadow.explorer.work import SHEET, partial_diagram_of
from knotshadow.structure.shadow import inside
from tests.drawing import pictures
from tests.explorer.harness import trefoil
from tests.oracles import regina_diagram, table_link, unoriented_jones

ROOT = Path(__file__).parents[2]


def ask(kind, work=(), **details):
    """The last answer, after a trip through JSON in both directions."""
    question = json.loads(json.dumps({**dict(work), **details, "kind": kind}))
    *_, last = answers(question, lambda done, total: None)
    return json.loads(json.dumps(last, allow_nan=False))


def work_on(source, signs=None):
    work = open_source(source)["choices"][0]["work"]
    return work if signs is None else {**work, "signs": signs}


def dropped(name, content):
    return ask("file", name=name, content=base64.b64encode(content).decode(), format="")


def stroke(work, points):
    track = np.column_stack([points.real, points.imag]).tolist()
    return ask("stroke", work, track=track, pixel=0.7, join=False)["work"]


def jones(work, signs):
    return unoriented_jones(regina_diagram(ks.Diagram(partial_diagram_of(work).shadow, signs)))


def jones_of(name):
    return unoriented_jones(table_link(name))


def completions(signs):
    return itertools.product(*([sign] if sign else [1, -1] for sign in signs))


def as_seen(picture, signs):
    """The strands that the page shows, as an SVG file with a subpath from each gap to the next."""
    strands = []
    for strand in picture["strands"]:
        edges, path = strand["edges"].split("M")[1:], ""
        for bridge, edge in zip(strand["bridges"], edges, strict=True):
            is_gap = signs[bridge["crossing"]] == bridge["lowerIf"]
            path += ("M" if is_gap else "L") + edge
        lead, _, rest = path.partition("M")
        closed = f"{lead[1:]}L{edges[0].partition('C')[0].partition('L')[0]}Z"
        strands.append(f'<path class="strand" d="M{rest + lead if rest else closed}"/>')
    return f'<svg xmlns="http://www.w3.org/2000/svg">{"".join(strands)}</svg>'


@pytest.mark.parametrize("source", ["3_1", "8_20", "L6n1", "3_1#m5_2", "drawn"])
def test_the_picture_shows_the_diagram_and_not_its_mirror_image(source):
    work = stroke({}, 140 * trefoil(90)) if source == "drawn" else work_on(source)
    picture = ask("scene", work)["picture"]
    places = np.array([complex(*crossing["at"]).conjugate() for crossing in picture["crossings"]])
    indices = np.array([crossing["index"] for crossing in picture["crossings"]])
    for signs in np.random.default_rng(0).choice([1, -1], (3, len(places))):
        svg = as_seen(picture, signs)
        at_gaps = indices[np.abs(pictures.gaps(svg).mean(axis=1)[:, None] - places).argmin(axis=1)]
        assert sorted(at_gaps) == list(range(len(places)))
        assert pictures.signs(svg) == signs[at_gaps].tolist()


def test_a_drawing_stays_where_it_was_drawn():
    shift = 30 - 15j
    work = stroke({}, shift + 100 * trefoil(200))
    (strand,) = ask("scene", work)["picture"]["strands"]
    ink = np.concatenate([points for points, _ in pictures.strokes({"d": strand["edges"]})])
    assert np.abs(ink[:, None] - shift - 100 * trefoil(3000)).min(axis=1).max() < 2


def test_another_curve_keeps_the_known_crossings():
    def signs_by_place(work):
        crossings = ask("scene", work)["picture"]["crossings"]
        return {tuple(np.round(c["at"], 1)): work["signs"][c["index"]] for c in crossings}

    first = {**stroke({}, 140 * trefoil(90)), "signs": [1, -1, 0]}
    second = stroke(first, 140 + 25 * np.exp(1j * np.linspace(0, 6.2, 40)))
    before, after = signs_by_place(first), signs_by_place(second)
    assert len(after) == 5
    assert after == dict.fromkeys(after, 0) | before


def test_a_stroke_replaces_a_code():
    assert len(stroke(work_on("8_18"), 140 * trefoil(90))["signs"]) == 3


@pytest.mark.parametrize("source", ["unknot", "1+ 1-", "1+ 2- 3+ 1- 2+ 3-, ()", "a+ b-, a- b+"])
def test_awkward_shadows(source):
    work = work_on(source)
    assert partial_diagram_of(work).shadow == ks.read(source)
    assert len(ask("scene", work)["picture"]["crossings"]) == len(work["signs"])
    assert ask("outcomes", work).keys() == {"chart" if work["signs"] else "identity"}
    assert ks.read(ask("export", work, format="gauss")["text"]) == ks.read(source)


def test_factors_have_the_colours_of_their_bands():
    work = work_on("4_1#3_1#6_2")
    facts, scene = answers({**work, "kind": "scene"}, None)
    sizes = {band["colour"]: band["path"].count("M") // 2 for band in scene["picture"]["factors"]}
    assert sorted(sizes.values()) == [3, 4, 6]
    for factor in facts["facts"]["factors"]:
        assert factor["size"] == f"{sizes[factor['colour']]} crossings"


def test_the_examples_are_shadows():
    given = setup(None)
    assert [example["work"]["name"] for example in given["examples"]] == list(EXAMPLES)
    assert all(partial_diagram_of(example["work"]).is_shadow for example in given["examples"])
    assert ks.equivalent(ks.read(EXAMPLES["The figure-eight shadow"]), ks.read("4_1"))


def test_the_chart_keeps_the_known_crossings():
    signs = [1, 0, 0, -1, 0, 0, 0]
    work = work_on("7_6", signs)
    chart = ask("outcomes", work)["chart"]
    expected = Counter(jones(work, each) for each in completions(signs))
    assert {jones_of(bar["label"]): 32 * bar["share"] for bar in chart["bars"]} == expected
    assert (chart["caption"], chart["proved"]) == ("All 32 resolutions", "100%")


@pytest.mark.parametrize("signs", [[0] * 7, [1, 0, 0, -1, 0, 0, 0]])
def test_a_bar_shows_its_link_in_its_hand(signs):
    work = work_on("7_6", signs)
    for bar in ask("outcomes", work)["chart"]["bars"]:
        shown = ask("example", work, label=bar["label"], example=bar["signs"])["shown"]
        assert shown["name"] == bar["label"]
        assert jones(work, shown["signs"]) == jones_of(bar["label"])
        assert tuple(shown["signs"]) in completions(signs)


def test_a_link_beyond_the_table_gets_no_name_and_no_certificate():
    work = work_on(str([1, 2, 3] * 5))  # T(4,5), which has crossing number 15
    identity = ask("outcomes", work)["identity"]
    assert (identity["label"], "no link of the table" in identity["remark"]) == ("?", True)
    with pytest.raises(ks.UndecidedError, match="no proved name"):
        ask("export", work, format="certificate")


@pytest.mark.filterwarnings("error::knotshadow.InputWarning")
@pytest.mark.parametrize("kind", ["resolution", "nearest"])
@pytest.mark.parametrize(
    ("source", "target", "is_found", "note"),
    [
        ("8_18", "-4 -6 -2", True, "fix no hand"),
        ("L4a1", "L2a1{0}", True, "no orientation is checked"),
        ("8_18", "10_83", False, "SnapPy's 10_83"),
    ],
)
def test_the_page_is_told_how_a_target_was_read(kind, source, target, is_found, note):
    finding = ask(kind, work_on(source), target=target)
    assert note in (finding["shown"]["sentence"] if is_found else finding["refusal"])


@pytest.mark.parametrize("kind", ["resolution", "nearest"])
def test_a_target_beyond_the_table_has_a_certificate(kind):
    shown = ask(kind, work_on("T(3,10)"), target="T(3,7)")["shown"]
    record = json.loads(shown["certificate"])
    assert ks.verify(record)
    wanted = unoriented_jones(regina.ExampleLink.torus(3, 7))
    assert (shown["name"], unoriented_jones(regina.Link.fromPD(record["pd"]))) == ("T(3,7)", wanted)


def test_too_many_crossings_to_count_give_a_sample(monkeypatch):
    monkeypatch.setattr("knotshadow.explorer.outcomes._FIRST_SAMPLE", 5)
    monkeypatch.setattr("knotshadow.explorer.outcomes._FULL_SAMPLE", 20)
    work = work_on(str([1, 2, 3] * 25), [0] * 75)
    first, last = (a["chart"] for a in answers({**work, "kind": "outcomes"}, lambda *_: None))
    assert first["caption"].startswith("A sample of 5 of the 2^75 resolutions")
    assert last["caption"].startswith("A sample of 20 of")
    assert last["proved"] != "100%"
    assert [bar["label"] for bar in last["bars"]].count("?") == 1
    assert sum(bar["share"] for bar in last["bars"]) == pytest.approx(1)
    assert not all(bar["proved"] for bar in last["bars"])


@pytest.mark.parametrize("target", ["0_1", "3_1", "m3_1", "4_1", "5_2", "m5_2", "7_6"])
def test_a_target_keeps_the_known_crossings(target):
    signs = [1, 0, 1, -1, 0, 0, 0]
    work = work_on("7_6", signs)
    fitting = [each for each in completions(signs) if jones(work, each) == jones_of(target)]
    finding = ask("resolution", work, target=target)
    if fitting:
        assert tuple(finding["shown"]["signs"]) in fitting
        assert ks.verify(json.loads(finding["shown"]["certificate"]))
    else:
        assert finding["refusal"].startswith("No with the 3 known crossings kept: ")


@pytest.mark.parametrize("signs", [[1] * 7, [1, 1, 0, 1, -1, 0, 1], [0, -1, -1, -1, -1, -1, -1]])
@pytest.mark.parametrize("target", ["0_1", "3_1", "m5_2"])
def test_fewest_changes(signs, target):
    def changes(other):
        return np.flatnonzero(np.multiply(signs, other) < 0).tolist()

    work = work_on("7_6", signs)
    wanted = jones_of(target)
    fitting = [each for each in completions([0] * 7) if jones(work, each) == wanted]
    shown = ask("nearest", work, target=target)["shown"]
    assert tuple(shown["signs"]) in fitting
    assert shown["marked"] == changes(shown["signs"])
    assert len(shown["marked"]) == min(len(changes(each)) for each in fitting)


def test_codes_and_figures_say_what_is_unknown():
    work = work_on("9+ 20- 3+ 9- 20+ 3-", [-1, 0, -1])
    pd, gauss = (ask("export", work, format=format) for format in ("pd", "gauss"))
    assert (pd["note"][-12:], gauss["note"][-13:]) == ("--unknown 3.", "--unknown 20.")
    for text, label in ((pd["text"], 3), (gauss["text"], 20)):
        assert ks.spectrum(text, unknown=[label], mirrors=True).counts == {"0_1": 1, "m3_1": 1}
    svg = ask("export", work, format="svg", labels=True, factors=False)["text"]
    assert (len(pictures.centres(svg, "unknown")), pictures.signs(svg)) == (1, [-1, -1])
    assert "tikzpicture" in ask("export", work, format="tikz", labels=False, factors=True)["text"]


def test_a_clicked_diagram_has_a_certificate():
    work = work_on("5_1", [-1, -1, 1, -1, -1])
    record = json.loads(ask("export", work, format="certificate")["text"])
    assert ks.verify(record)
    assert record["pd"] == json.loads(ask("export", work, format="pd")["text"])
    assert unoriented_jones(regina.Link.fromPD(record["pd"])) == jones_of(record["target"])
    with pytest.raises(ks.InputError, match="needs every crossing"):
        ask("export", {**work, "signs": [0, 1, 1, 1, 1]}, format="certificate")


def test_a_file_of_many_rows():
    opened = dropped("knots.txt.gz", gzip.compress(b"3_1\n4_1\n1+ 2-\n5_2\n6_1\n"))
    assert [len(choice["work"]["signs"]) for choice in opened["choices"]] == [3, 4, 5, 6]
    assert "1 row could not be read; the first is knots.txt.gz, line 3" in opened["notes"][0]
    assert len(ask("text", text="3_1\n4_1\n", format="")["choices"]) == 2
    many = dropped("many", b"3_1\n" * 501)
    assert (len(many["choices"]), many["notes"]) == (500, ["only the first 500 rows were read"])


def test_a_traced_curve_keeps_its_shape_and_its_heights():
    path = ROOT / "examples" / "traced_curve.xyz"
    (choice,) = dropped(path.name, path.read_bytes())["choices"]
    (row,) = ks.read_file(path)
    assert partial_diagram_of(choice["work"]).diagram == row.load().diagram
    (curve,) = np.array(choice["work"]["shadow"]["curves"])
    width, height = np.ptp(inside(row.load().shadow).geometry.polygons[0], axis=0)
    assert np.ptp(curve[:, 0]) / np.ptp(curve[:, 1]) == pytest.approx(width / height, rel=0.01)
    assert np.abs(curve).max() < SHEET / 2


def test_no_text_is_taken_for_a_path(tmp_path):
    path = tmp_path / "knot.txt"
    path.write_text("3_1\n")
    work = work_on("3_1", [1, 0, 0])
    for kind, details in (
        ("text", {"text": str(path), "format": ""}),
        ("text", {"text": f"{path}\n{path}", "format": ""}),
        ("file", {"name": str(path), "content": "", "format": ""}),
        ("resolution", {"target": str(path)}),
        ("nearest", {"target": str(path)}),
    ):
        with pytest.raises(ks.InputError):
            ask(kind, work, **details)


def test_work_of_version_1_opens():
    for line in (ROOT / "tests" / "data" / "explorer-work-v1.jsonl").read_text().splitlines():
        stored = json.loads(line)
        work = stored["work"]
        partial = partial_diagram_of({**work, "signs": (work["shown"] or work)["signs"]})
        assert unoriented_jones(regina.Link.fromPD(partial.diagram.pd())) == jones_of(
            stored["link"]
        )
        assert (inside(partial.shadow).geometry is None) == (work["shadow"]["curves"] is None)


@pytest.mark.parametrize("junk", [None, "x", -7, 1e999, [], [[1, 2]], [None], {}, [2**70]])
def test_malformed_questions_are_refused_cleanly(junk):
    work = work_on("3_1", [1, 0, -1])
    track = np.column_stack([trefoil(30).real, trefoil(30).imag]) * 100
    extras = {
        "scene": {},
        "outcomes": {},
        "stroke": {"track": track.tolist(), "pixel": 1, "join": False},
        "example": {"label": "0_1", "example": [1, 1, -1]},
        "nearest": {"target": "3_1"},
        "export": {"format": "svg", "labels": True, "factors": False},
        "file": {"name": "a", "content": "M18x", "format": ""},
    }
    spoilt = [{"shadow": {**work["shadow"], key: junk}} for key in work["shadow"]]
    refused = 0
    for kind, extra in extras.items():
        for change in [{key: junk} for key in ("kind", "shadow", "signs", *extra)] + spoilt:
            try:
                next(answers({**work, **extra, "kind": kind, **change}, lambda *_: None))
            except ks.KnotShadowError:
                refused += 1
    assert refused > 30
