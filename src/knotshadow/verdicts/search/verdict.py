"""The verdict on a target that is not spelt as one of the nine."""

from functools import partial

from knotshadow.structure.diagram import Diagram
from knotshadow.support.clock import Clock
from knotshadow.support.words import counted
from knotshadow.verdicts.nine.criteria import TARGETS
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.nine.reasons import explain
from knotshadow.verdicts.search.whole_shadow import solve
from knotshadow.verdicts.six_crossings import explain_six
from knotshadow.verdicts.theorems import criterion_of
from knotshadow.verdicts.verdict import Reason, Verdict
from knotshadow.witness.target import Target
from knotshadow.witness.witness import witness_of


def searched_verdict(
    profile: Profile, target: Target, seed: int, clock: Clock, given: Diagram | None
) -> Verdict:
    """A yes has its checked witness, unless it is for one of the nine or the time ran out."""
    name, criterion = target.name, criterion_of(target.link)
    if criterion in TARGETS:
        return Verdict(name, profile.answers[criterion], partial(explain, profile, criterion))
    signs = given.signs if given else None
    answer, reason, solution = solve(profile, target.link, seed, clock, signs)
    if criterion and answer is None:
        # The theorem says yes, and only the witness is missing.
        return Verdict(name, True, partial(explain_six, profile, criterion))
    if reason:
        return Verdict(name, answer, reason)
    witness = witness_of(profile.shadow, target, solution)
    moves = len(witness.certificate["moves"])
    core = profile.shadow.labels[list(witness.core)].tolist()
    sentence = f"a resolution was found, and proved by {counted(moves, 'checked move')}"
    reason = Reason("witness", sentence, None, {"moves": moves, "core": core})
    return Verdict(name, True, reason, witness)
