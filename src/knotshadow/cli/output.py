"""Write results as text, JSON or CSV."""

from __future__ import annotations

import argparse
import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from knotshadow.cli.progress import clear_bar
from knotshadow.cli.status import ANSWERED, tell, worse
from knotshadow.reading.result import NO_HAND
from knotshadow.support.words import counted, printable

if TYPE_CHECKING:
    from knotshadow.resolutions.report import Spectrum, SpectrumRow


class RowOutput(NamedTuple):
    """What to print for one row."""

    text: str
    """For standard output, already in the chosen style; empty for nothing."""
    status: int = ANSWERED
    notes: tuple[str, ...] = ()
    """For standard error."""
    place: str = ""
    """Where the row is, to go before each note; empty if they are about no row."""


def add_style_arguments(parser: argparse.ArgumentParser, *, csv: bool = False) -> None:
    """Let the user choose ``arguments.style``; with `csv`, give `answer_rows` a header."""
    parser.set_defaults(style="text")
    add = partial(parser.add_mutually_exclusive_group().add_argument, action="store_const")
    add("--json", dest="style", const="json", help="one JSON object a line")
    if csv:
        add("--csv", dest="style", const="csv", help="a table for a spreadsheet")


def json_line(record: dict[str, Any]) -> str:
    """A record as one line of JSON."""
    return json.dumps(record)


def csv_line(cells: Iterable[object]) -> str:
    """One row of CSV in which no text can act as a spreadsheet formula.

    >>> print(csv_line(["=1+1", "1+ 2-, 1- 2+", -3, True, None]))
    '=1+1,"1+ 2-, 1- 2+",-3,true,
    """
    return ",".join(map(csv_cell, cells))


def csv_cell(cell: object) -> str:
    """One cell of such a row."""
    if cell is None or isinstance(cell, int | float):
        return "" if cell is None else str(cell).lower()
    text = printable(str(cell))
    # In many countries a spreadsheet starts a new cell at a semicolon, whatever the quotes.
    text = re.sub(r'(^|;)(?=[ "]*+[=+@＝＋－＠-])', r"\1'", text)
    return '"' + text.replace('"', '""') + '"' if re.search('[",;]', text) else text


def error_output(style: str, header: Sequence[str], name: str, message: str) -> str:
    """The line that stands for a bad row. Text has none, beside the one on standard error."""
    if style == "csv":
        return csv_line([name, *[None] * (len(header) - 2), message])
    return json_line({"name": name, "error": message}) if style == "json" else ""


class _Notes:
    """Tells a note that row after row has, such as each frame of a file, at the first and last."""

    def __init__(self) -> None:
        self._repeats: dict[str, int] = {}
        self._place = ""
        self._has_told_of_hand = False

    def next_row(self, place: str = "", notes: Sequence[str] = ()) -> None:
        """Tell what is new in this row, after the runs of notes that it ends."""
        lines = [
            self._place
            + f" and the {counted(count - 1, 'row')} before it" * (count > 1)
            + f": {note}"
            for note, count in self._repeats.items()
            if count and note not in notes
        ]
        # That one speaks of all such codes.
        notes = [note for note in notes if not (self._has_told_of_hand and note == NO_HAND)]
        self._has_told_of_hand |= NO_HAND in notes
        lines += [f"{place}: " * bool(place) + note for note in notes if note not in self._repeats]
        self._repeats = {note: self._repeats.get(note, -1) + 1 for note in notes}
        self._place = place
        for line in lines:
            clear_bar()
            tell(line)


def print_outputs(outputs: Iterator[RowOutput | bytes]) -> int:
    """Print each at once, since whoever feeds a pipe may be waiting. Returns the worst status."""
    on_screen = sys.stdout.isatty()
    takes_bytes = hasattr(sys.stdout, "buffer") and sys.stdout.encoding.lower() == "utf-8"
    status, notes = ANSWERED, _Notes()
    try:
        for output in outputs:
            if on_screen:
                clear_bar()
            if isinstance(output, RowOutput):
                notes.next_row(output.place, output.notes)
                if output.text:
                    print(output.text)
                status = worse(status, output.status)
            elif output:
                notes.next_row()
                if takes_bytes:
                    sys.stdout.buffer.write(output)
                else:
                    sys.stdout.write(output.decode())
            sys.stdout.flush()
    finally:
        notes.next_row()
    return status


SPECTRUM_HEADER = [
    "name",
    "link",
    "count",
    "total",
    "probability",
    "low",
    "high",
    "grade",
    "example",
    "error",
]


@contextmanager
def _any_number_of_digits() -> Iterator[None]:
    """Python refuses to print long integers, but exact counts are the point."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def _spectrum_record(row: SpectrumRow, with_pd: bool) -> dict[str, Any]:
    record: dict[str, Any] = {
        "name": row.name,
        "count": row.count,
        "grade": row.grade,
        "probability": row.probability,
        "candidates": row.candidates,
        "label": row.label,
        "lower_bound": row.lower_bound,
        "beyond_table": row.beyond_table,
    }
    if row.note:
        record["note"] = row.note
    if row.interval:
        record["interval"] = row.interval
    if row._example:
        record["example"] = row._example.sign_text()
        if with_pd:
            record["pd"] = row._example.diagram().pd()
    return record


def spectrum_output(
    name: str, result: Spectrum, style: str, most: int | None, noun: str, with_pd: bool = False
) -> str:
    """The whole spectrum for a program, or its first rows for a person."""
    with _any_number_of_digits():
        if style == "json":
            record = {
                "name": name,
                "total": result.total,
                "sampled": result.sampled,
                "proved": result.proved,
                "beyond_table": result.beyond_table,
                "links": [_spectrum_record(row, with_pd) for row in result],
            }
            return json_line(record)
        if style == "csv":
            return "\n".join(csv_line(_spectrum_cells(name, result.total, row)) for row in result)
    bar = "█" if "utf" in (sys.stdout.encoding or "").lower() else "#"
    return f"{name}: {result.table(most, bar=bar, noun=noun)}"


def _spectrum_cells(name: str, total: int, row: SpectrumRow) -> list[object]:
    example = row._example and row._example.sign_text()
    low, high = row.interval or (None, None)
    return [name, row.label, row.count, total, row.probability, low, high, row.grade, example, None]
