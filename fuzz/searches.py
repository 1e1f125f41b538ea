"""Groups for the kernels that name, count and search. Independent methods must agree."""

from collections import Counter
from itertools import islice

import numpy as np

import knotshadow as ks
from knotshadow.invariants._halves import INSTRUCTION_SETS
from knotshadow.invariants.halves import Halves
from knotshadow.invariants.jones import jones_pair
from knotshadow.resolutions.exhaustive import Resolutions
from knotshadow.structure.braids import closed_braid
from knotshadow.table.targets import read_link

TARGETS = "6_1 6_3 7_2 7_6 8_19 8_20 3_1#3_1 3_1#m3_1 3_1#4_1 L6a1 L6a2 L7n1 L6a4 L7a7"
TARGETS += " 3_1#L2a1 L2a1#L2a1 3_1|0_1 L2a1|0_1 3_1|m3_1 L2a1|3_1 T(2,12) T(2,15)"


def _diagram(data, most):
    """Each byte is a letter of a braid, or in one case of eight a twist of up to nine."""
    word = []
    for byte in data:
        word += [(1 + byte % 5) * (1 if byte & 8 else -1)] * (2 + byte % 8 if byte >= 224 else 1)
    return closed_braid(word[:most] or [1])


def _by_jones_value(result):
    counts = Counter()
    for row in result:
        counts[jones_pair(row.example)[0]] += row.count
    return counts


def names(data):
    """Name a diagram of any size, and count some of its resolutions in both ways."""
    diagram = _diagram(data[2:], 140)
    found = ks.identify(diagram)
    if found.link and (values := jones_pair(diagram, 100_000)):
        assert values.own == read_link(found.link).jones_value
    if diagram.crossings <= 40 and len(data) > 2:
        labels = diagram.shadow.labels.tolist()[:: 1 + data[0] % 4][: data[1] % 10]
        unknown = {k: [0.5, 0.9, 1.0][k % 3] for k in labels} if data[0] & 4 else labels
        both = (ks.spectrum(diagram, unknown=unknown, mirrors=True, quick=q) for q in (False, True))
        proved, quick = map(_by_jones_value, both)
        assert proved == quick


def targets(data):
    """A verdict on a target beyond the nine must be the spectrum's."""
    if len(data) < 3:
        return
    diagram, names = _diagram(data[2:], 12 if data[1] & 1 else 60), TARGETS.split()
    target = names[data[0] % len(names)]
    unknown = diagram.shadow.labels.tolist()[: data[1] >> 4] if data[1] & 2 else None
    verdict = ks.decide(diagram, target, unknown=unknown, timeout=0.3)
    if verdict.answer is not None and (diagram.crossings <= 12 or (unknown and len(unknown) < 8)):
        counts = ks.spectrum(diagram, unknown=unknown, mirrors=True).counts
        assert verdict.answer == (read_link(target).name in counts)
    if verdict.answer and data[1] & 4:
        assert ks.verify(ks.resolve(diagram, target, unknown=unknown, nearest=True, timeout=0.3))


def halves(data):
    """Every instruction set must find the pairs that have the value of a known resolution."""
    if len(data) < 4:
        return
    diagram = _diagram(data[3:], 24 + data[0] % 8)
    signs = diagram.signs * (np.arange(diagram.crossings) % 16 < data[1] % 16 - 8)
    if (
        not (name := ks.identify(diagram).link)
        or (both := Halves(diagram.shadow, signs)).work > 1e9
    ):
        return
    list(both.grow())
    link, found = read_link(name), []
    for instructions in INSTRUCTION_SETS:
        pairs = np.concatenate([each for _, (each,) in both.matching([link], instructions)])
        found.append(sorted(pairs.tolist()))
    assert found[0]
    assert all(each == found[0] for each in found)
    assert (both.brackets.jones_values(both.rows(*pairs[:99].T)) == link.jones_value).all()
    for _, _, rows in islice(Resolutions(diagram.shadow, signs).matching([link], bool), data[2]):
        assert not rows.size or (both.brackets.jones_values(rows[:9]) == link.jones_value).all()


def drawn_targets(data):
    """A diagram resolves into itself, whatever is made of it as a target."""
    diagram = _diagram(data, 22)
    assert ks.decide(diagram.shadow, diagram, timeout=0.3).answer is not False
    assert ks.verify(ks.resolve(diagram, diagram, timeout=0.3), into=diagram)


def seeds():
    random = np.random.default_rng(0)
    return [bytes([k, 17 * k % 256]) + random.bytes(4 + k * k // 3) for k in range(20)]
