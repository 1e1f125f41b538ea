"""NumPy's .npy: points, components of points, or frames of those; or a PD code."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from knotshadow.reading.curves.frame import Frame
from knotshadow.reading.curves.order import repetition_notes
from knotshadow.reading.curves.polygons import MAX_POINTS, check_points, polygons_of, read_curve
from knotshadow.reading.curves.view import View
from knotshadow.reading.files.format import Format, starts_with
from knotshadow.reading.files.row import Row
from knotshadow.reading.files.source import Source
from knotshadow.reading.points.frame_rows import check_no_selection, frame_rows
from knotshadow.reading.result import Reading, noted
from knotshadow.structure.shadow import check_size
from knotshadow.support.errors import InputError, KnotShadowError, LimitError


class _Array:
    """An array in a stream, of which only the header has been read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        layout = np.lib.format
        try:
            old = layout.read_magic(stream) == (1, 0)
            header = (layout.read_array_header_1_0 if old else layout.read_array_header_2_0)(stream)
        except Exception as error:
            # NumPy evaluates the header, and passes on whatever that raises.
            raise InputError(f"this is not a readable NumPy array: {error}") from None
        self.shape, self.by_columns, self.dtype = header
        if self.dtype.kind not in "iuf" or min(self.shape, default=0) <= 0:
            raise InputError(
                "this is not a readable NumPy array: it must hold plain real numbers, and some"
            )

    def read(self, shape: tuple[int, ...]) -> NDArray[Any]:
        """The next part."""
        size = math.prod(shape) * self.dtype.itemsize
        data = self._stream.read(size)
        if len(data) < size:
            raise InputError("this is not a readable NumPy array: it is cut short")
        return np.frombuffer(data, self.dtype).reshape(shape, order="F" if self.by_columns else "C")

    def parts(self, count: int) -> Iterator[NDArray[Any]]:
        """Runs of so many entries along the first axis, whose length must be a multiple of that."""
        runs = range(0, self.shape[0], count)
        if not self.by_columns:
            return (self.read((count, *self.shape[1:])) for _ in runs)
        if math.prod(self.shape[:-1]) > MAX_POINTS:
            raise LimitError(
                f"an array in Fortran order cannot be streamed, and is limited to {MAX_POINTS:,} "
                "points in all; save numpy.ascontiguousarray of it"
            )
        whole = self.read(self.shape)
        return (whole[first : first + count] for first in runs)


def entries_per_frame(shape: tuple[int, ...], size: int) -> int:
    """How many entries along an array's first axis hold a frame of so many points."""
    check_points(size)
    count, rest = divmod(size, math.prod(shape[1:-1]) or 1)
    if len(shape) < 2 or rest or shape[0] % count or (len(shape) > 3 and count > 1):
        raise InputError(f"an array of the shape {shape} holds no frames of {size:,} points")
    return count


def array_frames(parts: Iterable[NDArray[Any]]) -> Iterator[Frame]:
    """A frame for each run of entries along an array's first axis."""
    for number, part in enumerate(parts, 1):
        yield Frame(f"frame {number}", polygons_of(part[0] if part.ndim > 3 else part))


def _rows(source: Source) -> Iterator[Row]:
    origin, array = source.origin, _Array(source.stream)
    shape, size = array.shape, origin.points_per_frame
    points = len(shape) > 1 and shape[-1] in (2, 3) and shape[-2] >= 3
    if not points or origin.format not in (None, "curve"):
        if array.dtype.kind == "f" or len(shape) > 2:
            raise InputError(
                f"a curve needs a row of x, y or of x, y, z for each point, not the shape {shape}",
            )
        check_size(math.prod(shape) // 4)
        yield origin.row(None, array.read(shape))
    elif len(shape) > 4:
        raise InputError(f"the shape {shape} has more axes than frames, components and points")
    elif size or len(shape) == 4:
        if not size:
            source.note("the array's axes were read as frames, components and points")
        count = entries_per_frame(shape, size or math.prod(shape[1:-1]))
        yield from frame_rows(origin, array_frames(array.parts(count)))
    else:
        check_no_selection(origin)
        check_points(math.prod(shape[:-1]))
        yield origin.row(None, partial(_reading, array.read(shape), origin.view))


def _reading(points: NDArray[Any], view: View) -> Reading:
    polygons = polygons_of(points)
    if len(polygons) == 1:
        return noted(read_curve(polygons, view), *repetition_notes(polygons[0]))
    note = (
        f"the first axis was read as {len(points):,} components of one link; if they are frames, "
        f"give --points-per-frame {points.shape[1]}"
    )
    try:
        return noted(read_curve(polygons, view), note)
    except KnotShadowError as error:
        raise type(error)(f"{error} ({note})") from None


FORMAT = Format("a NumPy array", starts_with(b"\x93NUMPY"), _rows)
