"""The questions that are answered by showing one resolution."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

import knotshadow as ks
from knotshadow.explorer.exports import certificate_text
from knotshadow.explorer.messages import Json, field
from knotshadow.explorer.outcomes import remark
from knotshadow.explorer.work import partial_diagram_of
from knotshadow.structure.partial_diagram import PartialDiagram
from knotshadow.support.words import brief_name, counted, listed
from knotshadow.witness.target import read_target

_MOST_LISTED = 12


def show_example(question: Json) -> Json:
    """Show the resolution that came with a bar, in the bar's hand where that is free."""
    partial, label = partial_diagram_of(question), field(question, "label", str)
    diagram = ks.Diagram(partial.shadow, field(question, "example", list))
    identity = ks.identify(diagram)
    if partial.is_shadow and identity.label != label:
        mirrored = ks.identify(diagram.mirror())
        if mirrored.label == label:
            diagram, identity = diagram.mirror(), mirrored
    sentence = f"One of the resolutions{_keeping(partial)}. {remark(identity)}"
    return _shown(identity.label, diagram, sentence, [], None)


def show_resolution(question: Json) -> Json:
    """Resolve the unknown crossings into a target; in a whole diagram, all of them."""
    partial = partial_diagram_of(question)

    def describe(witness: ks.Witness) -> tuple[str, list[int]]:
        moves = counted(len(witness.certificate["moves"]), "checked move")
        return f"A resolution{_keeping(partial)}, proved by {moves}.", []

    source = partial.shadow if partial.is_shadow else partial.diagram
    unknown = None if partial.is_shadow or partial.is_diagram else partial.unknown_labels
    return _resolved(question, _keeping(partial), describe, source, unknown=unknown)


def show_nearest(question: Json) -> Json:
    """Change as few known crossings as possible; the unknown ones cost nothing."""
    partial = partial_diagram_of(question)
    if partial.is_shadow:
        raise ks.InputError("no crossing is known yet, so there is nothing to change")

    def describe(witness: ks.Witness) -> tuple[str, list[int]]:
        changed = np.flatnonzero(witness.diagram.signs == -partial.signs).tolist()
        names = [str(each) for each in witness.changes or () if each not in partial.unknown_labels]
        sentence = counted(len(changed), "crossing change")
        if 0 < len(changed) <= _MOST_LISTED:
            sentence += f", at {listed(names)}"
        best = "no fewer will do" if witness.fewest else "fewer were not ruled out in time"
        return f"{sentence}; {best}." if changed else "No crossing needs to change.", changed

    labels = partial.shadow.labels.tolist()
    # With equal confidence in the known crossings, the likeliest resolution changes fewest.
    confidences = dict(zip(labels, np.where(partial.signs, 0.9, 0.5).tolist(), strict=True))
    unknown = None if partial.is_diagram else confidences
    return _resolved(question, "", describe, partial.diagram, unknown=unknown, nearest=True)


def _keeping(partial: PartialDiagram) -> str:
    """The phrase that says how many known crossings a resolution keeps, if any."""
    known = 0 if partial.is_diagram else int(np.count_nonzero(partial.signs))
    return f" with the {counted(known, 'known crossing')} kept" if known else ""


def _resolved(
    question: Json,
    condition: str,
    describe: Callable[[ks.Witness], tuple[str, list[int]]],
    source: ks.Shadow | ks.Diagram,
    **options: Any,
) -> Json:
    """A resolution into the question's target, or a refusal; both say how the target was read."""
    target = read_target(text := field(question, "target", str))
    said = dict.fromkeys((*target.remarks, *target.warnings, *target.notes))
    notes = "".join(f" Note: {note}." for note in said)
    try:
        with warnings.catch_warnings(action="ignore", category=ks.InputWarning):
            witness = ks.resolve(source, text, **options)
    except (ks.NoResolutionError, ks.UndecidedError) as error:
        word = "No" if isinstance(error, ks.NoResolutionError) else "Undecided"
        return {"refusal": f"{word}{condition}: {error}.{notes}"}
    sentence, marked = describe(witness)
    name, certificate = brief_name(witness.target), certificate_text(witness)
    return _shown(name, witness.diagram, sentence + notes, marked, certificate)


def _shown(
    name: str, diagram: ks.Diagram, sentence: str, marked: list[int], certificate: str | None
) -> Json:
    shown = {
        "name": name,
        "signs": diagram.signs.tolist(),
        "sentence": sentence,
        "marked": marked,
        "certificate": certificate,
    }
    return {"shown": shown}
