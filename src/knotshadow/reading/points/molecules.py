"""Files of whole molecules, which MDAnalysis reads.

It reads only the first frame of some formats, and no pipe, so texts are cut into frames here.
"""

import io
import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from knotshadow.reading.curves.frame import Frame, Say
from knotshadow.reading.curves.periodic import Box, unwrapped
from knotshadow.reading.curves.polygons import check_points
from knotshadow.reading.files.format import Fit, Format, refused, starts_with
from knotshadow.reading.files.row import Origin, Row
from knotshadow.reading.files.source import Source
from knotshadow.reading.points.backbones import chains_of
from knotshadow.reading.points.frame_rows import bare_lines, frame_rows
from knotshadow.support.arrays import Floats, Int64s
from knotshadow.support.errors import InputError, KnotShadowError, how_to_install
from knotshadow.support.extras import imported
from knotshadow.support.words import shortened

_ANGSTROMS_IN_A_NANOMETRE = 10


def _library(module: str = "MDAnalysis") -> Any:
    with warnings.catch_warnings(action="ignore"):
        return imported(module, how_to_install("molecules"))


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    """Keep the library's warnings from the user, and turn its errors into ours."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (MemoryError, KnotShadowError):
        raise
    except Exception as error:
        raise InputError(f"this is no sound {kind} file: {shortened(str(error), 100)}") from None


class _Model(NamedTuple):
    """One frame of a text."""

    lines: list[str]
    atoms: list[str]
    """What names each atom."""
    ends: list[int]
    """The numbers of atoms after which a chain ends."""


def _pdb_models(source: Source) -> Iterator[_Model]:
    model, cell, is_measured = _Model([], [], []), "", False
    for number, line in chain(bare_lines(source), [(0, "END")]):
        if line.startswith(("ATOM", "HETATM")):
            if line[34:51:8] != "...":
                raise InputError(f"line {number:,}: a PDB file has x, y and z in columns 31 to 54")
            model.lines.append(line[:6].rstrip("0123456789").ljust(6) + line[6:])
            model.atoms.append(line[12:27])
            check_points(len(model.atoms))
        elif line.startswith("TER"):
            model.ends.append(len(model.atoms))
        elif line.startswith(("END", "MODEL")) and model.atoms:
            # The cell of a crystal is no simulation's box.
            is_box = not is_measured and cell[55:66].replace(" ", "") in ("P1", "")
            yield model._replace(lines=[cell] * is_box + model.lines)
            model = _Model([], [], [])
        elif line.startswith("CRYST1"):
            cell = line
        is_measured |= line.startswith("EXPDTA")


def _gro_models(source: Source) -> Iterator[_Model]:
    lines = bare_lines(source)
    for _, title in lines:
        number, size = next(lines, (0, ""))
        if not (title + size).strip():
            continue
        if not re.fullmatch(r"\s*[0-9]{1,9}\s*", size):
            raise InputError(
                "a frame of a GRO file must start with a title and its number of atoms"
            )
        check_points(int(size))
        rest = [line for _, line in islice(lines, int(size) + 1)]
        if len(rest) <= int(size):
            raise InputError(f"line {number:,}: the frame is cut short")
        yield _Model([title, size, *rest], [line[:15] for line in rest[:-1]], [])


def _cif_models(source: Source) -> Iterator[_Model]:
    gemmi, text = _library("gemmi"), "".join(block.text for block in source.blocks())
    with _reading("mmCIF"):
        block = gemmi.cif.read_string(text)[0]
        # gemmi finds no atoms without these two columns.
        for title in ("_atom_site.type_symbol", "_atom_site.label_alt_id"):
            if (table := block.find_loop("_atom_site.id").get_loop()) and title not in table.tags:
                table.add_columns([title], ".")
        whole = gemmi.make_structure_from_block(block)
    for model in whole:
        alone = gemmi.Structure()
        alone.add_model(model)
        if "_exptl.method" not in whole.info and whole.spacegroup_hm in ("P 1", ""):
            alone.cell = whole.cell
        parts = np.array([each.residue.subchain for each in model.all()])
        ends = (np.flatnonzero(parts[1:] != parts[:-1]) + 1).tolist()
        yield _Model([alone.make_mmcif_document().as_string()], list(map(str, model.all())), ends)


_MODELS: dict[str, Callable[[Source], Iterator[_Model]]] = {
    "PDB": _pdb_models,
    "GRO": _gro_models,
    "mmCIF": _cif_models,
}


def _loaded(kind: str, model: _Model, universe: Any = None) -> Any:
    """A universe with the model's positions; with its atoms too, unless one is given."""
    library, text = _library(), io.StringIO("\n".join(model.lines) + "\n")
    stream = library.lib.util.NamedStream(text, f"frame.{kind.lower()}")
    with _reading(kind):
        return universe.load_new(stream) if universe else library.Universe(stream, to_guess=())


