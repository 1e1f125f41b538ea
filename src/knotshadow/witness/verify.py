"""Check stored witnesses."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal

import numpy as np

from knotshadow.reading.parse import Source
from knotshadow.reading.unknown import most_stated
from knotshadow.structure.canonical import equivalent
from knotshadow.structure.diagram import Diagram, crossing_rows, diagram_of_pd
from knotshadow.structure.shadow import Shadow, inside, label_order
from knotshadow.support.arrays import Signs
from knotshadow.support.clock import Clock, OutOfTimeError
from knotshadow.support.errors import CertificateError, InputError, LimitError, MissingExtraError
from knotshadow.support.words import counted, shortened
from knotshadow.table.ambiguity import name_notes
from knotshadow.table.links import Link
from knotshadow.table.targets import read_link, target_diagram
from knotshadow.witness.checker import are_integers, check, require
from knotshadow.witness.confirm import Confirmation
from knotshadow.witness.target import Target, read_target, target_text
from knotshadow.witness.witness import Witness, target_record

# For the moves between two diagrams of a target
_MOST_SECONDS, _EFFORT = 20, 400

NAME_UNCHECKED = "without SnapPy it is not checked that the target is"


def parse_record(text: str | bytes) -> Any:
    """The JSON value of one record."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        place = f"character {error.pos + 1:,}: {error.msg.lower()}"
        raise CertificateError(f"the JSON is truncated or damaged ({place})") from None
    except (ValueError, RecursionError):
        raise CertificateError("the JSON is damaged, or nested too deeply") from None


def verify(
    witness: Witness | Mapping[str, Any] | str | bytes,
    *,
    shadow: Source | None = None,
    into: Source | None = None,
) -> Literal[True]:
    """Replay a certificate, in linear time and with none of the search's code.

    Takes a witness, its `Witness.record`, or a line that ``resolve --json`` wrote. The result
    proves that the record's PD code, with its free circles, shows its target as an unoriented
    link, and that its ``signs``, if it has them, are those of the PD code.

    Parameters
    ----------
    shadow
        Anything that `read` takes. The record must be a resolution of it, up to `equivalent`.
        If it has over and under, the record's ``changes`` must be where the two differ.
    into
        A target, as `decide` takes it. The record's target must be proved to be this one.

    Raises
    ------
    CertificateError
        With the cause, if the record does not prove that.

    Examples
    --------
    >>> from knotshadow import resolve
    >>> record = resolve("8_18", "5_2").record()
    >>> verify(record, shadow="8_18")
    True
    >>> verify({**record, "target": "5_1"})
    Traceback (most recent call last):
    knotshadow.CertificateError: the moves do not end at the table's diagram of 5_1
    """
    given = None if shadow is None else most_stated(shadow, hand_matters=False)
    record = witness.record() if isinstance(witness, Witness) else witness
    wanted = None if into is None else read_target(target_text(into))
    check_record(parse_record(record) if isinstance(record, str | bytes) else record, given, wanted)
    return True


def check_record(record: Any, given: Shadow | Diagram | None, wanted: Target | None) -> list[str]:
    """Check all of a record that can be checked, and return notes on what that leaves open."""
    check(record)
    notes = _check_target(record, wanted)
    if record.get("fewest"):
        notes.append("a certificate does not show that the changes are fewest; that is not checked")
    if record.get("signs") is None and given is None:
        return notes
    # The checker has matched the circles with the target's name, so they are not too many.
    diagram = diagram_of_pd(record["pd"], record["certificate"]["circles"])
    claimed = None if record.get("signs") is None else _checked_signs(record["signs"], diagram)
    if given is None:
        return notes
    shadow = given.shadow if isinstance(given, Diagram) else given
    if claimed is not None and (signs := _in_own_labels(claimed, shadow, record)) is not None:
        if isinstance(given, Diagram) and record.get("changes") is not None:
            _check_changes(record["changes"], shadow.labels[signs != given.signs].tolist())
        return notes
    _check_shadow(diagram.shadow, shadow)
    if claimed is not None or record.get("changes") is not None:
        notes.append(
            "the record resolves this shadow, but another code of it: its signs and changes may "
            "not go with these labels"
        )
    return notes


