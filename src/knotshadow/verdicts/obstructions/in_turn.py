"""Every no that needs no search. Each holds for all resolutions, and takes linear time."""

from knotshadow.structure.shadow import Shadow
from knotshadow.table.links import Link
from knotshadow.verdicts.nine.criteria import TARGETS
from knotshadow.verdicts.nine.profile import Profile
from knotshadow.verdicts.nine.reasons import explain, split_shadow, wrong_components
from knotshadow.verdicts.obstructions.by_factor import Argument, Obstructions
from knotshadow.verdicts.obstructions.indices import is_proved_not_split
from knotshadow.verdicts.obstructions.reasons import SOURCES, at_least, factors_reason, whole_reason
from knotshadow.verdicts.obstructions.sublinks import (
    linking_obstruction,
    sublink_obstruction,
    triple_obstruction,
)
from knotshadow.verdicts.six_crossings import SOURCE, explain_six
from knotshadow.verdicts.theorems import criterion_of, meets_criterion
from knotshadow.verdicts.verdict import Reason

_SPAN_BOUND = "Kauffman: State models and the Jones polynomial"


def obstruction(profile: Profile, target: Link) -> Reason | None:
    """Why the shadow cannot resolve into the target, if that can be seen without a search.

    Where a theorem decides the target, there is a reason exactly when the answer is no.
    """
    found = apply_obstructions(profile, target)
    return found if isinstance(found, Reason) else None


def apply_obstructions(profile: Profile, target: Link) -> Reason | Obstructions | None:
    """The `obstruction`, or else the sub-sums that are left to each factor.

    None if there is nothing to deal: a theorem says yes, or the target or the shadow is split, or
    the target is the unknot.
    """
    shadow = profile.shadow
    if name := criterion_of(target):
        return None if meets_criterion(profile, name) else _theorem_reason(profile, target, name)
    if reason := _other_shape(shadow, target):
        return reason
    if target.is_unlink or target.is_split or shadow.pieces > 1:
        return None
    obstructions = Obstructions(profile, target)
    return _first_obstruction(shadow, obstructions) or obstructions


def _theorem_reason(profile: Profile, target: Link, name: str) -> Reason:
    """The simplest reason for a theorem's no."""
    if name in TARGETS:
        return explain(profile, name)
    shadow, summands = profile.shadow, target.summands
    return _other_shape(shadow, target) or (
        _too_small(Obstructions(profile, target))
        or linking_obstruction(shadow, summands)
        or triple_obstruction(shadow, summands)
        or explain_six(profile, name)
    )._replace(source=SOURCE)


def _other_shape(shadow: Shadow, target: Link) -> Reason | None:
    """No resolution changes the components, or joins separate pieces."""
    if shadow.components != target.components:
        return wrong_components(shadow.components, target.name, target.components)
    if shadow.pieces > len(target) and all(map(is_proved_not_split, target.summands)):
        return split_shadow(shadow.pieces, target.name, len(target))
    return None


def _first_obstruction(shadow: Shadow, obstructions: Obstructions) -> Reason | None:
    """Try the arguments in turn, simplest first."""
    summands, is_knot = obstructions.summands, shadow.components == 1
    reason = _too_small(obstructions) or (
        _too_low_a_genus(obstructions) if is_knot else linking_obstruction(shadow, summands)
    )
    if reason:
        return reason
    for argument in Argument:
        if obstructions.short_in_all(argument):
            return whole_reason(obstructions, argument)
        if obstructions.apply(argument) and obstructions.is_exact:
            return factors_reason(obstructions, argument)
    if is_knot:
        return None
    return triple_obstruction(shadow, summands) or sublink_obstruction(
        shadow, summands, lambda own, link: obstruction(Profile(own), link)
    )


def _too_small(obstructions: Obstructions) -> Reason | None:
    name, least = obstructions.target.name, obstructions.bounds.crossings
    sizes = obstructions.parts.crossings[obstructions.factors]
    if obstructions.is_link and not sizes.size:
        needed = obstructions.summands[0].components
        sentence = f"no prime factor has all {needed} components, and {name} is prime"
        return Reason("composite", sentence, None, {"needed": needed})
    if len(obstructions.summands) == 1 and obstructions.is_exact:
        size, source = int(sizes.max(initial=0)), None
        have = "no prime factor that could give it has more than"
    else:
        size, source, have = int(sizes.sum()), _SPAN_BOUND, "its prime factors have"
    if size >= least:
        return None
    sentence = f"{name} needs {at_least(obstructions)}{least} crossings, and {have} {size}"
    return Reason("crossings", sentence, source, {"crossings": size, "needed": least})


def _too_low_a_genus(obstructions: Obstructions) -> Reason | None:
    genus, needed = int(obstructions.genus.sum()), obstructions.bounds.genus
    if genus >= needed:
        return None
    sentence = f"its Seifert circles allow genus {genus}, and {obstructions.target.name} has "
    sentence += f"genus {at_least(obstructions)}{needed}"
    circles = int((obstructions.circles.counts - 1).sum()) + 1
    details = {"genus": genus, "needed": needed, "circles": circles}
    return Reason("genus", sentence, SOURCES[Argument.GENUS], details)
