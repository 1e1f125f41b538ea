"""CSV, TSV and their relatives, such as KnotInfo's export."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from knotshadow.reading.batch.lines import NO_SPLITTING, Batch, Splitting, batches
from knotshadow.reading.files.format import Fit, Format
from knotshadow.reading.files.row import Line, Origin, Row, is_blank, is_content, parses
from knotshadow.reading.files.source import Source
from knotshadow.reading.notations import folded
from knotshadow.reading.parse import parse
from knotshadow.reading.result import Reading
from knotshadow.reading.tables.columns import Layout
from knotshadow.reading.tables.header import find_layout
from knotshadow.reading.tables.titles import FACTOR_NAME, code_columns, format_of
from knotshadow.reading.text.cells import rejoined, split_cells
from knotshadow.reading.text.patterns import pattern
from knotshadow.support.errors import InputError
from knotshadow.support.words import counted, shortened

_LONGEST_CELL_IN_LINES = 100_000
_LONGEST_CELL = 10_000_000
_INSIDE_QUOTES = pattern(r'(?:[^"]++|"")*+')


class _RowJoiner:
    """Joins the lines of a row with a line break in a cell. A stray quote spoils its line only."""

    def __init__(self, delimiter: str, is_row: Callable[[list[str]], bool]) -> None:
        self._delimiter, self._is_row = delimiter, is_row
        self._held: list[Line] = []
        self._held_size = 0

    @property
    def is_open(self) -> bool:
        """Whether a quote is."""
        return bool(self._held)

    def feed(self, line: Line) -> list[Line]:
        """The rows that end with this line, each with the number of its first."""
        _, text = line
        if not self._held:
            if not (is_content(text) and self._opens_cell(text)):
                return [line]
            self._held, self._held_size = [line], 0
            return []
        self._held_size += len(text)
        if len(self._held) < _LONGEST_CELL_IN_LINES and self._held_size < _LONGEST_CELL:
            if _INSIDE_QUOTES.fullmatch(text):
                goes_on = not self._is_row(split_cells(text, self._delimiter) or [])
            elif split_cells('"' + text, self._delimiter) is None:
                goes_on = self._opens_cell('"' + text)
            else:
                numbers, texts = zip(*self.close(), line, strict=True)
                return [(numbers[0], "".join(texts))]
            if goes_on:
                self._held.append(line)
                return []
        return self.close() + self.feed(line)

    def close(self) -> list[Line]:
        """The lines that are held, each on its own."""
        held, self._held = self._held, []
        return held

    def _opens_cell(self, text: str) -> bool:
        """Whether all that is wrong with a line is that it ends inside quotes."""
        return (
            text.count('"') % 2 == 1
            and split_cells(text, self._delimiter) is None
            and split_cells(text + '"', self._delimiter) is not None
        )


def _of_sizes(name: str, sizes: list[str]) -> Reading:
    """Our own table of verdicts holds no code, and a name need not be that of the shadow."""
    reading = parse(name)
    shadow = reading.shadow
    if any(sizes) and sizes != list(map(str, (shadow.crossings, shadow.components, shadow.pieces))):
        raise InputError("the row has no code, and its sizes are not those of the table's diagram")
    return reading


class _Table:
    """A row for each row of a table."""

    def __init__(self, origin: Origin, layout: Layout) -> None:
        self.origin = origin.in_format(origin.format or format_of(layout.titles[layout.code]))
        self._layout, self._joiner = layout, _RowJoiner(layout.delimiter, self._is_row)
        self._next_line = 1

    @property
    def is_open(self) -> bool:
        return self._joiner.is_open or self._next_line <= self._layout.header_line

    def feed(self, line: Line) -> list[Row]:
        number, _ = line
        self._next_line = number + 1
        if number <= self._layout.header_line:
            return []
        return [row for whole in self._joiner.feed(line) for row in self.rows_of(whole)]

    def close(self) -> list[Row]:
        return [row for line in self._joiner.close() for row in self.rows_of(line)]

    def _is_row(self, cells: list[str]) -> bool:
        """Whether there is a cell for each column, and a code where it should be."""
        cells = self._fitted(cells)
        if not len(cells) == len(self._layout.titles) > 1:
            return False
        return parses(cells[self._layout.code], self.origin.format)

    def rows_of(self, line: Line) -> list[Row]:
        number, text = line
        if is_blank(text):
            return []
        cells = split_cells(text, self._layout.delimiter)
        if not is_content(text) and self._is_comment(text, cells or []):
            return []
        if cells is None:
            return [self.origin.bad_row(number, "a quotation mark is not matched")]
        return self._cell_rows(number, self._fitted(cells))

    def _is_comment(self, text: str, cells: list[str]) -> bool:
        """A name may start with # or %. A comment has other cells, or a space and no code."""
        if not len(self._fitted(cells)) == len(self._layout.titles) > 1:
            return True
        return re.match(r"\s*+[^\w\s]++\s", text) is not None and not self._is_row(cells)

    def _cell_rows(self, number: int, cells: list[str]) -> list[Row]:
        layout, origin = self._layout, self.origin
        named = layout.name is not None and layout.name < len(cells)
        name = cells[layout.name or 0].strip() if named else ""
        code = cells[layout.code] if layout.code < len(cells) else ""
        if layout.header_line and self._repeats_header(name, code):
            return []
        if layout.is_of_factors and code:
            name = FACTOR_NAME.format(name)
        if len(cells) > len(layout.titles):
            found = f"{counted(len(cells), 'cell')} for {counted(len(layout.titles), 'column')}"
            return [origin.bad_row(number, f"there are {found}; put the code in quotes", name)]
        if code and not code.isspace():
            if layout.by_names:
                return [self._named_row(number, code.strip(), name, cells)]
            return [origin.row(number, code, name)]
        if name == "0_1":
            # KnotInfo leaves the unknot's codes empty.
            return [origin.in_format("name").row(number, name, name)]
        column = shortened(layout.titles[layout.code]) or layout.code + 1
        return [origin.bad_row(number, f"the cell in column {column} is empty", name)]

    def _named_row(self, number: int, code: str, name: str, cells: list[str]) -> Row:
        origin = self.origin
        if self._layout.titles[:4] == ["name", "crossings", "components", "pieces"]:
            return origin.row(number, partial(_of_sizes, code, cells[1:4]), name)
        # A serial number among the names is no DT code.
        return (origin.in_format("name") if len(code) < 3 else origin).row(number, code, name)

    def _fitted(self, cells: list[str]) -> list[str]:
        layout, width = self._layout, len(self._layout.titles)
        while len(cells) > width and not cells[-1].strip():
            cells.pop()
        if len(cells) > width:
            cells = rejoined(cells, layout.delimiter)
        if len(cells) > width and layout.code == width - 1:
            # Cutting the code short here could drop a component.
            return [*cells[: width - 1], layout.delimiter.join(cells[width - 1 :])]
        return cells

    def _repeats_header(self, name: str, code: str) -> bool:
        """KnotInfo has a second header of display titles, and joined files have several."""
        titles, at = self._layout.titles, self._layout.name
        if len(code) > 60 or re.search(r"[0-9\[]", code):
            return False
        if at is not None and name.lower() == titles[at].lower() == "name":
            return True
        return bool(code_columns([code])) or "" != folded(code) == folded(titles[self._layout.code])


def _fit(source: Source) -> Fit:
    if not source.sample or source.origin.format == "curve":
        return Fit.NO
    layout = find_layout(source)
    return layout.fit if layout else Fit.NO


def _is_settled(source: Source) -> bool:
    layout = find_layout(source)
    return layout is not None and 0 < layout.header_line < source.sample[-1][0]


def _rows(source: Source) -> Iterator[Row | Batch]:
    layout = find_layout(source)
    assert layout
    for note in layout.notes:
        source.note(note)
    name = -1 if layout.name is None else layout.name
    splitting = Splitting(layout.delimiter, len(layout.titles), name, layout.code)
    reader = _Table(source.origin, layout)
    return batches(source, reader, NO_SPLITTING if layout.is_of_factors else splitting)


FORMATS = (Format("a table of codes", _fit, _rows, is_settled=_is_settled),)
