"""Targets beyond the nine, against reference spectra, Regina and the table itself."""

import json

import numpy as np
import pytest

from benchmarks import shapes
from knotshadow import (
    Diagram,
    InputError,
    UndecidedError,
    connected_sum,
    decide,
    read,
    read_diagram,
    resolve,
    to_spherogram,
    torus_shadow,
    verify,
)
from knotshadow.resolutions.exhaustive import Resolutions
from knotshadow.structure.braids import closed_braid
from knotshadow.structure.faces import crossing_words
from knotshadow.support.answer import Answer
from knotshadow.support.clock import Clock
from knotshadow.table import entries
from knotshadow.table.targets import read_link
from knotshadow.witness.confirm import Confirmation, _namer_refutes
from tests.oracles import DATA, regina_confirms


def test_verdicts_agree_with_the_reference_spectra():
    for line in (DATA / "spectra.jsonl").read_text().splitlines():
        expected = json.loads(line)
        shadow = read(expected["code"])
        names = {*entries.names()[:85], *expected["counts"], "10_132", "11n_19", "11n_42", "11n_57"}
        for name in sorted(names):
            assert decide(shadow, name).answer is (name in expected["counts"]), name


@pytest.mark.parametrize(
    ("shadow", "target", "kind"),
    [
        ("7_4", "L6a1", "components"),
        ("1+ 1-, ()", "L6a1", "split"),
        (connected_sum(torus_shadow(7), torus_shadow(7)), "8_1", "crossings"),
        (shapes.columns(101, 101, 101), "6_3", "genus"),
        (connected_sum(read("7_2"), read("7_4")), "6_3", "genus"),
        ("L8a2", "L6a3", "linking"),
        (shapes.chain(40), "unlink(2)", "components"),
        (connected_sum(read("L7a1"), torus_shadow(2)), "L6a4", "composite"),
        (torus_shadow(101), "6_1", "braid"),
        ("8_18", "6_2#3_1", "crossings"),
        ("9_40", "8_17", "exhaustive"),
        ("8_9", "4_1#4_1", "braid"),
        (connected_sum(torus_shadow(9), torus_shadow(3)), "3_1#3_1#3_1", "braid"),
    ],
)
def test_a_no_says_which_argument_it_rests_on(shadow, target, kind):
    verdict = decide(shadow, target)
    assert (verdict.answer, verdict.reason.kind) == (False, kind)


@pytest.mark.parametrize(
    ("shadow", "target"),
    [
        ("8_18", "3_1#m3_1"),
        (connected_sum(torus_shadow(3), read("8_18"), read("7_2")), "3_1#3_1#m3_1#5_2"),
        (read("1+ 2- 3+ 11+ 12- 21+ 22- 23+ 21- 22+ 23- 13+ 11- 12+ 13- 1- 2+ 3-"), "3_1#m3_1"),
        (connected_sum(shapes.grid(100), shapes.grid(60)), "4_1#5_2#m6_1"),
        (torus_shadow(101), "m9_1"),
        (shapes.random_prime(300), "8_17"),
        (shapes.random_prime(200, 2), "L7n1"),
        (shapes.random_prime(200, 3), "L6a4"),
        (shapes.random_prime(200, 4), "L8n8"),
    ],
)
def test_a_yes_comes_with_a_witness(shadow, target):
    assert decide(shadow, target).reason.kind == "witness"
    assert regina_confirms(resolve(shadow, target).pd, target)


def test_unknots_and_unlinks():
    assert resolve("()", "0_1").pd == []
    assert verify(resolve(shapes.grid(500), "unknot"))
    witness = resolve(f"{shapes.grid(30, 3)}, ()", "unlink(4)")
    assert (witness.target, witness.certificate["circles"]) == ("0_1|0_1|0_1|0_1", 1)
    assert decide(shapes.chain(40), "unlink(21)")


def test_table_shadows_resolve_into_their_own_links():
    for name in entries.names()[1::331]:
        assert decide(name, "m" + name), name