def _box(dimensions: Any) -> Box | None:
    """The box with these three lengths and three angles, if there is one."""
    if dimensions is None or not (dimensions > 0).all():
        return None
    return Box(_library().lib.mdamath.triclinic_vectors(dimensions, np.float64), np.ones(3, bool))


def _frame(name: str, points: Floats, box: Box | None, chains: list[Int64s], say: Say) -> Frame:
    frame = Frame(name, [points[rows].astype(np.float64) for rows in chains])
    try:
        return unwrapped(frame, box, say) if box else frame
    except KnotShadowError as error:
        return Frame.spoiled(name, error)


def _text_frames(kind: str, source: Source) -> Iterator[Frame]:
    models = _MODELS[kind](source)
    if not (first := next(models, None)):
        raise InputError(f"no atoms were found in this {kind} file")
    universe = _loaded(kind, first)
    select, say = source.origin.select, source.note
    chains = chains_of(universe, first.ends, _box(universe.dimensions), select, say)
    for number, model in enumerate(chain([first], models), 1):
        name = f"frame {number}"
        try:
            if model.atoms != first.atoms:
                raise InputError("its atoms are not those of the first frame")
            if model is not first:
                _loaded(kind, model, universe)
        except InputError as error:
            yield Frame.spoiled(name, error)
        else:
            yield _frame(name, universe.atoms.positions, _box(universe.dimensions), chains, say)


def _snapshots(kind: str, path: str) -> Iterator[tuple[Floats, Box | None]]:
    """The positions and the box of each frame of a trajectory."""
    library = _library()
    # MDAnalysis' own reader of XTC would first go through it all, and leave an index beside it.
    opener = (
        library.lib.formats.libmdaxdr.XTCFile
        if kind == "XTC"
        else library.coordinates.DCD.DCDReader
    )
    with _reading(kind):
        file = opener(path)
    with file:
        steps = iter(file)
        while True:
            with _reading(kind):
                if (step := next(steps, None)) is None:
                    break
            if kind == "XTC":
                cell = _ANGSTROMS_IN_A_NANOMETRE * step.box
                dimensions = library.lib.mdamath.triclinic_box(*cell)
                yield _ANGSTROMS_IN_A_NANOMETRE * step.x, _box(dimensions)
            else:
                yield step.positions, _box(step.dimensions)
    if kind == "DCD":
        # MDAnalysis passes over an unfinished frame.
        with library.lib.formats.libdcd.DCDFile(path) as raw:
            if (os.path.getsize(path) - raw._header_size - raw._firstframesize) % raw._framesize:
                raise InputError("the last frame of this DCD file is cut short")


def _topology(origin: Origin, atoms: int, say: Say) -> tuple[Any, list[int]]:
    """The atoms of a trajectory and the ends of its chains, from a file of the same name."""
    stem = os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", origin.path or ""))[0]
    for suffix, kind in {"pdb": "PDB", "psf": "PSF", "cif": "mmCIF", "gro": "GRO"}.items():
        if not (stem and os.path.isfile(path := f"{stem}.{suffix}")):
            continue
        try:
            with open(path, "rb") as stream, _reading(kind):
                if kind == "PSF":
                    universe, ends = _library().Universe(path, to_guess=()), []
                else:
                    model = next(_MODELS[kind](Source(Origin(path), stream)))
                    universe, ends = _loaded(kind, model), model.ends
        except (OSError, InputError) as error:
            raise InputError(f"{path}: {error}") from None
        if len(universe.atoms) == atoms:
            say(f"the atoms were named by {path}")
            return universe, ends
        say(f"{path} went unused, since it has {len(universe.atoms):,} atoms and not {atoms:,}")
    if not re.search(r"\b(all|index|bynum)\b", str(origin.select)):
        raise InputError(
            "a trajectory does not name its atoms; put a .pdb, .gro, .psf or .cif file of the same "
            "name and atoms beside it, or choose the curve's atoms by number, as in "
            "--select 'index 0:99'"
        )
    return _library().Universe.empty(atoms), []


