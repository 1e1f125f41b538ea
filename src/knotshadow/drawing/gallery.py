"""Many small pictures on one page."""

import math
from collections.abc import Sequence

from knotshadow.drawing.figure import Figure
from knotshadow.drawing.layout import check_drawable
from knotshadow.drawing.page import compose
from knotshadow.drawing.panel import Panel
from knotshadow.support.errors import InputError, LimitError

MAX_PICTURES = 400
MAX_TOTAL_CROSSINGS = 20_000


def gallery(panels: Sequence[Panel], title: str = "", columns: int | None = None) -> Figure:
    """Panels of one size in a grid, by default a little wider than tall.

    Panels on the same shadow share one layout. A newline in a caption starts a new line.
    """
    if not panels:
        raise InputError("there is nothing to draw")
    if len(panels) > MAX_PICTURES:
        raise LimitError(f"a gallery holds at most {MAX_PICTURES} pictures")
    for panel in panels:
        check_drawable(panel.shadow)
    if sum(panel.shadow.crossings for panel in panels) > MAX_TOTAL_CROSSINGS:
        raise LimitError(f"a gallery holds at most {MAX_TOTAL_CROSSINGS:,} crossings in all")
    rows = math.ceil(len(panels) / max(4, math.ceil(math.sqrt(1.4 * len(panels)))))
    return Figure(compose(panels, title, columns or math.ceil(len(panels) / rows)))