def test_out_of_time_is_undecided():
    verdict = decide(shapes.grid(500), "13a_4000", timeout=0)
    assert (verdict.answer, verdict.reason.kind) == (None, "timeout")
    with pytest.raises(UndecidedError):
        bool(verdict)


def test_other_spellings_of_the_nine_use_their_theorems():
    assert decide("7_4", "mK5a2").reason.kind == "families"


@pytest.mark.parametrize(
    "target", ["3_9", "3_1#", "41", "1+ 2- 3+ 1- 2+ 3-", "[[1,2,3]]", "U0", None]
)
def test_bad_targets(target):
    with pytest.raises(InputError):
        decide("3_1", target)


def test_a_twin_with_the_same_complement_is_told_apart_by_linking_numbers():
    """Here a link with linking numbers 1, 2, 3 has the Jones value of L8n3, which has 1, 1, 2."""
    code = (
        "1+ 4- 6- 7- 9+ 10+ 11- 12+ 13- 14+ 17- 18+, 1- 2- 3- 5+ 6+ 8+, "
        "2+ 4+ 8- 10- 11+ 12- 13+ 14- 15- 16+ 17+ 18- 19- 3+ 5- 7+ 9- 15+ 16- 19+"
    )
    link, confirmation = read_link("L8n3"), Confirmation(read(code), 0, Clock())
    found = Resolutions(read(code), np.zeros(19, np.int8)).matching([link], bool)
    rows = np.concatenate([rows for _, _, rows in found if rows.size])
    matches = rows[confirmation._linked_rightly(rows, link)]
    assert len(matches) < len(rows)
    between = np.ptp(crossing_words(read(code)), axis=1) > 0
    distinct = {signs[between].tobytes(): signs for signs in matches}
    linking = {
        str(
            sorted(
                np.abs(to_spherogram(Diagram(read(code), signs)).linking_matrix()).ravel().tolist()
            )
        )
        for signs in distinct.values()
    }
    assert linking == {"[0, 0, 0, 1, 1, 1, 1, 2, 2]"}
    assert regina_confirms(resolve(code, "L8n3").pd, "L8n3")


@pytest.mark.parametrize("unknown", [None, range(1, 12)])
@pytest.mark.parametrize("target", ["3_1#8_20", "3_1#8_18"])
def test_a_no_for_a_sum_is_unconditional(target, unknown):
    verdict = decide("12a_60", target, unknown=unknown)
    assert (verdict.answer, verdict.reason.kind) == (False, "exhaustive")
    assert str(verdict.reason).split(";")[0].endswith("excludes it")


@pytest.mark.filterwarnings("ignore:a sum of names")
def test_too_few_crossings_do_not_refute_a_sum_that_does_not_alternate(monkeypatch):
    """5_1 shares its Jones and Alexander polynomials with 10_132, which has more crossings."""

    def answers(shown, sought):
        diagram, link = read_diagram(shown), read_link(sought)
        assert read_link(shown).jones_value == link.jones_value
        confirmation = Confirmation(diagram.shadow, 0, Clock())
        return [answer for _, answer in confirmation.settle(diagram.signs[None], link)]

    monkeypatch.setattr("knotshadow.naming.geometry.differs", lambda *_: False)
    assert answers("3_1#5_1", "3_1#m10_132") == []
    # Without moves only the sizes are left, and they are enough for a prime alone.
    monkeypatch.setattr("knotshadow.naming.decompositions.TOOLS", 0)
    assert answers("5_1", "m10_132") == []
    assert answers("3_1#5_1", "3_1#m10_132") == [Answer.UNDECIDED]


@pytest.mark.parametrize(
    ("name", "is_refuted"), [("8_19#8_20", False), ("7_1#9_1", True), ("3_1#8_19", True)]
)
def test_beyond_the_table_refutes_a_larger_sum_only_if_it_alternates(name, is_refuted):
    """T(3,7) has 14 crossings, too many for naming by elimination."""
    assert _namer_refutes(closed_braid([1, 2] * 7), read_link(name)) is is_refuted
