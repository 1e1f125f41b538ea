"""The ``verify`` command."""

import argparse
import os
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from knotshadow.cli.inputs import add_reading_arguments, file_lines, only_reading
from knotshadow.cli.output import add_style_arguments, json_line
from knotshadow.cli.searching import noted_target
from knotshadow.cli.status import ANSWERED, NOTHING_TO_SHOW, tell
from knotshadow.reading.files.limits import HeldLines
from knotshadow.reading.unknown import most_stated
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.shadow import Shadow
from knotshadow.support.errors import CertificateError, InputError
from knotshadow.support.words import brief_name, counted, printable
from knotshadow.witness.target import read_target
from knotshadow.witness.verify import NAME_UNCHECKED, check_record, parse_record


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="what resolve --json wrote, or - for standard input")
    add("--shadow", metavar="INPUT", help="also check that each record resolves this shadow")
    add("--into", metavar="TARGET", help="also check that each record has this target")
    add_reading_arguments(parser)
    add_style_arguments(parser)


def _lines(path: str) -> Iterator[tuple[int, str]]:
    """A plain file cannot unpack to more than it is, so its certificates may be of any length."""
    if path != "-" and os.path.isfile(path):
        with open(path, encoding="utf-8", errors="replace") as file:
            if file.read(2) == '{"':
                file.seek(0)
                yield from enumerate(file, 1)
                return
    yield from file_lines(path)


def _records(path: str) -> Iterator[tuple[str, str]]:
    """Each record with its place: one a line, or a single one that was laid out over many."""
    lines = (line for line in _lines(path) if line[1].strip())
    opening = list(islice(lines, 2))
    # A line that is one whole object, or is followed by one, starts a file of records.
    if len(opening) == 2 and any(_is_object(text) for _, text in opening):
        yield from ((f"{path}, line {number}", text) for number, text in chain(opening, lines))
    elif len(opening) == 1:
        yield path, opening[0][1]
    else:
        held = HeldLines()
        for line in chain(opening, lines):
            held.add(line)
            held.check()
        yield path, held.text


def _is_object(text: str) -> bool:
    return text.lstrip().startswith("{") and text.rstrip().endswith("}")


def _given(arguments: argparse.Namespace) -> Shadow | Diagram | None:
    for name, source in ("shadow", arguments.shadow), ("target", arguments.into):
        if source == arguments.file == "-":
            raise InputError(f"standard input cannot hold both the records and the {name}")
    if arguments.shadow is None:
        return None
    return most_stated(only_reading(arguments.shadow, "--shadow", arguments))


def _sentence(record: Any, of_given: bool, notes: list[str]) -> str:
    subject = f"the diagram of {counted(len(record['pd']), 'crossing')}"
    if circles := record["certificate"]["circles"]:
        subject += f", with {counted(circles, 'free circle')} that the PD code does not show,"
    is_unchecked = any(note.startswith(NAME_UNCHECKED) for note in notes)
    name = "the target" if is_unchecked else brief_name(record["target"])
    name = name.replace("the target", "the target that it holds")
    return f"{subject} {'resolves the given shadow and ' * of_given}shows {name}"


def run(arguments: argparse.Namespace) -> int:
    status, given = ANSWERED, _given(arguments)
    wanted = None if arguments.into is None else read_target(noted_target(arguments.into))
    for place, text in _records(arguments.file):
        try:
            record = parse_record(text)
            notes = check_record(record, given, wanted)
        except CertificateError as error:
            status = NOTHING_TO_SHOW
            tell(f"{place}: rejected: {error}")
            if arguments.style == "json":
                print(json_line({"name": place, "valid": False, "error": str(error)}))
            continue
        for note in notes:
            tell(f"{place}: {note}")
        if arguments.style == "json":
            shown = {"target": record["target"], "circles": record["certificate"]["circles"]}
            print(json_line({"name": place, "valid": True, **shown, "notes": notes}))
        else:
            print(printable(f"{place}: verified: {_sentence(record, given is not None, notes)}"))
    return status
