"""SnapPy's names past the table: knots of 14 to 16 crossings, and links of 12 to 14."""

import re
from functools import lru_cache

from knotshadow.structure.diagram import Diagram, diagram_of_pd
from knotshadow.support.errors import InputError, MissingExtraError, how_to_install
from knotshadow.support.extras import SNAPPY_LOCK, imported

SNAPPY_NAME = re.compile(r"(?=K1[4-6]|L1[2-4])[KL]([0-9]{2})([an])([0-9]{1,7})")
"""Its groups are the crossing number, whether the link alternates, and its place in that series."""


class _NameNeedsSnapPyError(InputError, MissingExtraError):
    """A name that is not in the table has always been bad input, but this one can be had."""


@lru_cache(maxsize=256)
def snappy_diagram(spelling: str) -> Diagram | None:
    """The diagram of ``spherogram.Link(name)``, which fixes the hand; None for any other text.

    A knot's name may also be in the table's own spelling.

    >>> snappy_diagram("14n_5000"), snappy_diagram("L12n900").components, snappy_diagram("13n_1")
    (<Diagram with 14 crossings and 1 component>, 2, None)
    """
    name = re.sub(r"^([0-9]+[an])_", r"K\1", spelling)
    if not (match := SNAPPY_NAME.fullmatch(name)):
        return None
    try:
        spherogram = imported("spherogram", how_to_install("snappy"))
    except MissingExtraError as error:
        message = f"'{name}' is not in the table, but in SnapPy's: {error}"
        raise _NameNeedsSnapPyError(message) from None
    with SNAPPY_LOCK:
        if spherogram.links.links_base.lookup_DT_code_by_name(name):
            return diagram_of_pd(spherogram.Link(name).PD_code())
    size = match[1]
    advice = f"; knots of {size} crossings need `pip install snappy_{size}_knots`" * (size > "14")
    raise InputError(f"'{name}' is not in the table, nor in SnapPy's as it is installed{advice}")
