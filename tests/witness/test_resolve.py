"""Witnesses, each confirmed by Regina."""

import json
import pickle

import numpy as np
import pytest

from benchmarks import shapes
from knotshadow import (
    TARGETS,
    NoResolutionError,
    connected_sum,
    decide_all,
    nutcracker_shadow,
    read,
    resolve,
    torus_shadow,
    verify,
)
from knotshadow.structure.braids import closed_braid
from tests.oracles import (
    PAPER_KNOT,
    congruent_copy,
    nine_rows,
    regina_confirms,
    regina_link,
    table_link,
    unoriented_jones,
    with_curls,
)


def confirmed(shadow, name, **options):
    witness = resolve(shadow, name, **options)
    assert witness.diagram.shadow is shadow
    assert verify(json.dumps(witness.record()))
    assert regina_confirms(witness.pd, name), (shadow, name)
    return witness


@pytest.mark.parametrize("part", range(4))
def test_every_yes_of_the_table_has_a_witness(part):
    for code, names in nine_rows()[part::4]:
        shadow = read(code)
        for name in sorted(names):
            confirmed(shadow, name)


def braid(strands, components):
    word = np.random.default_rng(strands).integers(1, strands, 240)
    return shapes.with_components(word, strands, components)


def simple_curves():
    """A closed pure braid: no component crosses itself."""
    return closed_braid([1, 1, 2, 2] * 20 + [1, 2] * 30 + [2, 1, 1, 2] * 20).shadow


FAMILIES = {
    "torus knot": lambda: torus_shadow(301),
    "two simple curves": lambda: torus_shadow(300),
    "three simple curves": simple_curves,
    "pretzel": lambda: shapes.columns(101, 51, 71),
    "one even column": lambda: shapes.columns(100, 51, 71),
    "two even columns": lambda: shapes.columns(100, 50, 71),
    "three even columns": lambda: shapes.columns(100, 50, 2),
    "four columns": lambda: shapes.columns(1, 51, 71, 31),
    "nutcracker": lambda: nutcracker_shadow(100, 120),
    "sum": lambda: connected_sum(shapes.trefoils(90), read("6_2"), shapes.nested_curls(50)),
    **{f"Turk's head {k}": lambda k=k: shapes.turks_head(240, k) for k in (1, 2, 3)},
    **{f"grid {k}": lambda k=k: shapes.grid(200, k) for k in (1, 2, 3)},
    **{f"braid {s}": lambda s=s: braid(s, 1 + s % 3) for s in range(3, 11)},
}


@pytest.mark.parametrize("family", FAMILIES)
def test_families_of_a_few_hundred_crossings(family):
    shadow = FAMILIES[family]()
    names = [name for name, verdict in decide_all(shadow).items() if verdict]
    assert names
    for name in names:
        assert len(confirmed(shadow, name).core) <= 24


def test_a_small_feature_in_a_long_twist_is_kept():
    shadow = shapes.columns(20_001, 2, 1)
    for name in ("4_1", "6_2"):
        assert len(resolve(shadow, name).certificate["moves"]) <= shadow.crossings


def test_signs_are_in_the_users_labels_and_either_hand_can_be_asked_for():
    code = congruent_copy(with_curls(PAPER_KNOT, 3, 1), 4)
    for name in ("3_1", "m3_1"):
        witness = resolve(code, name)
        assert unoriented_jones(regina_link(code, witness.signs)) == unoriented_jones(
            table_link(name)
        )


def test_seeds():
    shadow = shapes.grid(400)
    first, again, other = (resolve(shadow, "6_2", seed=seed).record() for seed in (1, 1, 2))
    assert first == again != other
    assert verify(pickle.loads(pickle.dumps(resolve(shadow, "3_1"))))


def test_a_no_has_nothing_to_show():
    with pytest.raises(NoResolutionError, match=r"torus shadow T\(2,7\)"):
        resolve(torus_shadow(7), TARGETS[1])


@pytest.mark.parametrize(("target", "nearest"), [("5_2", False), ("8_19", False), ("0_1", True)])
def test_a_seed_may_be_any_whole_number(target, nearest):
    assert regina_confirms(resolve("8_18", target, nearest=nearest, seed=2**70).pd, target)
