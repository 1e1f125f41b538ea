"""The paper's spelling and KnotInfo's PD codes."""

from collections import Counter

import numpy as np
import pytest

import knotshadow.reading.codes.plain
import knotshadow.structure.shadow
from knotshadow import InputError, LimitError, equivalent, read, torus_shadow
from knotshadow.structure._labels import gauss_visits, pd_visits
from tests.oracles import PAPER_KNOT, PAPER_LINK


@pytest.mark.parametrize("code", [PAPER_KNOT, PAPER_LINK, "()", "(), 0+ 0-, ()"])
def test_a_code_comes_back_as_it_went_in(code):
    assert read(code).gauss() == code


@pytest.mark.parametrize("digits", [9, 18, 19, 30, 5000])
def test_labels_of_any_size(digits):
    big = "9" * digits
    code = f"{big}+ 2- 3+ {big}- 2+ 3-"
    assert read(code).gauss() == code
    assert equivalent(read(f"[[{big},5,2,4],[3,{big},4,6],[5,3,6,2]]"), torus_shadow(3))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1+ 2+ 1- 2-", "not planar: it has 2 faces where 4 are needed"),
        ("1+ 2- 3+ 1+ 2+ 3-", r"crossing 1 has the sign \+ twice"),
        ("1+ 2- 1-", "crossing 2 occurs once"),
        ("1+ 1- 1+ 1-", "crossing 1 occurs 4 times"),
        ("900+ 900- 900+ 900-", "crossing 900 occurs 4 times"),
        ("1+ 2- ? 1- 2+", "character 7"),
        ("[[1,5,2,4],[3,1,4,6],[5,3,6,1]]", "edge 1 occurs three times and edge 2 once"),
        ("[[1,2,1,2]]", "not planar"),
        ("  ", "empty"),
    ],
)
def test_errors_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("count", [8, 1000, 5000])
def test_labels_are_paired_only_if_each_occurs_twice(count):
    random = np.random.default_rng(count)
    for changes in [0, 1, 2, 3] * 20:
        labels = random.permutation(count) // 2
        minus = np.zeros(count, np.uint8)
        labels[random.integers(count, size=changes)] = random.integers(count // 2, size=changes)
        minus[np.unique(labels, return_index=True)[1]] = 1
        is_paired = set(Counter(labels.tolist()).values()) == {2}
        found = gauss_visits(labels, minus)
        assert (found is not None) == (pd_visits(labels) is not None) == is_paired
        if found:
            visits, _, names = found
            assert (names[visits >> 1] == labels).all()


def test_the_size_limit_is_applied_before_the_labels_are_matched(monkeypatch):
    assert knotshadow.structure.shadow.MAX_CROSSINGS >= 5 * 10**7
    for module in (knotshadow.structure.shadow, knotshadow.reading.codes.plain):
        monkeypatch.setattr(module, "MAX_CROSSINGS", 10)
    with pytest.raises(LimitError, match="11 crossings"):
        read("1+ " * 22)
