"""Targets that are diagrams, sums of links or split, and their certificates of version 2."""

import copy
import json
import pickle
import re
from itertools import product

import numpy as np
import pytest
import regina

import knotshadow as ks
from benchmarks import shapes
from benchmarks.search import planted
from knotshadow.invariants.jones import jones_pair
from knotshadow.table import entries
from knotshadow.table.indices import table_indices
from knotshadow.table.links import Drawing, drawn_summand
from knotshadow.table.targets import composed, read_link, summand_diagram
from knotshadow.verdicts.fractions.arithmetic import cover_of
from knotshadow.verdicts.obstructions import indices as facts
from knotshadow.witness import checker
from knotshadow.witness.target import read_target
from tests.naming.disguises import inflated
from tests.oracles import DATA, REGINA_7_4, regina_diagram, regina_simplify, unoriented_jones

TREFOIL = [[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]]
# Neither alternating nor arborescent nor a torus knot
UNNAMED = "[1,1,-2,1,-2,3,2,2,1,-3,2,-3,2,2,-3]"


@pytest.mark.parametrize(
    ("shadow", "target", "version"),
    [
        ("T(4,6)", "3_1#L2a1", 1),
        ("T(3,8)", "T(3,4)", 1),
        ("T(2,41)", "mT(2,21)", 2),
        ("T(3,10)", "T(7,3)", 2),
        ("P(101,103,105)", "P(-3,5,7)", 2),
        ("T(4,6)", "3_1|0_1", 2),
        (shapes.random_polygons(120, 4), "3_1#L2a1|4_1|0_1", 2),
        ("1+ 2- 3+ 1- 2+ 3-, (), 4+ 5-, 4- 5+", "L2a1|m3_1|0_1", 2),
        ("T(5,21)", "T(3,7)#3_1", 2),
        ("T(4,8)", "T(4,4)", 2),
    ],
)
def test_a_yes_has_a_certificate_and_the_targets_jones_polynomial(shadow, target, version):
    witness = ks.resolve(ks.read(shadow), target, timeout=None)
    assert witness.certificate["version"] == version
    assert ks.verify(json.dumps(witness.record()), shadow=shadow, into=target)
    found, wanted = (regina_diagram(d) for d in (witness.diagram, witness.target_diagram))
    for _ in range(20):
        regina_simplify(found)
    assert unoriented_jones(found) == unoriented_jones(wanted)


def test_a_diagram_that_has_a_name_is_that_name():
    assert ks.decide("7_4", TREFOIL).reason.kind == "factor"
    assert ks.resolve("T(3,5)", ks.read_diagram("T(3,-4)")).target == "m8_19"
    assert read_target("[1,1,1,3,3]").name == "3_1|L2a1"


def test_a_tangled_target_is_simplified_in_its_certificate():
    target = inflated(ks.read_diagram("T(3,7)"), 0)
    witness = ks.resolve("T(3,8)", target)
    held = witness.certificate["target"]
    assert (held["pd"], json.loads(witness.target)) == (target.pd(), target.pd())
    assert held["moves"]
    assert ks.verify(pickle.loads(pickle.dumps(witness)), into="T(3,7)")
    with pytest.raises(ks.CertificateError, match="is not shown to be mT"):
        ks.verify(witness, into="mT(3,7)")


def test_a_target_with_no_name_is_found_where_it_is_planted_and_nowhere_else():
    assert not facts.is_proved_prime(read_target(UNNAMED).link.only_summand)
    assert ks.verify(ks.resolve(planted(UNNAMED, 30), UNNAMED, timeout=None), into=UNNAMED)
    shadow = shapes.random_polygons(15, 1, 3)
    wanted = unoriented_jones(regina_diagram(ks.read_diagram(UNNAMED)))
    for row in ks.spectrum(shadow, mirrors=True):
        assert unoriented_jones(regina_diagram(row.example)) != wanted
    assert ks.decide(shadow, UNNAMED).answer is False


