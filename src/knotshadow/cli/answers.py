"""Answer a stream of rows, carrying on past bad ones."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from typing import TYPE_CHECKING, TypeAlias, cast

from knotshadow.cli.inputs import items
from knotshadow.cli.output import RowOutput, csv_line, error_output, print_outputs
from knotshadow.cli.status import status_of
from knotshadow.reading.files.row import Row
from knotshadow.reading.result import Reading
from knotshadow.support.errors import KnotShadowError
from knotshadow.support.words import printable

if TYPE_CHECKING:
    from knotshadow.cli.batches import BatchAnswerer
    from knotshadow.reading.batch.lines import Batch


# Takes the row's name, its reading and the arguments. It is picklable, for worker processes.
Answerer: TypeAlias = Callable[[str, Reading, argparse.Namespace], RowOutput]
_AnswerEach: TypeAlias = Callable[[Iterable[Row]], Iterator[RowOutput]]
# Called at the first batch, so that a single code imports nothing for batches
_Batched: TypeAlias = Callable[[argparse.Namespace], "BatchAnswerer"]


def add_worker_arguments(parser: argparse.ArgumentParser, default: str = "1") -> None:
    """Add ``--jobs`` and ``--scheduler``."""
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs", type=int, metavar="N", help=f"local processes (default: {default})"
    )
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask scheduler's workers"
    )


def _answer_row(
    answerer: Answerer, arguments: argparse.Namespace, header: Sequence[str], row: Row
) -> RowOutput:
    name = printable(row.name) if arguments.style == "text" else row.name
    try:
        reading = row.load()
        output, status, notes, _ = answerer(name, reading, arguments)
        notes = reading.notes + notes
    except KnotShadowError as error:
        output = error_output(arguments.style, header, name, str(error))
        status = status_of(error)
        notes = (*row.notes, str(error))
    return RowOutput(output, status, notes, row.place)


def _until_stall(first: Row | Batch, rest: Iterator[Row | Batch]) -> Iterator[Row]:
    """The rows up to where a pipe has no more for now; workers must not read ahead of that."""
    for item in chain([first], rest):
        yield from item.rows()
        if not isinstance(item, Row) and item.stalls:
            return


def _answers(
    arguments: argparse.Namespace, each: _AnswerEach, batched: _Batched | None
) -> Iterator[RowOutput | bytes]:
    found = items(arguments)
    if batched is None:
        for first in found:
            yield from each(_until_stall(first, found))
        return
    answerer = None
    for kind, group in groupby(found, type):
        if kind is Row:
            yield from each(cast(Iterator[Row], group))
            continue
        from knotshadow.cli.batches import batch_answers

        # Plain codes are answered here: sending them to a worker would cost more.
        answerer = answerer or batched(arguments)
        for batch in cast("Iterator[Batch]", group):
            yield from batch_answers(batch, answerer, arguments.style, each)


def answer_rows(
    arguments: argparse.Namespace,
    answerer: Answerer,
    header: Sequence[str] = (),
    batched: _Batched | None = None,
    annotate: Callable[[Iterator[RowOutput | bytes]], Iterator[RowOutput | bytes]] = iter,
) -> int:
    """Print the answer to every row in order, and return the run's status.

    `header` is for ``--csv``. It starts with ``name`` and ends with ``error``, the two cells that
    a bad row fills; an answer may be several lines, each with None for its last cell.
    `batched` makes a `batches.BatchAnswerer`, which prints the same for many plain codes at once.
    All outputs pass through `annotate`, in this process.
    """
    if arguments.style == "csv":
        print(csv_line(header), flush=True)
    answer_row = partial(_answer_row, answerer, arguments, header)
    jobs, scheduler = getattr(arguments, "jobs", None), getattr(arguments, "scheduler", None)
    if jobs is None and scheduler is None:
        return print_outputs(annotate(_answers(arguments, partial(map, answer_row), batched)))
    from knotshadow.support.workers import workers

    with workers(jobs, scheduler) as pool:
        each = partial(pool.ordered, answer_row)
        return print_outputs(annotate(_answers(arguments, each, batched)))
