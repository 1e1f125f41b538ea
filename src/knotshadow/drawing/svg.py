"""Scenes as SVG."""

from html import escape

from knotshadow.drawing.curves import Arcs
from knotshadow.drawing.scene import INK, Mark, Scene, Stroke, Text, is_closed, number, steps


def path_data(path: Arcs, height: float = 0) -> str:
    """A path on a page of some height."""

    def pair(point: complex) -> str:
        # SVG's y runs downwards; without this every diagram would be its mirror image.
        return f"{number(point.real)} {number(height - point.imag)}"

    body = "".join("LC"[len(step) > 1] + " ".join(map(pair, step)) for step in steps(path))
    return f"M{pair(path[0, 0])}{body}{'Z' if is_closed(path) else ''}"


def _element(mark: Mark, height: float) -> str:
    if isinstance(mark, Text):
        place = f'x="{number(mark.at.real)}" y="{number(height - mark.at.imag)}"'
        return f'<text {place} font-size="{number(mark.size)}">{escape(mark.text)}</text>'
    style = f'fill="#{mark.colour}"'
    if isinstance(mark, Stroke):
        style = f'fill="none" stroke="#{mark.colour}" stroke-width="{number(mark.width)}"'
        style += ' stroke-linecap="round"' if mark.role == "factor" else ""
    outline = "\n".join(path_data(path, height) for path in mark.paths)
    return f'<path class="{mark.role}" {style} d="{outline}"/>'


def svg(scene: Scene) -> str:
    """A whole SVG document, in ASCII."""
    width, height = number(scene.width), number(scene.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}">',
        f'<rect width="{width}" height="{height}" fill="#FFFFFF"/>',
        f'<g fill="#{INK}" stroke-linejoin="round" font-family="sans-serif" text-anchor="middle">',
        *(_element(mark, scene.height) for mark in scene.marks),
        "</g>",
        "</svg>\n",
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace").decode()