def _check_target(record: Any, wanted: Target | None) -> list[str]:
    """Check the record's name for the diagram that it proves, and that this is the one wanted."""
    name, named = record["target"], None
    if record["certificate"]["version"] == 1:
        notes = list(name_notes(name))
    else:
        try:
            notes = list((named := read_target(name)).notes)
        except MissingExtraError:
            notes = [f"{NAME_UNCHECKED} {shortened(name)}"]
        except (InputError, LimitError) as error:
            raise CertificateError(f"the target is unknown: {error}") from None
        else:
            require(_shows(record, named), f"the certificate's target is not {shortened(name)}")
    if wanted and not (named and named.link == wanted.link):
        cause = f"the record's target {shortened(name)} is not shown to be {shortened(wanted.name)}"
        require(_shows(record, wanted), cause)
    return notes


def _shows(record: Any, target: Target) -> bool:
    """Whether a record that the checker has accepted shows a target, as that is read here."""
    certificate = record["certificate"]
    if certificate["version"] == 1:
        return (link := read_link(record["target"])) == target.link or _moves_to(
            target_diagram(link), target.link
        )
    held, own = certificate["target"], target_record(target)
    if held == own:
        return True
    with suppress(CertificateError):
        check({**record, "certificate": {**certificate, "target": own}})
        return True
    # The diagrams that a sum was cut into may be split unseen, and then do not tell the link.
    if any(kind == "split" for kind, *_ in held["moves"]):
        held = {"pd": record["pd"], "circles": certificate["circles"]}
    fits = held["circles"] <= target.link.components
    return fits and _moves_to(diagram_of_pd(held["pd"], held["circles"]), target.link)


def _moves_to(diagram: Diagram, link: Link) -> bool:
    if diagram.components != link.components or not diagram.crossings:
        return diagram.components == link.components and link.is_unlink
    confirmation = Confirmation(diagram.shadow, 0, Clock(_MOST_SECONDS))
    with suppress(OutOfTimeError):
        plausible = confirmation.may_show(diagram.signs, link)
        return plausible and confirmation.prove(diagram.signs, link, _EFFORT) is not None
    return False


def _checked_signs(signs: Any, diagram: Diagram) -> dict[str, int]:
    """The signs by label, if they are those of the PD code's rows in the order of the labels."""
    require(
        isinstance(signs, Mapping)
        and are_integers(list(signs.values()))
        and set(signs.values()) <= {1, -1},
        "'signs' must give 1 or -1 for each label",
    )
    by_label = {str(label): sign for label, sign in signs.items()}
    require(
        len(signs) == len(by_label) == diagram.crossings,
        f"it has {counted(len(signs), 'sign')} for {counted(diagram.crossings, 'crossing')}",
    )
    labels = np.array(list(by_label), object)
    labels = labels[label_order(labels)]
    wrong = np.array([by_label[label] for label in labels], np.int8) != diagram.signs
    for pair in _undirected_pairs(diagram):
        wrong[pair] &= not wrong[pair].all()
    if wrong.any():
        label = shortened(labels[wrong.argmax()])
        raise CertificateError(f"the sign of crossing {label} is not that of its row in 'pd'")
    return by_label


def _undirected_pairs(diagram: Diagram) -> list[list[int]]:
    """The crossings of each component that just passes over two: a PD code hides its direction."""
    shadow, over = diagram.shadow, diagram.over
    firsts = shadow.starts[:-1][np.diff(shadow.starts) == 2]
    firsts = firsts[over[firsts] & over[firsts + 1]]
    pairs: list[list[int]] = (shadow.visits[np.column_stack([firsts, firsts + 1])] >> 1).tolist()
    return pairs


def _in_own_labels(claimed: dict[str, int], shadow: Shadow, record: Any) -> Signs | None:
    """The record's signs in the shadow's order, if they make exactly the record's diagram of it."""
    labels = list(map(str, shadow.labels.tolist()))
    if set(labels) != set(claimed) or inside(shadow).circles != record["certificate"]["circles"]:
        return None
    diagram = Diagram(shadow, [claimed[label] for label in labels])
    return diagram.signs if crossing_rows(diagram) == record["pd"] else None


def _check_changes(claimed: Any, actual: list[Any]) -> None:
    require(
        isinstance(claimed, list | tuple) and sorted(map(str, claimed)) == sorted(map(str, actual)),
        "'changes' does not list the crossings at which the record differs from the diagram: "
        f"{shortened(', '.join(map(str, actual))) or 'none'}",
    )


def _check_shadow(found: Shadow, wanted: Shadow) -> None:
    ours, theirs = (
        f"{counted(each.crossings, 'crossing')} and {counted(each.components, 'component')}"
        for each in (found, wanted)
    )
    sizes = "" if ours == theirs else f": it has {ours}, not {theirs}"
    require(equivalent(found, wanted), f"the record resolves another shadow{sizes}")
