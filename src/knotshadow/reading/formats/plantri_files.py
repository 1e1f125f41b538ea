"""plantri's binary formats, planar_code and edge_code."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import IO

import numpy as np

from knotshadow.reading.codes.plantri import NOT_QUARTIC, shadow_of_edges, shadow_of_neighbours
from knotshadow.reading.files.format import Format, starts_with
from knotshadow.reading.files.limits import LONGEST_TEXT
from knotshadow.reading.files.row import Row
from knotshadow.reading.files.source import Source
from knotshadow.reading.result import Reading
from knotshadow.structure.shadow import Shadow
from knotshadow.support.errors import InputError, LimitError


def edge_code_shadow(record: bytes) -> Shadow:
    """The shadow of one edge_code record, its length included.

    >>> edge_code_shadow(bytes([14, 0, 1, 2, 3, 255, 4, 0, 3, 5, 255, 1, 4, 5, 2])).crossings
    3
    """
    if record[:1] != b"\0":
        width, body = 1, record[1:]
    else:
        sizes = sum(record[1:2])
        width, body = sizes & 15, record[2 + (sizes >> 4) :]
    step = 4 * width + 1
    vertices, spare = divmod(len(body) + 1, step)
    if spare or not 1 <= width <= 4 or body[step - 1 :: step] != b"\xff" * (vertices - 1):
        raise InputError(NOT_QUARTIC)
    rows = np.frombuffer(body + b"\xff", np.uint8).reshape(vertices, step)[:, :-1]
    if width == 1:
        return shadow_of_edges(rows)
    return shadow_of_edges(rows.reshape(-1, 4, width) @ 256 ** np.arange(width)[::-1])


def planar_code_shadow(record: bytes) -> Shadow:
    """The shadow of one record from `planar_code_records`."""
    wide = record[:1] == b"\0"
    entries = np.frombuffer(record, "<u2" if wide else np.uint8, offset=int(wide))[1:].astype(int)
    if entries.size % 5 or entries[4::5].any() or np.count_nonzero(entries) * 5 != entries.size * 4:
        raise InputError(NOT_QUARTIC)
    return shadow_of_neighbours((entries.reshape(-1, 5)[:, :4] - 1).tolist())


class _Bytes:
    """A stream that refuses to give one record more than a limit."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._used = stream, 0

    def first(self) -> bytes:
        """The first byte of the next record; empty at the end."""
        self._used = 0
        return self._stream.read(1)

    def exactly(self, size: int) -> bytes:
        # A read of a few bytes takes as long as one of many.
        self._used += max(size, 100)
        if self._used > LONGEST_TEXT:
            raise LimitError(f"a graph is longer than the limit of {LONGEST_TEXT:,} bytes")
        if len(data := self._stream.read(size)) < size:
            raise InputError("the file ends in the middle of a graph")
        return data


def edge_code_records(stream: IO[bytes]) -> Iterator[bytes]:
    """The records of ``plantri -E``, with or without its header, in constant memory."""
    header, data = b">>edge_code<<", _Bytes(stream)
    while first := data.first():
        if first[0] == 0:
            first += data.exactly(1)
            length = data.exactly(first[1] >> 4)
            yield first + length + data.exactly(int.from_bytes(length))
        elif first != b">":
            yield first + data.exactly(first[0])
        # Files that were joined have a header each. No record starts with these bytes.
        elif (start := first + data.exactly(len(header) - 1)) != header:
            yield start + data.exactly(first[0] + 1 - len(start))


def planar_code_records(stream: IO[bytes]) -> Iterator[bytes]:
    """The records of plantri's default output; those of two-byte entries come little-endian."""
    order, data = "<u2", _Bytes(stream)
    while record := data.first():
        width = 1 if record[0] else 2
        record += data.exactly(2 if width == 2 or record == b">" else 0)
        if record == b">>p":
            header = data.exactly(len("lanar_code<<"))
            header += b"" if header.endswith(b"<<") else data.exactly(len(" le"))
            order = ">u2" if b" be" in header else "<u2"
            continue
        kind = np.dtype(np.uint8 if width == 1 else order)
        # Each vertex's list ends in a zero, so at least that many entries are still to come.
        missing = record[0] - record.count(0) if width == 1 else _entries(record[1:], kind)[0]
        pieces = [record]
        while missing > 0:
            pieces.append(data.exactly(missing * width))
            missing -= (pieces[-1] if width == 1 else _entries(pieces[-1], kind)).count(0)
        record = b"".join(pieces)
        if width == 2:
            record = b"\0" + np.frombuffer(record, kind, offset=1).astype("<u2").tobytes()
        yield record


def _entries(data: bytes, kind: np.dtype[np.generic]) -> list[int]:
    entries: list[int] = np.frombuffer(data, kind).tolist()
    return entries


def _reading(decode: Callable[[bytes], Shadow], record: bytes) -> Reading:
    return Reading(decode(record))


def _rows(source: Source) -> Iterator[Row]:
    stream = source.stream
    if source.head.startswith(b">>edge_code"):
        records, decode = edge_code_records(stream), edge_code_shadow
    else:
        records, decode = planar_code_records(stream), planar_code_shadow
    for number, record in enumerate(records, 1):
        place = f"{source.origin.label}, graph {number}"
        yield Row(place, place, partial(_reading, decode, record))


FORMATS = (Format("plantri's binary output", starts_with(b">>(?:edge|planar)_code"), _rows),)
