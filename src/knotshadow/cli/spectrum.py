"""The ``spectrum`` command."""

import argparse
import time
from contextlib import nullcontext

from knotshadow.cli.answers import add_worker_arguments, answer_rows
from knotshadow.cli.inputs import add_input_arguments
from knotshadow.cli.output import SPECTRUM_HEADER, RowOutput, add_style_arguments, spectrum_output
from knotshadow.cli.progress import clear_bar, progress_bar
from knotshadow.cli.status import tell
from knotshadow.cli.unknown import add_unknown_arguments, check_unknown, chosen_unknown
from knotshadow.reading.result import Reading
from knotshadow.resolutions.report import Spectrum, percent
from knotshadow.resolutions.spectrum import spectrum
from knotshadow.support.errors import InputError
from knotshadow.support.progress import Progress
from knotshadow.support.words import shortened

_GALLERY = 48
# A count is long if after the first of these it seems to need more than the second, in seconds.
_FORECAST_AFTER, _LONG = 0.5, 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_unknown_arguments(parser)
    add = parser.add_argument
    add("--mirrors", action="store_true", help="count mirror images apart")
    add("--quick", action="store_true", help="count by Jones value alone, which proves less")
    add("--sample", type=int, metavar="N", help="estimate from N random resolutions")
    add("--seed", type=int, default=0, help="the sample's seed")
    add("--top", type=int, metavar="N", help="rows to print or draw (default 60 and 48; 0 for all)")
    add("--pd", action="store_true", help="with --json, give each example as a PD code too")
    add("-o", "--output", metavar="FILE", help="also draw a gallery: .svg, .tex, .png or .pdf")
    add_style_arguments(parser, csv=True)
    add_worker_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.top is not None and arguments.top < 0:
        raise InputError("--top takes a number of rows, or 0 for all")
    if arguments.output is not None:
        from knotshadow.drawing.figure import file_kind

        file_kind(arguments.output)
        if arguments.jobs or arguments.scheduler:
            raise InputError("a gallery is of one shadow, so -o takes no --jobs or --scheduler")
    check_unknown(arguments)
    arguments.drawn = False
    arguments.advise = not arguments.quick and arguments.sample is None
    return answer_rows(arguments, _answer, SPECTRUM_HEADER)


def _answer(name: str, reading: Reading, arguments: argparse.Namespace) -> RowOutput:
    if arguments.drawn:
        raise InputError("-o draws the gallery of one shadow, and this is a second")
    unknown, notes = chosen_unknown(reading, arguments)
    alone = not (arguments.jobs or arguments.scheduler)
    with progress_bar(shortened(name)) if alone else nullcontext() as progress:
        result = spectrum(
            reading.shadow if unknown is None else reading,
            unknown=unknown,
            mirrors=arguments.mirrors,
            quick=arguments.quick,
            sample=arguments.sample,
            seed=arguments.seed,
            progress=_advising(name, progress, arguments) if alone else None,
        )
    most = 60 if arguments.top is None else arguments.top or None
    output = spectrum_output(name, result, arguments.style, most, "resolution", arguments.pd)
    if arguments.style != "text":
        notes += result.notes
    if arguments.output is not None:
        arguments.drawn = True
        notes += _draw(name, result, arguments)
    return RowOutput(output, notes=notes)


def _advising(name: str, bar: Progress | None, arguments: argparse.Namespace) -> Progress:
    """A progress callback that also mentions --quick, once, as soon as a count seems long."""
    started = time.monotonic()

    def progress(done: int, total: int) -> None:
        seconds = time.monotonic() - started
        if (
            arguments.advise
            and seconds >= _FORECAST_AFTER
            and seconds * (total - done) > _LONG * done
        ):
            arguments.advise = False
            clear_bar()
            tell(f"{shortened(name)}: this will take a while; --quick is faster, and proves less")
        if bar:
            bar(done, total)

    return progress


def _draw(name: str, result: Spectrum, arguments: argparse.Namespace) -> tuple[str, ...]:
    from knotshadow.drawing.gallery import gallery
    from knotshadow.drawing.panel import Panel

    rows = result.links[: _GALLERY if arguments.top is None else arguments.top or None]
    panels = [
        Panel(example, f"{row.label}\n{percent(row.probability)}")
        for row in rows
        if (example := row.example)
    ]
    gallery(panels, name).save(arguments.output)
    left_out = len(result) - len(rows)
    return (f"the gallery leaves out {left_out:,} rarer links; see --top",) if left_out else ()
