"""Conway's notation and the families, against KnotInfo, Regina and Spherogram's tangles."""

import random

import pytest
import regina
import snappy
import spherogram

from knotshadow import InputError, LimitError, parse, read, read_diagram, to_regina, torus_shadow
from tests.oracles import mirrored_jones, regina_diagram, table_link, unoriented_jones
from tests.reading.samples import linked, same_diagram, table_rows

# Three cells are malformed, 12n_68's is that of 12n_70, and 12n_221's has ten crossings.
SLIPS = {"12a_1288", "12n_135", "12n_317", "12n_68", "12n_221"}
COLUMNS = ("knotinfo", "conway_notation", "montesinos_notation", "pretzel_notation")


def jones(text, format=None):
    return unoriented_jones(regina_diagram(parse(text, format).diagram))


def either_hand(link):
    return unoriented_jones(link), mirrored_jones(unoriented_jones(link))


@pytest.mark.parametrize("step", [7, pytest.param(1, marks=pytest.mark.slow)])
def test_knotinfos_columns(step):
    algebraic = 0
    for name, pd, conway, montesinos, pretzel in table_rows(*COLUMNS)[::step]:
        if not conway or name in SLIPS:
            continue
        link = linked(pd)
        if set(conway) & set(".:*"):
            with pytest.raises(InputError, match=r"basic polyhedron [0-9]+\*"):
                parse(conway, "conway")
            continue
        algebraic += 1
        assert parse(conway, "conway").shadow.crossings == link.size(), name
        assert jones(conway, "conway") in either_hand(link), name
        assert not montesinos.startswith("K") or jones(montesinos) in either_hand(link), name
        assert not pretzel.startswith("P") or jones(pretzel) == unoriented_jones(link), name
    assert algebraic > 1200 / step


@pytest.mark.slow
def test_conways_cells_are_not_mutants_of_their_knots():
    """Polynomials cannot see a tangle turned over; SnapPy's canonical triangulation can."""
    compared = 0
    for name, pd, conway, *_ in table_rows(*COLUMNS):
        if conway.count(";") > 1 and not set(conway) & set(".:*") and name not in SLIPS:
            codes = parse(conway, "conway").diagram.pd(), linked(pd).pdData()
            ours, theirs = (snappy.Link(code).exterior() for code in codes)
            if theirs.volume() > 1:
                assert ours.isometry_signature() == theirs.isometry_signature(), name
                compared += 1
    assert compared > 900


def random_tangle(chance, depth):
    """A text, and the same tangle as Spherogram builds it, up to flypes and turning parts over."""
    if not depth:
        twists = [chance.choice([-3, -2, -1, 1, 2, 3]) for _ in range(chance.randint(1, 3))]
        # Brackets keep each minus to its own twist.
        text = " ".join(f"({twist})" for twist in twists)
        tangle = spherogram.RationalTangle(twists[0])
        for twist in twists[1:]:
            tangle = tangle.invert() + spherogram.RationalTangle(twist)
        return text, tangle
    texts, parts = zip(*(random_tangle(chance, chance.randrange(depth)) for _ in "ab"), strict=True)
    if chance.random() < 0.5:
        return f"({texts[0]}),({texts[1]})", parts[0].invert() + parts[1].invert()
    return f"({texts[0]})-(({texts[1]}))", parts[0].invert() + -parts[1]


def test_random_tangles_against_spherogram():
    chance = random.Random(1)
    for _ in range(60):
        text, tangle = random_tangle(chance, 2)
        link = tangle.numerator_closure()
        expected = regina.Link.fromPD(link.PD_code(min_strand_index=1))
        # Spherogram's crossing 1 is our -1.
        assert jones(f"-({text})", "conway") == unoriented_jones(expected), text


