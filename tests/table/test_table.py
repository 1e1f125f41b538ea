"""The table and its names, against the database-knotinfo package and SnapPy."""

import gzip
import re

import pytest
import regina

from knotshadow import InputError
from knotshadow.table.entries import aliases, diagram, entry, names
from knotshadow.table.names import numbering_notes, table_name
from scripts import build_table
from tests.oracles import is_hyperbolic, mirrored_jones, regina_diagram, unoriented_jones


def test_the_script_makes_the_shipped_table():
    assert gzip.decompress(build_table.TABLE.read_bytes()).decode() == build_table.table_text()


def test_sizes_are_those_of_the_published_tables():
    assert len(names()) == 12_966 + 1_424 + 1
    knots = [entry(name).crossings for name in names() if entry(name).components == 1]
    assert [knots.count(n) for n in range(3, 14)] == [1, 1, 2, 3, 7, 21, 49, 165, 552, 2176, 9988]
    assert entry("L6n1") == ("L6n1", 6, 3, False, None, None)
    assert entry("8_19") == ("8_19", 8, 1, False, 3, "reversible")
    assert (diagram("0_1").crossings, diagram("0_1").components) == (0, 1)


def test_each_orientation_of_a_link_has_its_own_pd():
    for row in list(build_table.source_rows("linkinfo"))[::7]:
        labels = [int(label) for label in re.findall(r"\d+", row["pd_notation_vector"])]
        assert [label for x in diagram(row["name"]).pd() for label in x] == labels


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("3_1", ["K3a1", "3a_1", "3a1", "Knot[3, 1]", "$3_{1}$", "3₁", "Trefoil", " 3_1\n"]),
        ("11n_34", ["K11n34", "11n34", "11n_{34}", "Knot[11,NonAlternating,34]", "k11n034"]),
        ("L6n1", ["l6n1", "6^3_3", "6_3^3", "6^{3}_{3}", "6³₃", "L6n1{0, 1}"]),
        ("L2a1", ["Link[2,Alternating,1]", "Hopf link"]),
        ("10_86", ["K10a84"]),
    ],
)
def test_spellings(name, spellings):
    assert {table_name(text) for text in spellings} == {name}


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("3_9", "did you mean 3_1"),
        ("10_166", "10_165"),
        ("K3_1", "census"),
        ("11_34", "11a_34 or 11n_34"),
        ("14n_1", "13n_5110"),
        ("trefiol", "trefoil"),
        ("5.2", "5_2"),
        ("L6n1{0}", r"L6n1\{0,0\}"),
        ("1 0_1", "not in the table"),
    ],
)
def test_unknown_names_get_advice(text, advice):
    with pytest.raises(InputError, match=advice):
        table_name(text)


def same_link(ours, theirs):
    import snappy

    first, second = snappy.Link(diagram(ours).pd()).exterior(), snappy.Link(theirs).exterior()
    return abs(first.volume() - second.volume()) < 1e-6


@pytest.mark.parametrize("name", ["10_83", "10_86", "10_162", "10_163", "10_164", "10_165"])
def test_notes_say_what_snappy_means(name):
    (note,) = numbering_notes(name)
    assert same_link(note.split()[-1], name)
    assert not same_link(name, name)


@pytest.mark.slow
def test_other_names_agree_with_snappy():
    import snappy

    by_volume = 0
    for alias, name in aliases().items():
        theirs = alias if "^" in alias else "K" + alias.replace("_", "")
        link = snappy.Link(theirs)
        jones = unoriented_jones(regina.Link.fromPD(link.PD_code(min_strand_index=1)))
        ours = unoriented_jones(regina_diagram(diagram(name)))
        assert ours in (jones, mirrored_jones(jones)), alias
        if is_hyperbolic(link.exterior()):
            assert same_link(name, theirs), alias
            by_volume += 1
    assert by_volume > 0.9 * len(aliases())
