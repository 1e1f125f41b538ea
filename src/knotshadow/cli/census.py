"""The ``census`` command."""

import argparse
import sys
from itertools import groupby
from typing import Any

from knotshadow.census import Avoider, avoiding, diagrams
from knotshadow.census.listing import shadow_lines
from knotshadow.cli.answers import add_worker_arguments
from knotshadow.cli.output import (
    SPECTRUM_HEADER,
    add_style_arguments,
    csv_line,
    json_line,
    spectrum_output,
)
from knotshadow.cli.progress import progress_bar
from knotshadow.cli.searching import TARGET_HELP, noted_target
from knotshadow.cli.status import ANSWERED, UNDECIDED, tell
from knotshadow.support.words import brief_name, counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(metavar="KIND", required=True)

    listing = kinds.add_parser("shadows", help="every connected shadow with N crossings")
    listing.add_argument("crossings", type=int, metavar="N")
    listing.add_argument("--prime", action="store_true", help="only the prime ones")
    listing.add_argument("--components", type=int, metavar="K", help="only those with K components")
    add_style_arguments(listing)
    listing.set_defaults(action=_shadows)

    counting = kinds.add_parser(
        "diagrams", help="count the knot diagrams with N crossings, by knot"
    )
    counting.add_argument("crossings", type=int, metavar="N")
    counting.add_argument("--mirrors", action="store_true", help="count mirror images apart")
    counting.set_defaults(action=_diagrams)

    searching = kinds.add_parser("avoiding", help="the prime shadows that do not resolve into NAME")
    searching.add_argument("target", metavar="TARGET", help=TARGET_HELP)
    searching.add_argument("--crossings", type=int, metavar="N", required=True)
    searching.add_argument("-o", "--output", metavar="FILE", help="also draw a contact sheet")
    searching.set_defaults(action=_avoiding)

    for kind in (counting, searching):
        add_style_arguments(kind, csv=True)
        add_worker_arguments(kind, "one a core")
        kind.add_argument("--checkpoint", metavar="DIR", help="save finished parts, and resume")


def run(arguments: argparse.Namespace) -> int:
    status: int = arguments.action(arguments)
    return status


def _worker_options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {key: getattr(arguments, key) for key in ("jobs", "scheduler", "checkpoint")}


def _shadows(arguments: argparse.Namespace) -> int:
    for lines in shadow_lines(arguments.crossings, arguments.prime, arguments.components):
        if arguments.style == "json":
            lines = "".join(json_line({"code": code}) + "\n" for code in lines.splitlines())
        sys.stdout.write(lines)
    return ANSWERED


def _diagrams(arguments: argparse.Namespace) -> int:
    with progress_bar("census", " parts") as progress:
        result = diagrams(
            arguments.crossings,
            mirrors=arguments.mirrors,
            progress=progress,
            **_worker_options(arguments),
        )
    if arguments.style == "csv":
        print(csv_line(SPECTRUM_HEADER))
    print(
        spectrum_output(
            counted(arguments.crossings, "crossing"), result, arguments.style, None, "diagram"
        )
    )
    return ANSWERED


def _avoiding(arguments: argparse.Namespace) -> int:
    if arguments.output is not None:
        from knotshadow.drawing.figure import file_kind

        file_kind(arguments.output)
    arguments.target = noted_target(arguments.target)
    with progress_bar("census", " parts") as progress:
        found = avoiding(
            arguments.target, arguments.crossings, progress=progress, **_worker_options(arguments)
        )
    if arguments.style == "text":
        _print_families(found, arguments)
    else:
        header = ["code", "family", "template", "twists", "proved"]
        if arguments.style == "csv":
            print(csv_line(header))
        for shadow, family, template, twists, proved in found:
            cells = [shadow.gauss(), family, template.gauss(), list(twists), proved]
            print(
                csv_line(cells)
                if arguments.style == "csv"
                else json_line(dict(zip(header, cells, strict=True)))
            )
    if arguments.output is not None:
        _draw(found, arguments)
    if undecided := sum(not each.proved for each in found):
        tell(f"knotshadow: {counted(undecided, 'shadow')} of those listed stayed undecided")
    return UNDECIDED if undecided else ANSWERED


def _print_families(found: list[Avoider], arguments: argparse.Namespace) -> None:
    size = counted(arguments.crossings, "crossing")
    print(
        f"Avoiding {brief_name(arguments.target)} at {size}: {counted(len(found), 'prime shadow')}"
    )
    for family, group in groupby(found, lambda each: each.family):
        members = list(group)
        print(f"{family}: {counted(len(members), 'shadow')}")
        for each in members:
            print(
                f"  {each.shadow}  twists {list(each.twists)}{'' if each.proved else '  undecided'}"
            )


def _draw(found: list[Avoider], arguments: argparse.Namespace) -> None:
    from knotshadow.drawing.gallery import MAX_PICTURES, gallery
    from knotshadow.drawing.panel import Panel

    shown = found
    if len(found) > MAX_PICTURES:
        firsts = [next(group) for _, group in groupby(found, lambda each: each.family)]
        shown = firsts[:MAX_PICTURES]
        tell(f"knotshadow: the sheet shows one shadow from each of {len(shown)} families")
    if not shown:
        tell("knotshadow: there is nothing to draw")
        return
    panels = [Panel(each.shadow, f"{each.family}\n{list(each.twists)}") for each in shown]
    gallery(panels, f"Shadows that avoid {brief_name(arguments.target)}").save(arguments.output)
