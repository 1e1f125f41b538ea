"""Make src/knotshadow/table/table.tsv.gz from the database-knotinfo package.

The facts are those of KnotInfo and LinkInfo (C. Livingston and A. H. Moore, knotinfo.org).
The layout is described in knotshadow/table/entries.py.

New entries go at the end, and no PD code may change, since certificates end at them. Afterwards run
build_facts.py, build_indices.py and the slow tests of tests/table.
"""

import csv
import gzip
import io
import re
from collections.abc import Iterator
from importlib import metadata, resources
from itertools import islice
from pathlib import Path

from knotshadow.table.entries import UNLISTED

TABLE = Path(__file__).parents[1] / "src" / "knotshadow" / "table" / "table.tsv.gz"
# Found by tests/naming/test_table_completeness.py
UNLISTED_PD = (
    "[[1,5,2,18],[9,3,10,2],[3,16,4,17],[11,4,12,1],[12,6,13,5],[6,22,7,19],[21,7,22,8],"
    "[8,16,9,15],[17,11,18,10],[19,14,20,13],[14,21,15,20]]"
)


def source_rows(database: str) -> Iterator[dict[str, str]]:
    """The rows of "knotinfo" or "linkinfo", without the row of display titles."""
    csv.field_size_limit(2**30)
    path = resources.files("database_knotinfo") / "csv_data" / f"{database}_data_complete.csv"
    with path.open(encoding="utf-8") as file:
        yield from islice(csv.DictReader(file, delimiter="|"), 1, None)


def _letters(pd: str) -> str:
    return "".join(chr(ord("a") + int(label) - 1) for label in re.findall(r"\d+", pd))


def table_text() -> str:
    """The table before compression."""
    version = metadata.version("database-knotinfo")
    lines = [f"KnotInfo and LinkInfo, by C. Livingston and A. H. Moore; version {version}"]
    for row in source_rows("knotinfo"):
        alias = "" if row["dt_name"] == row["name"] else row["dt_name"]
        genus = re.findall(r"\d+", row["three_genus"])[0]
        facts = ["1", row["alternating"], genus, row["symmetry_type"].strip()]
        lines.append("\t".join([row["name"], alias, *facts, _letters(row["pd_notation"])]))
    for row in source_rows("linkinfo"):
        facts = [row["components"], row["alternating"], "", ""]
        pd = _letters(row["pd_notation_vector"])
        lines.append("\t".join([row["name"], row["rolfsen_name"].strip(), *facts, pd]))
    lines.append("\t".join([UNLISTED, "", "3", "N", "", "", _letters(UNLISTED_PD)]))
    return "\n".join(lines)


def table_bytes() -> bytes:
    """The file, with no date or name in its header, so that every run gives the same bytes."""
    buffer = io.BytesIO()
    with gzip.GzipFile("", "wb", 9, buffer, mtime=0) as file:
        file.write(table_text().encode("ascii"))
    return buffer.getvalue()


if __name__ == "__main__":
    TABLE.write_bytes(table_bytes())
