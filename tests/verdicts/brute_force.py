"""Partly known diagrams, by trying every resolution in Regina."""

import itertools
import math
import random
import re
from functools import cache

import pytest
import regina

from knotshadow import (
    Diagram,
    decide,
    read,
    resolve,
    verify,
)
from knotshadow.structure.braids import closed_braid
from knotshadow.table import entries
from tests.oracles import (
    mirrored_jones,
    regina_diagram,
    table_link,
    unoriented_jones,
    with_curls,
    with_summand,
)

# No other link of these sizes has the `invariants` of one of these.
KNOTS = ["0_1", "3_1", "m3_1", "4_1", "5_2", "m5_2", "6_2", "3_1#3_1", "3_1#m3_1", "m3_1#4_1"]
TARGETS = {
    1: KNOTS,
    2: ["unlink(2)", "L2a1", "L4a1", "mL4a1", "L5a1", "mL5a1"],
    3: ["unlink(3)", "L6a4", "L6n1", "mL6n1"],
}


def invariants(link):
    """The Jones polynomial alone would take L9n15 for L2a1."""
    return unoriented_jones(link), abs(link.linking()) if link.countComponents() == 2 else 0


@cache
def invariants_of(name):
    unlink = re.fullmatch(r"unlink\((\d)\)", name)
    return invariants(regina.Link(int(unlink[1])) if unlink else table_link(name))


def seeded_diagram(seed, size=11):
    """Prime or not, with curls, twists and up to three components."""
    chance, names = random.Random(seed), entries.names()[4:250] + entries.names()[12970:13200]
    while True:
        strands = chance.randint(2, 5)
        word = [chance.randrange(1, strands) for _ in range(chance.randint(4, size))]
        shadow = closed_braid(word).shadow
        if seed % 3 == 0:
            shadow = entries.diagram(chance.choice(names)).shadow
        if seed % 4 == 0:
            shadow = read(with_curls(with_summand(shadow, read("3_1"), seed), 1, seed))
        if shadow.components <= 3:
            return Diagram(shadow, [chance.choice([1, -1]) for _ in range(shadow.crossings)])


def by_brute_force(diagram, free):
    """The sets of changed labels that give each value of the invariants."""
    labels, found = diagram.shadow.labels.tolist(), {}
    for count in range(len(free) + 1):
        for changed in itertools.combinations(free, count):
            signs = diagram.signs * [-1 if label in changed else 1 for label in labels]
            link = regina_diagram(Diagram(diagram.shadow, signs))
            found.setdefault(invariants(link), []).append(changed)
    return found


def check_against_brute_force(seed, most_free):
    diagram, chance = seeded_diagram(seed), random.Random(seed)
    labels = diagram.shadow.labels.tolist()
    free = sorted(chance.sample(labels, min(len(labels), chance.randint(2, most_free))))
    confidences = {label: chance.choice([0.2, 0.5, 0.6, 0.7, 0.99]) for label in free}
    found = by_brute_force(diagram, free)

    def probability(changed):
        return math.prod(1 - p if label in changed else p for label, p in confidences.items())

    for name in TARGETS[diagram.components]:
        ways, verdict = found.get(invariants_of(name), []), decide(diagram, name, unknown=free)
        assert verdict.answer == bool(ways), (seed, name)
        if not ways:
            jones, linking = invariants_of(name)
            mirrored = mirrored_jones(jones), linking
            assert ("only its mirror" in str(verdict.reason)) == (mirrored in found), (seed, name)
            continue
        assert resolve(diagram, name, unknown=free).changes in ways
        fewest = resolve(diagram, name, unknown=free, nearest=True)
        assert fewest.changes in ways
        assert (len(fewest.changes), fewest.fewest) == (len(ways[0]), True), (seed, name)
        assert verify(fewest, shadow=diagram)
        likeliest = resolve(diagram, name, unknown=confidences, nearest=True)
        assert likeliest.changes in ways
        assert likeliest.fewest
        assert probability(likeliest.changes) == pytest.approx(max(map(probability, ways)))