@pytest.mark.filterwarnings("ignore:a sum of names")
def test_a_sum_in_disguise_is_not_denied_to_two_factors(monkeypatch):
    """Taken as one summand, 5_2#6_2 fits in neither factor of its own shadow."""
    disguises = (inflated(ks.read_diagram("5_2#6_2"), seed) for seed in range(200))
    hidden = next(each for each in disguises if ks.is_prime(each.shadow))
    summand = drawn_summand(0, "the target", Drawing(hidden, *jones_pair(hidden)))
    target = read_target("T(3,7)")._replace(link=type(read_link("0_1")).prime(summand))
    monkeypatch.setattr("knotshadow.witness.target.read_target", lambda text: target)
    monkeypatch.setattr("knotshadow.witness.confirm._LONG", 1)
    monkeypatch.setattr("knotshadow.naming.geometry.differs", lambda *_: False)
    assert ks.decide(ks.read("5_2#6_2"), "it").answer is None
    assert ks.decide("5_2#6_2", "it", unknown=[1, 2, 7]).answer is None
    assert ks.decide(ks.read("7_1#7_1"), "it").answer is False


@pytest.mark.filterwarnings("ignore:the target is a connected sum")
@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("T(3,7)#L2a1|0_1", "T(3,7)|L2a1"),
        ("T(3,7)#3_1|0_1", "T(3,7)|3_1"),
        ("T(3,7)|5_1", "T(3,7)|m10_132"),
    ],
)
def test_split_links_with_one_jones_polynomial_are_told_apart_by_their_pieces(one, other):
    diagrams = {name: read_target(name).diagram for name in (one, other)}
    assert read_target(one).link.jones_value == read_target(other).link.jones_value
    for given, target in product(diagrams, repeat=2):
        assert ks.decide(diagrams[given], target, unknown=[1, 2]).answer is (given == target)


@pytest.mark.parametrize(
    ("shadow", "target", "kind"),
    [
        ("T(3,301)", "P(-3,5,7)", "braid"),
        ("T(3,301)", "T(4,5)", "braid"),
        ("P(101,103,105)", "T(2,21)", "genus"),
        ("P(101,103,106)", "T(4,5)", "bridge"),
        ("P(3,301,303)", "P(5,5,7)", "fractions"),
        ("T(2,19)", "T(2,21)", "crossings"),
        ("T(4,1002)", "3_1|4_1", "pieces"),
        ("T(4,102)", "4_1#L2a1", "knots"),
        ("L8a2", "T(2,12)", "crossings"),
        (ks.connected_sum(ks.read("T(2,40)"), ks.read("L2a1")), "L4a1#L4a1", "linking"),
        ("1+ 2-, 1- 2+, (), ()", "L2a1|L2a1", "split"),
    ],
)
def test_a_no_needs_no_search_at_any_size(shadow, target, kind):
    verdict = ks.decide(ks.read(shadow), target, timeout=0 if kind != "pieces" else None)
    assert (verdict.answer, verdict.reason.kind) == (False, kind)


def test_what_is_computed_from_a_diagram_agrees_with_the_table():
    with_fractions = sharp = 0
    for name in entries.names()[1:400:3] + entries.names()[400::97]:
        summand = read_link("m" * (len(name) % 2) + name).only_summand
        diagram, known = summand_diagram(summand), table_indices(summand)
        found = facts.indices(drawn := drawn_summand(0, name, Drawing(diagram, 0, 0)))
        # Elsewhere the table may have only a lower bound.
        if summand.components == 1 and summand.crossings < 13:
            assert found.bridge == known.bridge if found.fractions else found.bridge <= known.bridge
        assert all(a <= b for a, b in zip(found.braid, known.braid, strict=True)), name
        assert found.sublinks == known.sublinks, name
        assert facts.least_crossings(drawn) <= summand.crossings
        if summand.components == 1:
            assert facts.least_genus(drawn) <= facts.least_genus(summand)
        if found.fractions:
            assert cover_of(found.fractions) == cover_of(known.fractions), name
            with_fractions += 1
        if len(found.fractions) == 1:
            # Murasugi: the bound of Morton, Franks and Williams is sharp for two-bridge links.
            assert found.braid == known.braid, name
            sharp += 1
    assert with_fractions > 80
    assert sharp > 40


