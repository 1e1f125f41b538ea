"""Let an embedded wire spring into shape. A step that would change the shadow is never taken."""

import math

import numpy as np

from knotshadow.drawing.curves import Points
from knotshadow.drawing.descent import descend
from knotshadow.drawing.wire import FEWEST_STEPS, MOST_SEGMENTS, Shape, Wire

_STEP = 0.65  # the wanted length of a segment
_ROUNDS = 24


def relax(wire: Wire, points: Points, budget: int) -> Shape | None:
    """A shape of low energy, or None if the points do not embed the shadow.

    The budget counts segments times evaluations, so the result does not depend on the clock.
    """
    typical = float(np.median(wire.edge_lengths(points)))
    if not typical > 1e-9:
        return None
    shape = Shape(wire, points, math.inf)
    for scale in max(1, 1.5 / typical) * 2.0 ** np.arange(20):
        energy, _ = wire.energy(points * scale)
        if not energy < shape.energy:
            break
        shape = Shape(wire, points * scale, energy)
    if shape.energy == math.inf:
        return None
    work = 0
    for turn in range(_ROUNDS):
        shape, evaluations, settled = descend(shape, min(60, 15 + 15 * turn))
        work += evaluations * shape.wire.tails.size
        if work > budget or turn == _ROUNDS - 1:
            break
        divided = _redivided(shape)
        if settled and divided is shape:
            break
        shape = divided
    return shape


def _redivided(shape: Shape) -> Shape:
    """The shape with more segments on edges that have grown, and fewer on those that shrank."""
    wire, points, _ = shape
    lengths = wire.edge_lengths(points)
    wanted = np.maximum(FEWEST_STEPS, np.minimum(lengths / _STEP, 5 * np.sqrt(lengths)))
    if (np.abs(np.log(wanted / wire.steps)) < 0.25).all():
        return shape
    if wanted.sum() > MOST_SEGMENTS:
        return shape
    steps = np.rint(wanted).astype(np.int64)
    # Fewer or curved segments may make strands meet; splitting straight ones cannot.
    split = wire.steps * np.clip(steps // wire.steps, 1, 3)
    for attempt, smooth in ((steps, True), (np.maximum(steps, wire.steps), True), (split, False)):
        if np.array_equal(attempt, wire.steps):
            break
        finer, placed = wire.divided(points, attempt, smooth)
        energy, _ = finer.energy(placed)
        if energy < 3 * shape.energy:
            return Shape(finer, placed, energy)
    return shape
