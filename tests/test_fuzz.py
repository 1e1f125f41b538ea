"""The fuzzing harness still runs, and what it has found stays mended."""

import pytest

from fuzz import targets

FINDINGS = [
    # A signalling NaN among single-precision points made NumPy warn.
    ("arrays", bytes.fromhex("070b05070d080c0e03000e030d0f0510040a060b05070d080ca4fffffdffff4c")),
]


@pytest.mark.parametrize("group", targets.GROUPS)
def test_the_seeds_end_in_answers_or_our_own_errors(group):
    seeds = targets.seeds(group)
    assert sum(targets.run(group, seed) for seed in seeds) >= 2


@pytest.mark.parametrize(("group", "data"), FINDINGS)
def test_findings_are_refused_with_our_own_errors(group, data):
    assert not targets.run(group, data)


def test_a_target_is_compared_under_the_spectrums_name_for_it():
    """L2a1|3_1 is listed as 3_1|L2a1."""
    assert targets.run("targets", bytes.fromhex("d98200d982f2"))