@pytest.mark.skipif(not REGINA_7_4, reason="needs Regina 7.4 to reverse one component")
@pytest.mark.parametrize("text", ["P(-3,5,7)", "P(4,-5,6)", "P(2,2,-4,4,3)", "C(3,1,4,1,5,2)"])
def test_braid_bounds_are_those_of_reginas_homfly_polynomial(text):
    summand, bounds = read_target(text).link.only_summand, []
    for reversals in product((False, True), repeat=summand.components - 1):
        link = regina.Link.fromPD(ks.read_diagram(text).pd())
        for component in np.flatnonzero(reversals).tolist():
            link.reverse(link.component(component + 1))
        terms = re.split(" [+-] ", str(link.homflyAZ()))
        powers = [int(p[2] or 1) if (p := re.search(r"x(\^(-?\d+))?", t)) else 0 for t in terms]
        bounds.append(max((max(powers) - min(powers)) // 2 + 1, facts.indices(summand).bridge))
    assert list(facts.indices(summand).braid) == sorted(bounds)


def test_stored_certificates_of_version_2_still_verify():
    assert all(map(ks.verify, (DATA / "certificates-v2.jsonl").read_text().splitlines()))


def edited(record, **changes):
    record = copy.deepcopy(record)
    record["certificate"]["target"].update(changes)
    return record


def test_false_certificates_of_version_2_are_rejected():
    record = ks.resolve(shapes.grid(80, 2), "3_1|4_1").record()
    others = {
        name: ks.resolve(shapes.grid(80, 2), name).certificate["target"]
        for name in ("3_1#4_1|0_1", "m3_1|4_1", "3_1|0_1")
    }
    for held in others.values():
        with pytest.raises(ks.CertificateError, match="do not end at the target's diagram"):
            checker.check(edited(record, **held))
    with pytest.raises(ks.CertificateError, match="2 split pieces, and the target has 3"):
        checker.check(edited(record, circles=1))
    with pytest.raises(ks.CertificateError, match="in the target's diagram, move 1"):
        checker.check(edited(record, moves=[["split", 4, 5]]))
    with pytest.raises(ks.CertificateError, match="target is not 3_1#4_1"):
        ks.verify({**record, "target": "3_1#4_1|0_1"})
    with pytest.raises(ks.CertificateError, match="not shown to be"):
        ks.verify(ks.resolve("7_4", "3_1"), into="m3_1")


def test_a_linked_component_cannot_be_lifted():
    unlink = {"pd": [], "circles": 2, "moves": []}
    certificate = {"format": checker.FORMAT, "version": 2, "circles": 0, "target": unlink}
    for slot in range(4, 12):
        record = {"target": "0_1|0_1", "pd": [[4, 1, 3, 2], [2, 3, 1, 4]]}
        record["certificate"] = {**certificate, "moves": [["lift", slot]]}
        with pytest.raises(ks.CertificateError, match="a lifted component is under"):
            checker.check(record)


@pytest.mark.parametrize(
    ("target", "error", "message"),
    [
        (ks.read("3_1"), ks.InputError, "the target: this is a shadow"),
        ("T(2,251)", ks.LimitError, "251 crossings, and the limit is 250"),
        ("T(3,1001)", ks.LimitError, "2,002 crossings, and the limit is 2,000"),
        ("T(9,9)", ks.LimitError, "9 components"),
        ("3_1x", ks.InputError, "did you mean"),
    ],
)
def test_a_bad_target_is_refused_with_its_cause(target, error, message):
    with pytest.raises(error, match=message):
        ks.decide("3_1", target)


def test_every_command_takes_a_target_from_a_file(cli, tmp_path):
    (path := tmp_path / "target.txt").write_text(f"{ks.read_diagram('T(3,7)').pd()}\n")
    assert cli("decide", "T(3,8)", "--into", path, "--json").records[0]["resolves"] == {
        str(path): True
    }
    (proof := tmp_path / "proof.json").write_text(
        cli("resolve", "T(3,8)", "--into", path, "--json").out
    )
    assert cli("verify", proof, "--into", path).status == 0
    assert cli("verify", proof, "--into", "T(3,7)").status == 0
    assert "not shown to be 8_19" in cli("verify", proof, "--into", "8_19").err
    mirrored = cli("resolve", "T(3,8)", "--into", path, "--mirror", "--json").out
    assert ks.verify(mirrored, into="mT(3,7)")
    assert cli("draw", "T(3,8)", "--into", path, "-o", tmp_path / "figure.svg").status == 0
    assert "resolved into the target" in (tmp_path / "figure.svg").read_text()
    path.write_text(f"{TREFOIL}\n")
    by_file = cli("census", "avoiding", path, "--crossings", 5, "--json")
    assert by_file.out == cli("census", "avoiding", "3_1", "--crossings", 5, "--json").out
    assert "is 3_1" in by_file.err
    path.write_text(f"{TREFOIL}\n{TREFOIL}\n")
    assert "--into takes one diagram, and this has more" in cli("decide", "3_1", "--into", path).err


def test_a_census_takes_sums_and_split_links():
    for name in ("3_1|0_1", "3_1#L2a1"):
        shadows = ks.census.shadows(7, prime=True, components=2)
        expected = {ks.canonical(s) for s in shadows if name not in ks.spectrum(s).counts}
        assert {each.shadow for each in ks.census.avoiding(name, 7, jobs=1)} == expected


def test_a_sum_whose_parts_are_split_unseen_proves_no_name():
    """The diagram is 3_1|4_1. Both it and 3_1#4_1|0_1 are cut into 4_1 and a tangled 3_1|0_1."""
    record = json.loads((DATA / "forged-certificate.json").read_text())
    checker.check(record)
    with pytest.raises(ks.CertificateError, match="target is not 3_1#4_1"):
        ks.verify(record)
    assert ks.verify({**record, "target": "3_1|4_1"})


def test_codes_are_joined_as_names_are():
    assert read_target("[1,1,1] # 4_1 | [-1,-1]").name == "3_1#4_1|L2a1"


def test_the_knots_of_a_mirrored_links_components_are_mirrored():
    """One component is the shadow of 8_18, which gives 3_1#m3_1 but not 3_1#3_1."""
    shadow = ks.read([int(letter) for letter in "3223322332112312132112321321123213332232"])
    for target in ("m3_1#mL11n70", "3_1#L11n70"):
        assert ks.verify(ks.resolve(shadow, target, timeout=None), into=target)


def test_a_piece_that_stays_unproved_ends_the_search(monkeypatch):
    """The two pretzel knots are mutants, which only SnapPy's covers could tell apart."""
    monkeypatch.setattr("knotshadow.naming.geometry.differs", lambda *_: False)
    monkeypatch.setattr("knotshadow.witness.confirm._LONG", 1)
    monkeypatch.setattr("knotshadow.witness.confirm._LONGER", 1)
    monkeypatch.setattr("knotshadow.verdicts.search.one_factor._EFFORT", 1)
    shadow = composed([[ks.read_diagram("P(3,3,5,5,7)")], [ks.read_diagram("T(3,8)")]]).shadow
    verdict = ks.decide(shadow, "T(3,7)|P(3,5,3,5,7)", timeout=None)
    assert (verdict.answer, verdict.reason.kind) == (None, "unproved")


def test_a_diagram_that_stands_for_several_links_gets_a_warning():
    keychain = "O1+ U2+ O3+ U4+ O5+ U6+, U1+ O2+, U3+ O4+, U5+ O6+"
    with pytest.warns(ks.InputWarning, match="may name more than one link"):
        ks.decide(shapes.chain(6), keychain)
