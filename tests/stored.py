"""All that the public interface shows of a value, as plain JSON."""

import hashlib
from functools import partial

import numpy as np

import knotshadow as ks

ATTRIBUTES = {
    ks.Shadow: "visits starts labels crossings components pieces",
    ks.Diagram: "shadow signs",
    ks.Reading: "shadow diagram notes",
    ks.Family: "kind parameters",
    ks.Verdict: "target answer reason",
    ks.Reason: "kind sentence source details",
    ks.Witness: "target diagram pd signs core certificate",
    ks.Spectrum: "total links sampled notes",
    ks.SpectrumRow: "name count probability grade candidates label interval example",
    ks.census.Avoider: "shadow family template twists proved",
}
# What the samples record besides, from release 0.3.0 on
LATER_ATTRIBUTES = {
    ks.Identity: "link grade candidates label beyond_table note summands",
    ks.Verdict: "notes",
    ks.Witness: "changes fewest target_diagram",
    ks.Spectrum: "proved beyond_table",
    ks.SpectrumRow: "lower_bound beyond_table note",
}


def contents(value, release=ks.__version__):
    """What the samples of a release record of a value."""
    inner = partial(contents, release=release)
    tables = [ATTRIBUTES] if release in ("0.1.0", "0.2.0") else [ATTRIBUTES, LATER_ATTRIBUTES]
    for kind in ATTRIBUTES | LATER_ATTRIBUTES:
        names = " ".join(table.get(kind, "") for table in tables).split()
        if names and isinstance(value, kind):
            return {kind.__name__: {name: inner(getattr(value, name)) for name in names}}
    if isinstance(value, ks.Figure):
        return {"Figure": hashlib.sha256(value.svg().encode()).hexdigest()}
    if isinstance(value, ks.KnotShadowError):
        kinds = [name for name in ks.__all__ if getattr(ks, name) in type(value).__mro__]
        return {"error": str(value), "kinds": kinds}
    if hasattr(value, "load"):
        try:
            reading = value.load()
        except ks.InputError:
            return {"name": value.name, "place": value.place, "bad": True}
        return {"name": value.name, "place": value.place, "read": inner(reading[:2])}
    if isinstance(value, dict):
        return {str(key): inner(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [inner(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value
