"""Censuses, against the OEIS, Cantarella, Chapman and Mastin, and tables made by brute force."""

import csv
import json
import re
from collections import Counter

import pytest

from examples.conjectures import CONJECTURES, counterexamples
from examples.fertility import descendants, fertile
from knotshadow import (
    InputError,
    LimitError,
    canonical,
    census,
    decide_all,
    families,
    is_prime,
    read,
    resolve,
)
from knotshadow.census.listing import shadow_lines
from knotshadow.census.templates import Template
from tests.oracles import (
    DATA,
    SHARED_DATA,
    nine_rows,
    regina_confirms,
)

A264759 = [1, 1, 2, 3, 10, 27, 101, 364, 1610, 7202, 34659, 170692]
A113201 = [1, 1, 2, 3, 9, 18, 62, 198, 803, 3378]
A008989 = [6, 19, 76, 376, 2194, 14614, 106421, 823832, 6657811]


def count(n, prime):
    return sum(lines.count("\n") for lines in shadow_lines(n, prime, 1))


def test_numbers_of_knot_shadows():
    assert [count(n, True) for n in range(3, 15)] == A264759
    assert [count(n, False) for n in range(3, 11)] == A008989[:-1]


def test_numbers_of_prime_link_shadows():
    """Their duals are the simple quadrangulations of the sphere."""
    assert [len(list(census.shadows(n, prime=True))) for n in range(2, 12)] == A113201


def test_the_shadows_are_those_of_the_reference_table():
    known = {canonical(read(code)) for code, _ in nine_rows()}
    for n, prime in [*((n, False) for n in range(1, 7)), (8, True)]:
        listed = [canonical(shadow) for shadow in census.shadows(n, prime=prime)]
        expected = {s for s in known if s.crossings == n and (is_prime(s) or not prime)}
        assert (set(listed), len(listed)) == (expected, len(expected))
        lines = "".join(shadow_lines(n, prime, None)).splitlines()
        assert [canonical(read(line)) for line in lines] == listed


def test_diagram_totals_and_unknots():
    """The figures are Cantarella, Chapman and Mastin's."""
    found = {n: census.diagrams(n) for n in (3, 6, 7)}
    totals = {n: (result.total, result.counts["0_1"]) for n, result in found.items()}
    assert totals == {3: (36, 34), 6: (35872, 32456), 7: (484088, 422332)}


def published(n):
    """Their rows with mirrors and reverses merged; their handedness of each prime is their own."""
    rows = list(
        csv.reader((SHARED_DATA / "knot-frequencies" / f"{n:02}.csv").read_text().splitlines())
    )
    return rows[0], [
        (re.sub(r"Knot\[(\d+), (\d+)\]r?(m?)", r"\3\1_\2", k).replace("Unknot[]", "0_1"), int(v))
        for k, v in rows[1:]
    ]


@pytest.mark.skipif(not SHARED_DATA.exists(), reason="needs the published table")
@pytest.mark.parametrize("n", range(3, 10))
def test_diagrams_knot_by_knot(n):
    (_, total), rows = published(n)
    expected = Counter()
    for name, number in rows:
        expected["#".join(sorted(name.split("#"), key=lambda s: (s.lstrip("m"), s[0] == "m")))] += (
            number
        )
    result = census.diagrams(n, mirrors=True)
    assert (result.total, result.counts) == (int(total), expected)
    assert {row.grade for row in result} == {"proved"}


@pytest.mark.slow
def test_ten_and_eleven_crossings():
    result = census.diagrams(10)
    assert (result.total, result.counts["0_1"]) == (1_664_142_836, 1_291_291_155)
    assert count(11, False) == A008989[-1]


@pytest.mark.parametrize(
    "row",
    list(csv.DictReader((DATA / "avoiding.tsv").read_text().splitlines(), delimiter="\t")),
    ids=lambda row: row["target"],
)
def test_numbers_of_avoiding_shadows(row):
    for n in range(6, 11):
        found = census.avoiding(row["target"], n)
        assert all(each.proved for each in found)
        assert len(found) == int(row[str(n)])


@pytest.mark.parametrize(
    ("target", "expected"),
    [
        ("3_1", set()),
        ("4_1", {"T(2,p)"}),
        ("5_1", {"S(p1,p2,p3)", "N(2s,2t)"}),
        ("5_2", {"T(2,p)"}),
        ("6_2", {"T(2,p)", "S(p1,p2,p3)", "N(2s,2t)", "S(6_3)", "S(8_18)"}),
    ],
)
def test_the_papers_families_are_rediscovered(target, expected):
    found = [each for n in range(5, 10) for each in census.avoiding(target, n)]
    assert {each.family for each in found} == expected
    assert all(families(each.shadow) for each in found)


def test_a_template_grows_back_into_its_shadow():
    for shadow in census.shadows(9, prime=True):
        template = Template(shadow)
        assert canonical(template.grown(template.lengths)) == canonical(shadow)
        longer = template.grown([length + 2 for length in template.lengths])
        assert (is_prime(longer), longer.components) == (True, shadow.components)


def test_fertile_knots():
    found = descendants(10)
    assert len(found) == 250
    assert fertile(found) == ["0_1", "3_1", "4_1", "5_2", "6_2", "6_3", "7_6"]


def test_bad_sizes():
    with pytest.raises(InputError):
        census.shadows(-1)
    with pytest.raises(LimitError):
        census.diagrams(14)


def test_the_commands(cli):
    assert cli("census", "shadows", 3, "--prime").out.count("\n") == 1
    assert cli("census", "shadows", 0).out == "()\n"
    (record,) = cli("census", "diagrams", 4, "--json").records
    assert (record["total"], record["links"][1]["name"], record["links"][1]["count"]) == (
        276,
        "3_1",
        10,
    )
    outcome = cli("census", "avoiding", "4_1", "--crossings", 7, "--json")
    assert [json.loads(line)["family"] for line in outcome.out.splitlines()] == ["T(2,p)"]


def test_a_contact_sheet(cli, tmp_path):
    assert cli("census", "avoiding", "6_2", "--crossings", 7, "-o", tmp_path / "a.svg").status == 0
    assert (tmp_path / "a.svg").read_text().count("S(p1,p2,p3)") == 2


@pytest.mark.slow
@pytest.mark.parametrize("n", range(2, 13))
def test_a_confirmed_witness_for_every_yes_on_every_prime_shadow(n):
    for shadow in census.shadows(n, prime=True):
        for name, verdict in decide_all(shadow).items():
            assert not verdict or regina_confirms(resolve(shadow, name).pd, name), (shadow, name)


@pytest.mark.parametrize("target", CONJECTURES)
def test_the_conjectures_on_small_shadows(target):
    assert [counterexamples(target, n)[1] for n in range(2, 11)] == [set()] * 9