def _binary_frames(kind: str, source: Source) -> Iterator[Frame]:
    with _on_disk(source) as path:
        snapshots = _snapshots(kind, path)
        if not (first := next(snapshots, None)):
            return
        universe, ends = _topology(source.origin, len(first[0]), source.note)
        with _reading(kind):
            universe.load_new(first[0].copy())
        chains = chains_of(universe, ends, first[1], source.origin.select, source.note)
        for number, (points, box) in enumerate(chain([first], snapshots), 1):
            yield _frame(f"frame {number}", points, box, chains, source.note)


@contextmanager
def _on_disk(source: Source) -> Iterator[str]:
    """The path of a file, or of a copy if it is compressed or a stream."""
    import shutil
    import tempfile

    path = source.origin.path
    if path and os.path.isfile(path):
        with open(path, "rb") as file:
            if file.read(len(source.head)) == source.head:
                yield path
                return
    with tempfile.NamedTemporaryFile() as copy:
        shutil.copyfileobj(source.stream, copy)
        copy.flush()
        yield copy.name


def _rows(kind: str, source: Source) -> Iterator[Row]:
    frames = (_text_frames if kind in _MODELS else _binary_frames)(kind, source)
    return frame_rows(source.origin._replace(select=None), frames)


def _has_lines(pattern: str, source: Source) -> Fit:
    opening = "".join(text[:200].rstrip("\n") + "\n" for text in source.texts)
    return Fit.CERTAIN if re.search(f"(?m)^(?:{pattern})", opening) else Fit.NO


_FITS: dict[str, Callable[[Source], Fit]] = {
    "mmCIF": partial(_has_lines, r"data_\S*\s+(?:_[A-Za-z]|loop_)"),
    "PDB": partial(
        _has_lines,
        r"(?:ATOM  |HETATM)[ 0-9*A-Z]{5} .{18}[ 0-9-]{4}\.[0-9]{3}"
        r"|(?:ATOM|HETATM) +[0-9]+ +[A-Z].*\.[0-9]"
        r"|HEADER {4}|CRYST1 +[0-9]|REMARK +[0-9]{1,3} |COMPND {3}|SEQRES +[0-9]",
    ),
    "GRO": partial(
        _has_lines,
        r" *[0-9]+ *\n[ 0-9]{4}[0-9][A-Za-z].{9}[ 0-9]{4}[0-9](?: *-?[0-9]+\.[0-9]+){3}",
    ),
    "XTC": starts_with(rb"\0\0\x07\xcb"),
    "DCD": starts_with(rb"[T\0]{4}CORD"),
}
_CONVERT = "convert it to PDB, GRO or XTC"
_NOT_READ = [
    ("a LAMMPS data file", r"(?s: *[0-9]+ +atoms\b.* xlo +xhi)", "write a dump of id mol xu yu zu"),
    (
        "an oxDNA configuration",
        r"t = \S+\s+b = .*\nE = ",
        "its strands are in another file, so convert the two to PDB, or give the first three "
        "columns of each strand with a blank line between",
    ),
    ("a MOL2 or SDF file", r"@<TRIPOS>|[ 0-9]{12,} V[23]000", _CONVERT),
    ("a PSF file, without coordinates", r"PSF\b.*\n.*!NTITLE", "give the trajectory beside it"),
]
FORMATS = (
    *(refused(name, partial(_has_lines, pattern), way) for name, pattern, way in _NOT_READ),
    refused("a TRR or NetCDF trajectory", starts_with(rb"\0\0\x07\xc9|CDF[\1\2]"), _CONVERT),
    *(Format(f"a {kind} file", fit, partial(_rows, kind), "curve") for kind, fit in _FITS.items()),
)
