"""The ``draw`` command."""

import argparse
from itertools import islice

from knotshadow.cli.inputs import add_input_arguments, rows
from knotshadow.cli.progress import progress_bar
from knotshadow.cli.searching import add_nearest_argument, add_search_arguments, checked_target
from knotshadow.cli.status import ANSWERED, status_of, tell, worse
from knotshadow.cli.unknown import (
    add_unknown_arguments,
    check_unknown,
    chosen_unknown,
    keeps_crossings,
)
from knotshadow.drawing.figure import Figure, file_kind
from knotshadow.drawing.gallery import MAX_PICTURES, gallery
from knotshadow.drawing.layout import check_drawable
from knotshadow.drawing.page import compose
from knotshadow.drawing.panel import Panel
from knotshadow.drawing.resolutions import with_unknown, witness_panels
from knotshadow.reading.files.row import Row
from knotshadow.reading.unknown import most_stated
from knotshadow.support.errors import InputError, KnotShadowError, LimitError
from knotshadow.support.words import shortened
from knotshadow.verdicts.resolve import resolution

_MAX_RESOLUTIONS = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE", help="a .svg, .tex, .png or .pdf file")
    kind = parser.add_mutually_exclusive_group().add_argument
    kind("--into", metavar="TARGET", help="show the shadow, its resolution into TARGET, and TARGET")
    kind("--shadow", action="store_true", help="forget over and under, if the input has them")
    add_unknown_arguments(parser)
    add_nearest_argument(parser)
    add("--labels", action="store_true", help="name the crossings")
    add("--directions", action="store_true", help="put arrows on the components")
    add("--factors", action="store_true", help="shade the prime factors")
    add("--title", default="", metavar="TEXT", help="plain text to put above the picture")
    add_search_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    file_kind(arguments.output)
    if arguments.into is not None:
        arguments.into = checked_target(arguments, arguments.into)
    if arguments.shadow and keeps_crossings(arguments):
        raise InputError("--unknown and --doubt-below are not allowed with --shadow")
    if arguments.nearest and arguments.into is None:
        raise InputError("--nearest needs a target; give one with --into")
    check_unknown(arguments)
    most = MAX_PICTURES if arguments.into is None else _MAX_RESOLUTIONS
    found = list(islice(rows(arguments), most + 1))
    if len(found) > most:
        raise LimitError(f"the input holds more than the {most} shadows that fit a page")
    panels: list[Panel] = []
    status = ANSWERED
    for row in found:
        try:
            panels += _panels(row, arguments, captioned=len(found) > 1)
        except KnotShadowError as error:
            tell(f"{row.place}: {error}")
            status = worse(status, status_of(error))
    if panels and len(found) > 1:
        columns = None if arguments.into is None else 3
        gallery(panels, arguments.title, columns).save(arguments.output)
    elif panels:
        Figure(compose(panels, arguments.title)).save(arguments.output)
    return status


def _panels(row: Row, arguments: argparse.Namespace, *, captioned: bool) -> list[Panel]:
    reading = row.load()
    unknown, notes = chosen_unknown(reading, arguments)
    for note in reading.notes + notes:
        tell(f"{row.place}: {note}")
    check_drawable(reading.shadow)
    subject = reading.shadow if arguments.shadow else reading.diagram or reading.shadow
    panel = Panel(
        most_stated(reading) if arguments.nearest or unknown is not None else subject,
        # A row that has no name of its own is called after its place.
        caption=row.name if captioned or row.name != row.place else "",
        labels=arguments.labels,
        directions=arguments.directions,
        factors=arguments.factors,
    )
    if arguments.into is None:
        return [with_unknown(panel, unknown)]
    with progress_bar(shortened(arguments.into), "%") as progress:
        options = unknown, arguments.nearest, arguments.seed, arguments.timeout, progress
        witness = resolution(panel.subject, arguments.into, *options)
    if witness.fewest is False:
        tell(f"{row.place}: these changes are the best found, and are not proved the best")
    return witness_panels(panel, witness, unknown)
