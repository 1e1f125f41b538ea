"""The obstructions in words, with the circles, seeds and twists from which to check them."""

from typing import Any

import numpy as np

from knotshadow.structure.tangles import columns_of
from knotshadow.support.words import counted, listed
from knotshadow.table.links import ConnectedSum, Link
from knotshadow.verdicts.obstructions.by_factor import Argument, Obstructions
from knotshadow.verdicts.obstructions.indices import indices
from knotshadow.verdicts.verdict import Reason

SOURCES = {
    Argument.GENUS: "Seifert: Über das Geschlecht von Knoten",
    Argument.BRAID: (
        "Yamada: The minimal number of Seifert circles equals the braid index of a link"
    ),
    Argument.BRIDGE: (
        "Blair, Kjuchukova, Velazquez and Villanueva: "
        "Wirtinger systems of generators of knot groups"
    ),
    Argument.FRACTIONS: (
        "Conway: An enumeration of knots and links; Schubert: Knoten mit zwei Brücken"
    ),
}
_SCHUBERT_ON_SUMS = "Schubert: Die eindeutige Zerlegbarkeit eines Knotens in Primknoten"
_SOURCES_FOR_SUMS = {
    Argument.BRAID: "Birman and Menasco: Studying links via closed braids IV",
    Argument.BRIDGE: "Schubert: Über eine numerische Knoteninvariante",
    Argument.FRACTIONS: _SCHUBERT_ON_SUMS,
}
_MONTESINOS = "Montesinos: Seifert manifolds that are ramified two-sheeted cyclic coverings"
_NOUNS = {
    Argument.CROSSINGS: "crossings",
    Argument.GENUS: "genus",
    Argument.BRAID: "Seifert circles",
    Argument.BRIDGE: "seed edges",
    Argument.FRACTIONS: "fractions",
}
_FACTORS_IN_DETAILS, _ROWS_IN_DETAILS, _COLUMNS_IN_SENTENCE = 20, 200, 8


def at_least(obstructions: Obstructions) -> str:
    """The table's indices are exact, but those of a diagram are only bounds."""
    return "at least " * obstructions.target.is_drawn


def whole_reason(obstructions: Obstructions, argument: Argument) -> Reason:
    """The reason for `Obstructions.short_in_all`. There are fewer factors than the index needed."""
    factors = [
        _record(obstructions, part, [argument])
        for part in np.flatnonzero(obstructions.factors).tolist()
    ]
    count = 1 + sum(len(factor[argument.measure]) - 1 for factor in factors)
    subject = "it" if len(obstructions.parts) == 1 else "without its curls it"
    return _bound_reason(obstructions, argument, subject, count, factors)


def factors_reason(obstructions: Obstructions, argument: Argument) -> Reason:
    """The reason for a no from `Obstructions.apply`, which this argument brought."""
    if obstructions.eligible.size != 1 or obstructions.is_link_sum:
        return _many_factors(obstructions)
    part = int(obstructions.eligible[0])
    alone = len(obstructions.parts) == 1
    subject = "it" if alone else "the only prime factor that could give it"
    factor = _record(obstructions, part, [argument])
    if argument is Argument.FRACTIONS:
        return _fractions_reason(obstructions, subject, factor)
    if "orientations" in factor:
        return _orientations_reason(obstructions, subject, factor)
    measure = factor[argument.measure]
    count = len(measure) if isinstance(measure, list) else measure
    return _bound_reason(obstructions, argument, subject, count, [factor])


def _record(obstructions: Obstructions, part: int, arguments: list[Argument]) -> dict[str, Any]:
    """A factor, and what some arguments found in it. An edge goes by the visit that it leaves."""
    parts = obstructions.parts
    crossings, (label,) = int(parts.crossings[part]), parts.labels(part, 1)
    record: dict[str, Any] = {"label": label, "crossings": crossings}
    if Argument.GENUS in arguments:
        record["genus"] = int(obstructions.genus[part])
    if Argument.BRAID in arguments and obstructions.is_link:
        record["orientations"] = [
            {
                "reversed": parts.spell(parts.starts[each.reversed_words].tolist()),
                "circles": parts.spell(each.circles),
            }
            for each in obstructions.narrow_orientations
        ]
    elif Argument.BRAID in arguments:
        record["circles"] = parts.spell(obstructions.circles.of(part))
    if Argument.BRIDGE in arguments:
        record["seeds"] = parts.spell(obstructions.seeds.of(part))
    if Argument.FRACTIONS in arguments and (tree := obstructions.tree(part)):
        trees, root = tree
        twists = record["twists"] = trees.forest.twists(root, crossings, _ROWS_IN_DETAILS)
        if twists and (columns := columns_of(twists)) is not None:
            record["columns"] = columns
    return record


def _source(obstructions: Obstructions, arguments: list[Argument]) -> str | None:
    sources = [SOURCES.get(argument) for argument in arguments]
    montesinos = any(len(indices(summand).fractions) > 1 for summand in obstructions.summands)
    if Argument.FRACTIONS in arguments and montesinos:
        sources.append(_MONTESINOS)
    if len(obstructions.summands) > 1:
        sources += [_SOURCES_FOR_SUMS.get(argument) for argument in arguments]
    return "; ".join(filter(None, sources)) or None


