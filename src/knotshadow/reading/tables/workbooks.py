"""Excel's workbooks. Each sheet becomes tab-separated text, and is then read as any file is."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

from knotshadow.reading.files.format import Format, Sheets, starts_with
from knotshadow.reading.files.source import Source
from knotshadow.reading.text.cells import tab_separated
from knotshadow.support.errors import InputError, LimitError, how_to_install
from knotshadow.support.extras import imported
from knotshadow.support.words import shortened

LARGEST_WORKBOOK = 500_000_000
_TOO_LARGE = (
    f"the workbook is beyond the limit of {LARGEST_WORKBOOK:,} bytes unpacked; "
    "save the sheet as CSV"
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    # Excel writes control characters so.
    return "" if value is None else re.sub("_x00[01][0-9A-F]_", " ", str(value))


def _merged_cells(sheet: Any) -> dict[int, list[tuple[int, int]]]:
    """By their first row, the column and last row of the cells that are merged downwards."""
    from openpyxl.utils import range_boundaries

    merged, tail = defaultdict(list), b""
    # A streamed sheet does not tell them, since they are listed after its last row.
    with sheet._get_source() as xml:
        while data := xml.read(2**20):
            for cells in _MERGED.findall(tail + data):
                column, first, _, last = range_boundaries(cells.decode())
                merged[first].append((column - 1, last))
            tail = data[-100:]
    return merged


def _lines(sheet: Any) -> Iterator[str]:
    """A line for each row of a sheet, so that the numbers of the two agree."""
    merged = _merged_cells(sheet)
    # Some programs write the wrong size, at which the rows would be cut off.
    sheet.reset_dimensions()
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    above: dict[int, tuple[str, int]] = {}
    while True:
        with warnings.catch_warnings(action="ignore"):
            if not (some := list(islice(rows, 100))):
                return
        for number, row in some:
            cells = dict(enumerate(map(_text, row)))
            above |= {at: (cells.get(at, ""), last) for at, last in merged.get(number, [])}
            cells |= {at: text for at, (text, last) in above.items() if number <= last}
            yield tab_separated(cells.get(at, "") for at in range(max(cells, default=-1) + 1))


def _check_archive(file: IO[bytes]) -> None:
    import zipfile

    try:
        members = zipfile.ZipFile(file).infolist()
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        members = []
    if not any(member.filename == "xl/workbook.xml" for member in members):
        raise InputError(
            "this is a zip archive, such as .ods, .docx or .npz, and no sound .xlsx; "
            "unpack it, or save the sheet as CSV"
        )
    if sum(member.file_size for member in members) > LARGEST_WORKBOOK:
        raise LimitError(_TOO_LARGE)


@contextmanager
def _workbook(stream: IO[bytes]) -> Iterator[Any]:
    import tempfile

    # A zip archive is read from its end, which a pipe does not allow.
    with tempfile.SpooledTemporaryFile(2**24) as file:
        while data := stream.read(2**20):
            file.write(data)
            if file.tell() > LARGEST_WORKBOOK:
                raise LimitError(_TOO_LARGE)
        _check_archive(file)
        openpyxl = imported("openpyxl", f"{how_to_install('xlsx')}, or save the sheet as CSV")
        try:
            with warnings.catch_warnings(action="ignore"):
                book = openpyxl.load_workbook(
                    file, read_only=True, data_only=True, keep_links=False
                )
        except MemoryError:
            raise
        except Exception as error:
            # It passes on the errors of zipfile, zlib and the XML parser.
            raise InputError(f"the workbook is damaged: {shortened(str(error), 100)}") from None
        yield book


def _sheets(source: Source) -> Iterator[Sheets]:
    with _workbook(source.stream) as book:
        sheets: Sheets = {}
        for sheet in book.worksheets:
            is_shown = sheet.sheet_state == "visible"
            sheets[sheet.title] = _lines(sheet) if is_shown else iter(())
            if not is_shown:
                source.note(f"the sheet {shortened(sheet.title)} is not used: it is hidden")
        yield sheets


FORMATS = (Format("a workbook", starts_with(b"PK\x03\x04"), _sheets),)
