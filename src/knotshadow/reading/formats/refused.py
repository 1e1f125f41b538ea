"""Formats that are not read. Each is refused once, by name and with a way out."""

import re
from functools import partial

from knotshadow.reading.files.format import Fit, refused, starts_with
from knotshadow.reading.files.source import Source


def _has(pattern: str, source: Source) -> Fit:
    start = "".join(text[:200].rstrip() + "\n" for _, text in source.first_lines[:30])
    return Fit.CERTAIN if re.match(pattern, start.lstrip()) else Fit.NO


_AS_CSV = "save the table as CSV"
_AS_TEXT = "save the codes or signatures as text, one a line"
_BY_FIRST_BYTES = [
    (
        "an old Excel file (.xls) or another Office document",
        rb"\xd0\xcf\x11\xe0",
        "save the sheet as CSV or .xlsx",
    ),
    ("a PDF or a picture", rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", "give a code"),
    ("an HDF5 file", rb"\x89HDF", "save the coordinates as CSV or .npy"),
    ("a MATLAB file", rb"MATLAB [57]\.[03] MAT", _AS_CSV),
    ("a Parquet file", rb"PAR1[^ -~\s]", _AS_CSV),
    ("an Arrow or Feather file", rb"ARROW1\0|FEA1\0", _AS_CSV),
    ("an SQLite database", rb"SQLite format 3", _AS_CSV),
    ("a data file of R's", rb"RD[AX][23]\n|X\n\0\0\0[\2\3]", _AS_CSV),
    ("a Python pickle", rb"\x80[\2-\5]", _AS_TEXT),
    ("compressed by Zstandard", rb"\x28\xb5\x2f\xfd", "pipe it through zstd -dc"),
    ("a 7z or RAR archive", rb"7z\xbc\xaf|Rar!\x1a", "unpack it first"),
]
_BY_FIRST_LINES = [
    # Each line is a numbered field: 0 the name, 1 a comment, 2 the twists and 3 their edges.
    (
        "a KnotJob file",
        r"0:.*\n(?:1:.*\n)?2:.*\n3:",
        "export its links from KnotJob as PD diagrams",
    ),
    (
        "XML or HTML, such as a web page or a data file of Regina's",
        r"(?i)<(?:\?xml|!doctype|html|svg|table)",
        _AS_TEXT,
    ),
    ("rich text (RTF)", r"\{\\rtf", _AS_TEXT),
    ("a Mathematica notebook", r"\(\* Content-type: application/|Notebook\[\{", _AS_TEXT),
    ("a Jupyter notebook", r'\{\s*"(?:nbformat"|cells":[\s\[{]*"cell_type")', "export a script"),
    ("a SnapPea triangulation", "% Triangulation\n", "give the link's PD code"),
    (
        "PolyFold's Gauss or MacLeod output",
        r"(?:[kuTF].{0,20}\n)+s [01] \|",
        "give its PDCodes.tsv",
    ),
]
FORMATS = (
    *(refused(name, starts_with(magic), way) for name, magic, way in _BY_FIRST_BYTES),
    *(refused(name, partial(_has, start), way) for name, start, way in _BY_FIRST_LINES),
)
