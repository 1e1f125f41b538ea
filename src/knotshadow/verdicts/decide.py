"""Decide whether one shadow resolves into a target."""

import warnings
from functools import partial
from typing import TYPE_CHECKING

from knotshadow.reading.parse import Source, as_reading, read
from knotshadow.structure.diagram import Diagram
from knotshadow.support.arrays import as_number, whole_number
from knotshadow.support.errors import InputError, InputWarning
from knotshadow.support.progress import Progress
from knotshadow.verdicts.nine.criteria import TARGETS
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.nine.reasons import explain
from knotshadow.verdicts.verdict import Verdict

if TYPE_CHECKING:
    from knotshadow.reading.unknown import Unknown
    from knotshadow.structure.partial_diagram import PartialDiagram

DEFAULT_TIMEOUT = 30.0


def check_search(seed: int, timeout: float | None) -> tuple[int, float | None]:
    """The seed and the timeout as Python's numbers; refuse arguments that no search can take."""
    seed, seconds = whole_number(seed, "the seed"), as_number(timeout)
    if timeout is not None and not (seconds is not None and seconds >= 0):
        raise InputError(f"the timeout must be a number of seconds, not {timeout!r}")
    return seed, seconds


def judge(
    profile: Profile,
    target: str,
    seed: int = 0,
    timeout: float | None = DEFAULT_TIMEOUT,
    given: Diagram | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """The verdict on a shadow whose factors are known. A diagram of it may be `given` to try."""
    seed, timeout = check_search(seed, timeout)
    if target in TARGETS:
        return Verdict(target, profile.answers[target], partial(explain, profile, target))
    # The table and the search are loaded only when a target needs them.
    from knotshadow.support.clock import Clock
    from knotshadow.verdicts.search.verdict import searched_verdict
    from knotshadow.witness.target import read_target

    wanted = read_target(target)
    return searched_verdict(profile, wanted, seed, Clock(timeout, progress), given)


def judge_partial(
    diagram: "PartialDiagram",
    target: str,
    seed: int = 0,
    timeout: float | None = DEFAULT_TIMEOUT,
    progress: Progress | None = None,
    *,
    nearest: bool = False,
) -> Verdict:
    """The verdict on a diagram whose known crossings are kept."""
    if diagram.unknown.all() and not nearest:
        given = Diagram(diagram.shadow, diagram.given) if diagram.given.all() else None
        return judge(Profile(diagram.shadow), target, seed, timeout, given, progress)
    from knotshadow.support.clock import Clock
    from knotshadow.verdicts.partial.answer import partial_verdict
    from knotshadow.witness.target import read_target

    (seed, timeout), wanted = check_search(seed, timeout), read_target(target)
    return partial_verdict(diagram, wanted, seed, Clock(timeout, progress), nearest)


def told_target(target: Source) -> str:
    """A public function's target as a text. Where it may be misread, the caller is warned."""
    if isinstance(target, str) and target in TARGETS:
        return target
    from knotshadow.witness.target import read_target, target_text

    for remark in read_target(text := target_text(target)).warnings:
        warnings.warn(remark, InputWarning, stacklevel=3)
    return text


def decide(
    shadow: Source,
    target: Source,
    *,
    unknown: "Unknown | None" = None,
    seed: int = 0,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Verdict:
    """Whether some choice of over and under turns a shadow into the target.

    The target is a name, such as ``3_1#L2a1`` or ``T(2,15)|0_1``, or anything that `read_diagram`
    takes. The nine `TARGETS` and L6a2 to L6a5 take linear time. Any other is searched for, from
    `seed`, and is undecided if `timeout` seconds do not settle it.

    With `unknown`, the first argument is a diagram, of which only the crossings with those labels
    may change; ``"all"`` frees every one. Every target is then searched for, and its hand matters.

    >>> decide("8_18", "3_1#m3_1")
    <Verdict 3_1#m3_1 yes: a resolution was found, and proved by ... checked moves>
    >>> from knotshadow import pretzel_shadow
    >>> decide(pretzel_shadow(3, 1, 3), "5_1")
    <Verdict 5_1 no: it is the pretzel shadow S(3,1,3)>
    >>> decide("5_1", "m3_1", unknown=[1, 2])
    <Verdict m3_1 no: ... 2 unknown crossings excludes it; only its mirror image 3_1 can be had>
    """
    target = told_target(target)
    if unknown is None:
        reading = as_reading(shadow)
        return judge(Profile(reading.shadow), target, seed, timeout, reading.diagram)
    from knotshadow.reading.unknown import read_partial

    return judge_partial(read_partial(shadow, unknown), target, seed, timeout)


def decide_all(shadow: Source) -> dict[str, Verdict]:
    """The verdicts on all of `TARGETS`, by name, in linear time.

    >>> from knotshadow import torus_shadow
    >>> [name for name, verdict in decide_all(torus_shadow(7)).items() if verdict]
    ['3_1', '5_1']
    """
    profile = Profile(read(shadow))
    return {target: judge(profile, target) for target in TARGETS}
