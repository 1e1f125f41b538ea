"""Regina's and Spherogram's objects, and Python's lists."""

import subprocess
import sys

import numpy as np
import pytest
import regina
import snappy

from knotshadow import (
    InputError,
    InputWarning,
    equivalent,
    identify,
    parse,
    read,
    read_diagram,
    to_regina,
    to_spherogram,
)
from tests.comparing import diagram_key
from tests.oracles import free_circles, regina_diagram
from tests.reading.samples import random_diagrams, same_diagram


def test_round_trips():
    for diagram in random_diagrams(100, seed=4):
        link = regina_diagram(diagram)
        assert to_regina(diagram) == link
        assert regina_diagram(read_diagram(link)) == link
        assert diagram_key(read_diagram(to_spherogram(diagram))) == diagram_key(diagram)
        if not free_circles(link):
            assert equivalent(read(to_regina(diagram.shadow)), diagram.shadow)


@pytest.mark.parametrize("name", ["3_1", "K11n34", "L6n1"])
def test_snappy_links_keep_their_handedness(name):
    link = snappy.Link(name)
    assert same_diagram(read_diagram(link), regina.Link.fromPD(link.PD_code(min_strand_index=1)))


def test_lists_and_arrays():
    pd = [[1, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2]]
    for source in pd, np.array(pd), tuple(map(tuple, pd)), list(np.array(pd)):
        assert read_diagram(source).pd() == pd
    for source in [4, 6, 2], [(4, 6, 2)], [1, 1, 1], ([(4, 6, 2)], [True, True, False]):
        assert read(source).crossings == 3


def test_what_is_no_shadow_is_refused():
    endless = []
    endless.append(endless)
    virtual = regina.Link.fromData([1, 1], [[1, 2, -1, -2]])
    for source in None, 3, b"3_1", {}, ["3_1"], endless, [10**30], virtual, regina.Link():
        with pytest.raises(InputError):
            read(source)
    with pytest.raises(InputError, match="free circle"):
        to_regina("1+ 1-, ()")


def test_a_plain_code_imports_no_other_reader():
    program = (
        "import sys; from knotshadow.cli.main import main; main(['decide', '1+ 1-']);"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"regina", "spherogram", "scipy", "shapely", "tqdm", "csv"}
    assert not {*heavy, "knotshadow.reading.text.code_lists"} & set(loaded)


@pytest.mark.parametrize("printed", [str, repr, regina.Link.brief])
def test_links_as_regina_prints_them(printed, cli, tmp_path):
    diagrams = [diagram for diagram in random_diagrams(60, seed=5) if diagram.crossings]
    links = list(map(regina_diagram, diagrams))
    for link in links:
        assert regina_diagram(read_diagram(printed(link))) == link
    examples = regina.ExampleLink.trefoilLeft(), regina.ExampleLink.borromean()
    for chosen in examples[:1], examples[1:], examples[1:] * 3:
        (path := tmp_path / "links.txt").write_text("\n".join(map(printed, chosen)) + "\n")
        names = {1: "m3_1", 3: "L6a4"}
        assert cli("identify", path).out.splitlines() == [
            f"{path}, line {number}: {names[link.countComponents()]}"
            for number, link in enumerate(chosen, 1)
        ]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("++ ( ^0 _1 ^2 _0 ^1 _2 )", "must be 0 to 1"),
        ("++ ( ^0 _5 ) ( _0 ^5 )", "must be 0 to 1"),
        ("+ ( )", "must be 0 to 0"),
        ("++ ( ^0 ^1 _0 _1 )", "not planar"),
        ("++ ( ^0 _1 ) ( ^0 ^1 )", "over"),
        (repr(snappy.Link("4_1")), "paste its PD_code"),
        ("Knot represented by 8 crossings", "paste its PD_code"),
        ("Link with 3 components represented by 15 crossings", "paste its PD_code"),
    ],
)
def test_printouts_that_give_no_link(text, error):
    with pytest.raises(InputError, match=error):
        read(text)


def test_a_reading_serves_as_a_source():
    times = np.linspace(0.25, 2 * np.pi - 0.25, 80)
    chain = np.column_stack(
        [
            np.sin(times) + 2 * np.sin(2 * times),
            np.cos(times) - 2 * np.cos(2 * times),
            np.sin(3 * times),
        ]
    )
    for closure, link in ("direct", "3_1"), ("outward", "0_1"):
        with pytest.warns(InputWarning, match="looks open"):
            assert identify(parse(chain, closure=closure)).link == link
