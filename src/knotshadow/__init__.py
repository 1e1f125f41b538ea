"""Which knots and links does a shadow resolve into?

>>> import knotshadow
>>> shadow = knotshadow.read("1+ 2- 3+ 1- 2+ 3-")
>>> [name for name, verdict in knotshadow.decide_all(shadow).items() if verdict]
['3_1']

The names in ``__all__`` are the public interface; modules below this one may change.
"""

from importlib import import_module

from knotshadow.support import migration
from knotshadow.support.errors import (
    CertificateError,
    InputError,
    InputWarning,
    KnotShadowError,
    LimitError,
    MissingExtraError,
    NoResolutionError,
    RunError,
    UndecidedError,
)

# Importing typing would treble the time before the command can handle Ctrl-C.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from knotshadow import census
    from knotshadow.drawing.draw import draw
    from knotshadow.drawing.figure import Figure
    from knotshadow.explorer.notebook import explore
    from knotshadow.reading.files.reader import read_file
    from knotshadow.reading.parse import parse, read, read_diagram
    from knotshadow.reading.result import Reading
    from knotshadow.reading.writing import to_dt, to_regina, to_spherogram
    from knotshadow.resolutions.identification import Identity, identify
    from knotshadow.resolutions.report import Spectrum, SpectrumRow
    from knotshadow.resolutions.spectrum import spectrum
    from knotshadow.structure.canonical import canonical, equivalent
    from knotshadow.structure.diagram import Diagram
    from knotshadow.structure.factors import connected_sum, is_prime, prime_factors
    from knotshadow.structure.families import (
        Family,
        families,
        nutcracker_shadow,
        pretzel_shadow,
        sporadic_shadow,
        torus_shadow,
    )
    from knotshadow.structure.shadow import Shadow
    from knotshadow.verdicts.decide import decide, decide_all
    from knotshadow.verdicts.nine.criteria import TARGETS
    from knotshadow.verdicts.nine.many import decide_many
    from knotshadow.verdicts.resolve import resolve
    from knotshadow.verdicts.verdict import Reason, Verdict
    from knotshadow.witness.verify import verify
    from knotshadow.witness.witness import Witness

__version__ = "0.3.0"

__all__ = [
    "TARGETS",
    "CertificateError",
    "Diagram",
    "Family",
    "Figure",
    "Identity",
    "InputError",
    "InputWarning",
    "KnotShadowError",
    "LimitError",
    "MissingExtraError",
    "NoResolutionError",
    "Reading",
    "Reason",
    "RunError",
    "Shadow",
    "Spectrum",
    "SpectrumRow",
    "UndecidedError",
    "Verdict",
    "Witness",
    "canonical",
    "census",
    "connected_sum",
    "decide",
    "decide_all",
    "decide_many",
    "draw",
    "equivalent",
    "explore",
    "families",
    "identify",
    "is_prime",
    "nutcracker_shadow",
    "parse",
    "pretzel_shadow",
    "prime_factors",
    "read",
    "read_diagram",
    "read_file",
    "resolve",
    "spectrum",
    "sporadic_shadow",
    "to_dt",
    "to_regina",
    "to_spherogram",
    "torus_shadow",
    "verify",
]

# Each name loads on first use: a quick command pays for little, and can catch Ctrl-C at once.
_NAMES_BY_MODULE = {
    "structure.diagram": "Diagram",
    "drawing.draw": "draw",
    "drawing.figure": "Figure",
    "explorer.notebook": "explore",
    "reading.files.reader": "read_file",
    "reading.parse": "parse read read_diagram",
    "reading.result": "Reading",
    "reading.writing": "to_dt to_regina to_spherogram",
    "resolutions.identification": "Identity identify",
    "resolutions.report": "Spectrum SpectrumRow",
    "resolutions.spectrum": "spectrum",
    "structure.shadow": "Shadow",
    "structure.canonical": "canonical equivalent",
    "structure.factors": "connected_sum is_prime prime_factors",
    "structure.families": (
        "Family families nutcracker_shadow pretzel_shadow sporadic_shadow torus_shadow"
    ),
    "verdicts.nine.criteria": "TARGETS",
    "verdicts.decide": "decide decide_all",
    "verdicts.nine.many": "decide_many",
    "verdicts.resolve": "resolve",
    "verdicts.verdict": "Reason Verdict",
    "witness.verify": "verify",
    "witness.witness": "Witness",
}
_HOMES = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}

migration.install()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> "Any":
        if name == "census":
            return import_module("knotshadow.census")
        if name not in _HOMES:
            raise AttributeError(f"module 'knotshadow' has no attribute {name!r}")
        return getattr(import_module(f"knotshadow.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
