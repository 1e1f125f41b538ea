"""Export what the page shows as a figure, a code or a certificate."""

import json
from collections.abc import Callable, Sequence

import numpy as np

import knotshadow as ks
from knotshadow.explorer.messages import Json, field
from knotshadow.explorer.work import partial_diagram_of
from knotshadow.structure.diagram import gauss_code
from knotshadow.structure.partial_diagram import PartialDiagram
from knotshadow.structure.shadow import label_order


def exported(question: Json) -> Json:
    """A text, with a note if it says less, or more, than the picture."""
    writer = _WRITERS.get(field(question, "format", str))
    if writer is None:
        raise ks.InputError(f"the format must be one of {', '.join(_WRITERS)}")
    return {"note": "", **writer(partial_diagram_of(question), question)}


def certificate_text(witness: ks.Witness) -> str:
    """A line that ``knotshadow verify`` checks."""
    return json.dumps(witness.record(), separators=(",", ":")) + "\n"


def _figure(partial: PartialDiagram, question: Json) -> ks.Figure:
    labels, factors = field(question, "labels", bool), field(question, "factors", bool)
    if partial.is_shadow:
        return ks.draw(partial.shadow, labels=labels, factors=factors)
    return ks.draw(
        partial.diagram, unknown=partial.unknown_labels or None, labels=labels, factors=factors
    )


def _placeholders(unknown: Sequence[object]) -> str:
    """The note on a code that has to give over and under where they are not known."""
    listing = ",".join(map(str, unknown))
    return listing and f"Unknown crossings are written as positive; pass --unknown {listing}."


def _pd(partial: PartialDiagram, question: Json) -> Json:
    rows = 1 + np.flatnonzero(partial.signs[label_order(partial.shadow.labels)] == 0)
    note = "A PD code must give over and under, so every crossing is written as positive."
    return {
        "text": json.dumps(partial.diagram.pd(), separators=(",", ":")),
        "note": note if partial.is_shadow else _placeholders(rows.tolist()),
    }


def _gauss(partial: PartialDiagram, question: Json) -> Json:
    if partial.is_shadow:
        return {"text": partial.shadow.gauss()}
    return {"text": gauss_code(partial.diagram), "note": _placeholders(partial.unknown_labels)}


def _certificate(partial: PartialDiagram, question: Json) -> Json:
    if not partial.is_diagram:
        raise ks.InputError("a certificate needs every crossing; show a resolution first")
    identity = ks.identify(partial.diagram)
    if identity.link is None:
        raise ks.UndecidedError(
            "this link has no proved name; give it as a target to Fewest changes"
        )
    witness = ks.resolve(partial.diagram, identity.link, unknown=[])
    return {"text": certificate_text(witness)}


_WRITERS: dict[str, Callable[[PartialDiagram, Json], Json]] = {
    "svg": lambda partial, question: {"text": _figure(partial, question).svg()},
    "tikz": lambda partial, question: {"text": _figure(partial, question).tikz()},
    "pd": _pd,
    "gauss": _gauss,
    "certificate": _certificate,
}