def _bound_reason(
    obstructions: Obstructions,
    argument: Argument,
    subject: str,
    count: int,
    factors: list[dict[str, Any]],
) -> Reason:
    name, bounds = obstructions.target.name, obstructions.bounds
    if argument is Argument.BRAID:
        needed = bounds.circles
        sentence = (
            f"{subject} has {count} Seifert circles, and every diagram of {name} has at least "
            f"{needed}, by its braid index"
        )
    elif argument is Argument.BRIDGE:
        needed = bounds.seeds
        sentence = (
            f"{subject} has {count} seed edges that spread to all others, so no resolution needs "
            f"more than {count} bridges, and {name} needs at least {needed}"
        )
    elif argument is Argument.GENUS:
        needed = bounds.genus
        sentence = f"{subject} allows genus {count} by its Seifert circles, and {name} has "
        sentence += f"{at_least(obstructions)}{needed}"
    else:
        needed = bounds.crossings
        sentence = (
            f"{name} needs {at_least(obstructions)}{needed} crossings, and {subject} has {count}"
        )
    details = {argument.measure: count, "needed": needed, "factors": factors}
    return Reason(argument.value, sentence, _source(obstructions, [argument]), details)


def _orientations_reason(
    obstructions: Obstructions, subject: str, factor: dict[str, Any]
) -> Reason:
    name, braid = obstructions.target.name, indices(obstructions.summands[0]).braid
    ways, count = len(factor["orientations"]), len(factor["orientations"][-1]["circles"])
    theirs = sum(index <= count for index in braid)
    sentence = (
        f"{subject} has {count} Seifert circles or fewer in {ways} of its {len(braid)} "
        f"orientations, and the braid index of {name} is that low in "
        f"{f'at most {theirs}' if theirs else 'none'}"
    )
    details = {
        "circles": count,
        "needed": braid[ways - 1],
        "braid_indices": list(braid),
        "factors": [factor],
    }
    return Reason(Argument.BRAID.value, sentence, SOURCES[Argument.BRAID], details)


def _fractions_reason(obstructions: Obstructions, subject: str, factor: dict[str, Any]) -> Reason:
    shape = "is arborescent (built from twists by sums and stacks)"
    if (columns := factor.get("columns")) is not None:
        singles, *_ = factor["twists"]
        columns = columns + [1] * min(singles, _COLUMNS_IN_SENTENCE + 1)
        if not factor["columns"]:
            shape = f"is the torus shadow T(2,{factor['crossings']})"
        elif len(columns) > _COLUMNS_IN_SENTENCE:
            count = len(factor["columns"]) + singles
            shape = f"is a pretzel shadow with {count:,} columns"
        else:
            shape = f"is a pretzel shadow with columns {listed([str(c) for c in columns])}"
    fractions = _fractions(obstructions.summands)
    wanted = listed([" + ".join(terms) for terms in fractions.values()])
    sentence = (
        f"{subject} {shape}, and no way to twist it gives the "
        f"fraction{'s' * (wanted.count('/') > 1)} {wanted} of {obstructions.target.name}"
    )
    details = {"fractions": fractions, "factors": [factor]}
    return Reason(
        Argument.FRACTIONS.value, sentence, _source(obstructions, [Argument.FRACTIONS]), details
    )


def _fractions(summands: ConnectedSum) -> dict[str, list[str]]:
    return {_name((s,)): [f"{p}/{q}" for p, q in indices(s).fractions] for s in summands}


def _many_factors(obstructions: Obstructions) -> Reason:
    """Each factor has lost some sub-sums, and what they keep does not add up to the target."""
    assert obstructions.sub_sums is not None
    name, count = obstructions.target.name, obstructions.eligible.size
    left, lost = next(iter(obstructions.left_after.values())), {}
    for argument, after in obstructions.left_after.items():
        if (changed := after != left).any():
            lost[argument] = changed
        left = after
    factors = []
    for place, part in enumerate(obstructions.eligible[:_FACTORS_IN_DETAILS].tolist()):
        kept = [
            obstructions.sub_sums.sums_by_number[number]
            for number in obstructions.sub_sums.members(int(left[place]))
        ]
        record = _record(
            obstructions, part, [argument for argument in lost if lost[argument][place]]
        )
        factors.append({**record, "may_give": [_name(each) for each in kept if each]})
    nouns = [_NOUNS[argument] for argument in lost] or [_NOUNS[Argument.CROSSINGS]]
    grounds = listed(["components"] * obstructions.is_link_sum + nouns)
    large = f"{counted(count, 'prime factor')} with enough crossings"
    details = {"factors": factors, "other_factors": count - len(factors)}
    if not count:
        sentence = f"no prime factor has enough crossings for a summand of {name}"
    elif len(obstructions.summands) > 1:
        sentence = f"its {large} cannot share out the summands of {name}, by their {grounds}"
    else:
        sentence = f"each of its {large} avoids {name}, by its {grounds.replace(' and ', ' or ')}"
    if Argument.FRACTIONS in lost:
        details["fractions"] = _fractions(obstructions.summands)
    source = _source(obstructions, list(lost)) or _SCHUBERT_ON_SUMS
    if set(lost) <= {Argument.GENUS} and not (left > 1).any():
        # This case keeps the kind and the counts that a search would report.
        counts = dict.fromkeys(("searched", "doubtful", "large", "attempts"), 0)
        details |= {**counts, "obstructed": obstructions.parts.prime_indices.size}
        return Reason(Argument.GENUS.value, sentence, source, details)
    return Reason("factors", sentence, source, details)


def _name(summands: ConnectedSum) -> str:
    return Link.sum_of(summands).name