def test_the_determinant_of_a_rational_link_is_its_numerator():
    chance = random.Random(2)
    for _ in range(100):
        twists = [chance.randint(-3, 3) for _ in range(chance.randint(1, 6))]
        above, below = 1, 0
        for twist in twists:
            above, below = twist * above + below, above
        terms = jones(f"C({','.join(map(str, twists))})")
        assert abs(sum(value * 1j**exponent for exponent, value in terms)) == abs(above), twists


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("[2112]", "C(2,1,1,2)"),
        ("2\\,1\\,1\\,2", "C(2 1 1 2)"),
        ("1*2112", "C[2,1,1,2]"),
        ("[11]", "C(11)"),
        ("[10 2]", "C(10,2)"),
        ("-21", "C(-2,-1)"),
        ("-2 1", "C(-2,-1)"),
        ("2 -3 2", "C(2,-3,2)"),
        ("3, 3, 2-", "3,3,-1 -1"),
        ("3,3,21-", "P(3,3,-3)"),
        ("3;3;3;2--", "3,3,-2 1,-1 1"),
        ("3,3,2+", "P(3,3,2,1)"),
        ("3,3,2+ + ", "3,3,2+2"),
        ("1,1-", "(1,1)+(-1)"),
        ("11,3,2", "Pretzel(11, 3, 2)"),
        ("-2,3,7", "the (-2,3,7)-pretzel knot"),
        ("-2,3,7", "$P_{-2,3,7}$"),
        ("3,21,-2", "K(1/3;2/3;-1/2)"),
        ("2 2", 'ConwayNotation["22"]'),
        ("2 2", "Conway: 22"),
    ],
)
def test_spellings_of_one_diagram(first, second):
    other = parse(second, None if second[0].isalpha() or second[0] == "$" else "conway").diagram
    assert same_diagram(parse(first, "conway").diagram, regina_diagram(other))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("P(-2,3,7)", "12n_242"),
        ("P(-2,3,5)", "10_124"),
        ("P(-1,-1,-1)", "3_1"),
        ("T(3,5)", "10_124"),
        ("T(-5,3)", "m10_124"),
        ("T(-3,-4)", "8_19"),
        ("TorusKnot[4,3]", "8_19"),
        ("T(2,5)", "5_1"),
        ("T_{2,-5}", "m5_1"),
        ("T(2,3) # mT(3,4)", "3_1#m8_19"),
        ("P(3,0,-3)", "3_1#m3_1"),
    ],
)
@pytest.mark.filterwarnings("ignore:a sum of names")
def test_hands_are_knotinfos(text, name):
    link = regina_diagram(read_diagram(text))
    assert unoriented_jones(link) == unoriented_jones(table_link(name))


@pytest.mark.parametrize(("p", "q"), [(2, 4), (6, 2), (3, 3), (4, 6), (7, 3), (1, 5)])
def test_torus_links_are_reginas(p, q):
    expected = regina.ExampleLink.torus(p, q)
    link = regina_diagram(read_diagram(f"T({p},{q})"))
    assert link.jones() == expected.jones()
    assert link.size() == link.writhe() == (min(p, q) - 1) * max(p, q)


def test_a_sum_of_bare_shadows_is_refused_with_a_way_out():
    with pytest.raises(InputError, match=r"S\(5,3,3\) is a bare shadow.*connected_sum"):
        read("3_1#S(5,3,3)")


def test_the_papers_torus_family_stays_a_shadow():
    assert parse("T(2,7)") == (torus_shadow(7), None, ())
    assert isinstance(to_regina("T(2,7)"), regina.ModelLinkGraph)


@pytest.mark.parametrize(
    ("text", "crossings", "components"),
    [("C(0)", 0, 2), ("P(0)", 0, 1), ("P(0,0,0)", 0, 3), ("P(2,2)", 4, 2), ("P[2,2]", 0, 1)],
)
def test_degenerate_tangles(text, crossings, components):
    assert (read(text).crossings, read(text).components) == (crossings, components)


@pytest.mark.parametrize(
    ("text", "format", "message"),
    [
        ("8*2:.20", "conway", r"polyhedron 8\*"),
        ("$10^{**}2$", "conway", r"polyhedron 10\*\*"),
        (".2.20", "conway", r"polyhedron 6\*"),
        ("3,,2", "conway", "character 3: expected a twist"),
        ("(3,2", "conway", "expected a closing"),
        ("3,2+,2", "conway", "character 5"),
        ("3-", "conway", "after the minus"),
        ("3,3,2-1", "conway", "could be a twist of this column"),
        ("3,21,2-", None, "--format conway"),
        ("[(3;2)(21;2)]", None, "--format conway"),
        ("[(3;2)(3;2)]", None, "--format gauss or --format conway"),
        ("[3;21;2]", None, "--format braid or --format conway"),
        ("[313]", None, "--format braid or --format conway"),
        ("[3]", None, "--format braid.*--format conway"),
        ("[2112]", None, "--format conway"),
        ("P()", None, "expected integers"),
        ("T(0,3)", None, "nonzero"),
        ("K(2/4)", None, "lowest terms"),
    ],
)
def test_refusals(text, format, message):
    with pytest.raises(InputError, match=message):
        parse(text, format)


@pytest.mark.parametrize(
    ("text", "note"),
    [("11", "one twist"), ("20,3", "each digit"), ("-2 3", "all of it"), ("[4,2]", "continued")],
)
def test_choices_are_noted(text, note):
    assert note in parse(text, "conway").notes[0]


def test_without_the_flag_other_notations_keep_their_texts():
    assert (read("2 2").crossings, parse("[1 2]").shadow.components) == (1, 1)
    assert "--format conway" in parse("[1 2]").notes[0]
    assert (read("(1,2)(1,2)").crossings, parse("[1 1 1 4 4]").shadow.components) == (2, 4)


def test_long_twists_and_deep_brackets():
    assert read("P(1000001,-3,5)").crossings == 1_000_009
    depth = 20_000
    assert parse("(2," * depth + "2" + ")" * depth, "conway").shadow.crossings == 2 * depth + 2
    assert parse("-(" * depth + "3" + ")" * depth, "conway").diagram == read_diagram("C(3)")
    with pytest.raises(LimitError, match="characters"):
        parse("(" * 6_000_000, "conway")
