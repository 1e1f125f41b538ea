"""Put a count into words: the rows of a spectrum, and its notes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from knotshadow.naming.catalogue import SUMS_TRIED
from knotshadow.naming.geometry import has_snappy
from knotshadow.naming.graded_links import Grade
from knotshadow.resolutions.counting.subtotals import Subtotal
from knotshadow.resolutions.counting.whole_shadow import Count
from knotshadow.resolutions.report import SpectrumRow
from knotshadow.support.errors import how_to_install
from knotshadow.support.words import counted, listed, shortened
from knotshadow.table.ambiguity import sum_notes
from knotshadow.table.links import Link

_MOST_LISTED = 5
_Z_95 = 1.959964


class _Entry(NamedTuple):
    """The resolutions of one row."""

    subtotal: Subtotal
    candidates: list[Link]


def _merged(count: Count, mirrors: bool) -> dict[Link, _Entry]:
    entries: dict[Link, _Entry] = {}
    for link, subtotal in count.subtotals.items():
        link = link if mirrors else link.up_to_mirror()
        if (known := entries.get(link)) is None:
            candidates = link.candidates()
            if not mirrors and candidates != [link]:
                candidates = sorted(set(map(Link.up_to_mirror, candidates)))
            # What could not be settled must not spoil the row of the link that it may be.
            if len(candidates) == 1 and (subtotal.grade is Grade.PROVED or count.by_jones):
                link = candidates[0]
            known = entries.setdefault(link, _Entry(subtotal, candidates))
            if known.subtotal is subtotal:
                continue
        entries[link] = _Entry(known.subtotal.plus(subtotal), known.candidates)
    return entries


def spectrum_rows(
    count: Count, *, mirrors: bool, weighted: bool, sampled: bool
) -> list[SpectrumRow]:
    """A row for each link, likeliest first; rows that mix many links come last."""
    entries = _merged(count, mirrors)
    total = sum(entry.subtotal.total for entry in entries.values())

    def rank(link: Link) -> tuple[bool, float, int, Link]:
        subtotal = entries[link].subtotal
        return link.is_various, -subtotal.weight * weighted, -subtotal.total, link

    rows = []
    for link in sorted(entries, key=rank):
        subtotal, candidates = entries[link]
        names = tuple(link.name for link in candidates)
        proved = subtotal.grade is Grade.PROVED and len(names) == 1
        unsettled = bool(names) and subtotal.grade is Grade.UNPROVED and not count.by_jones
        name = " or ".join(names + ("?",) * unsettled) or None
        rows.append(
            SpectrumRow(
                name,
                subtotal.total,
                subtotal.weight if weighted else subtotal.total / total,
                "proved" if proved else "invariants",
                names,
                name or link.name + " (various)" * link.is_various,
                wilson_interval(subtotal.total, total) if sampled else None,
                count.example(subtotal),
                lower_bound=proved and count.may_hide(link, either_hand=not mirrors),
                beyond_table=subtotal.grade is Grade.BEYOND,
                note=next(iter(sum_notes(link)), None) if name and "#" in name else None,
            )
        )
    return rows


def wilson_interval(hits: int, samples: int) -> tuple[float, float]:
    """Wilson's 95% interval for a probability.

    >>> [round(bound, 4) for bound in wilson_interval(5, 10)]
    [0.2366, 0.7634]
    """
    centre = hits + _Z_95**2 / 2
    spread = _Z_95 * math.sqrt(hits * (samples - hits) / samples + _Z_95**2 / 4)
    scale = samples + _Z_95**2
    return max(0.0, (centre - spread) / scale), min(1.0, (centre + spread) / scale)


def notes_on(rows: Sequence[SpectrumRow], by_jones: bool) -> Iterator[str]:
    """What a reader must know about these rows."""
    unsettled = [row for row in rows if row.grade != "proved" and not row.beyond_table]
    if unsettled and by_jones:
        yield (
            "invariants: the Jones polynomial's value fits the names given, but that proves none "
            "of them; a row may include larger links with the same value, and ? is a link that "
            "fits no name."
        )
    elif unsettled:
        advice = "" if has_snappy() else f" SnapPy may settle them: {how_to_install('snappy')}."
        yield f"invariants: these resolutions could not be settled; ? is any other link.{advice}"
    if any(row.beyond_table for row in rows):
        yield (
            "beyond: ? is proved to be no knot to 13 crossings, no link to 11, and no sum of them "
            f"{SUMS_TRIED}. Each such row is one value of the Jones polynomial, unless it says "
            "various."
        )
    if bounded := [row.label for row in rows if row.lower_bound]:
        yield (
            f"at least: the count is only a lower bound for {_some(bounded)}, "
            "since resolutions in other rows may be the same link."
        )
    if vague := [row for row in rows if row.note]:
        others = f"; likewise {_some([row.label for row in vague[1:]])}" if vague[1:] else ""
        yield f"* {vague[0].note}{others}."


def _some(names: Sequence[str]) -> str:
    rest = [counted(len(names) - _MOST_LISTED, "other")] if len(names) > _MOST_LISTED else []
    return listed([shortened(name) for name in names[:_MOST_LISTED]] + rest)
