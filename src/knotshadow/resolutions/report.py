"""A spectrum, and how it shows itself."""

import html
import math
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, NamedTuple

from knotshadow.resolutions.examples import Example
from knotshadow.structure.diagram import Diagram
from knotshadow.support.pickling import VERSION, public
from knotshadow.support.words import counted

_BAR_WIDTH = 24
_SHOWN_ROWS = 40
_WRAPPER = textwrap.TextWrapper(
    100, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
)


@public()
@dataclass(frozen=True)
class SpectrumRow:
    """The resolutions that give one link."""

    name: str | None
    """Several names joined by ``or`` if the link may be any of them; None if it fits none."""
    count: int
    probability: float
    grade: str
    """``proved`` if the name is proved for every resolution counted, otherwise ``invariants``."""
    candidates: tuple[str, ...]
    """The names that fit."""
    label: str
    """Something to show even without a name."""
    interval: tuple[float, float] | None = None
    """For a sample, a 95% interval for the probability."""
    _example: Example | None = field(default=None, repr=False, compare=False)
    lower_bound: bool = False
    """For a proved name, whether resolutions in rows that have none may be this link too.

    They could not be settled, or the link is a sum larger than those that `beyond_table` excludes.
    """
    beyond_table: bool = False
    """Whether these resolutions are proved to be no link of the table, T(2,p), or small sum.

    Sums are tried to 30 crossings in all; to 20, in a diagram that does not simplify to 126. To
    exclude one, crossing numbers may be assumed to add.
    """
    note: str | None = None
    """A warning, if the name fits more than one link."""

    @property
    def example(self) -> Diagram | None:
        """One such resolution of the shadow; None in a census."""
        return None if self._example is None else self._example.diagram()

    def __getstate__(self) -> dict[str, Any]:
        return {"version": VERSION, **vars(self), "_example": self.example}

    def __setstate__(self, state: dict[str, Any] | list[Any]) -> None:
        # Release 0.1.0 stored a list of its fields, which are still the first.
        if isinstance(state, list):
            state = {each.name: value for each, value in zip(fields(self), state, strict=False)}
        vars(self).update({key: value for key, value in state.items() if key != "version"})
        if isinstance(example := state["_example"], Diagram):
            vars(self)["_example"] = Example.of(example)


class _Cells(NamedTuple):
    """One line of a table."""

    label: str
    number: str
    percentage: str
    grade: str
    bar: float
    """From 0 to 1."""


@public()
@dataclass(frozen=True, repr=False)
class Spectrum:
    """The links that a shadow resolves into, likeliest first. The counts add up to `total`."""

    total: int
    links: tuple[SpectrumRow, ...]
    sampled: bool = False
    notes: tuple[str, ...] = ()

    @property
    def counts(self) -> dict[str | None, int]:
        """The count of each name, with those of all unnamed rows under None."""
        counts: dict[str | None, int] = {}
        for row in self.links:
            counts[row.name] = counts.get(row.name, 0) + row.count
        return counts

    @property
    def proved(self) -> float:
        """The probability of the rows whose names are proved; exactly 1 if all are."""
        rows = [row.probability for row in self.links if row.grade == "proved"]
        return 1.0 if len(rows) == len(self.links) else math.fsum(rows)

    @property
    def beyond_table(self) -> float:
        """The probability of the rows that are proved to be beyond the table."""
        return math.fsum(row.probability for row in self.links if row.beyond_table)

    def __iter__(self) -> Iterator[SpectrumRow]:
        return iter(self.links)

    def __len__(self) -> int:
        return len(self.links)

    def _cells(self, most: int | None) -> list[_Cells]:
        shown = self.links[:most]
        longest = max((row.probability for row in shown), default=0) or 1
        cells = [
            _Cells(
                row.label + " *" * bool(row.note),
                "at least " * row.lower_bound + _number(row.count),
                _percentage(row),
                "beyond" if row.beyond_table else row.grade,
                row.probability / longest,
            )
            for row in shown
        ]
        if rest := self.links[len(shown) :]:
            percentage = percent(math.fsum(row.probability for row in rest))
            number = _number(sum(row.count for row in rest))
            cells.append(_Cells(f"{len(rest):,} more", number, percentage, "", 0))
        return cells

    def _heading(self, noun: str) -> str:
        noun = f"sampled {noun}" if self.sampled else noun
        plural = "" if self.total == 1 else "s"
        facts = [f"{_number(self.total)} {noun}{plural}", counted(len(self.links), "row")]
        if all(row.grade == "proved" for row in self.links):
            facts.append("all proved")
        else:
            facts.append(f"{percent(min(self.proved, 0.9999))} proved")
        if self.beyond_table:
            facts.append(f"{percent(self.beyond_table)} beyond the table")
        return ", ".join(facts)

    def table(self, most: int | None = None, *, bar: str = "█", noun: str = "resolution") -> str:
        """The first rows as text, with bars."""
        cells = self._cells(most)
        widths = [min(40, max(len(str(row[i])) for row in cells)) for i in range(4)]
        lines = [
            f"  {label:{widths[0]}}  {count:>{widths[1]}}  {percentage:>{widths[2]}}  "
            f"{grade:{widths[3]}}  {bar * round(_BAR_WIDTH * length)}".rstrip()
            for label, count, percentage, grade, length in cells
        ]
        return "\n".join([self._heading(noun), *lines, *map(_WRAPPER.fill, self.notes)])

    def __repr__(self) -> str:
        return self.table(_SHOWN_ROWS)

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td style='text-align:left'>{html.escape(label)}</td><td>{count}</td>"
            f"<td>{percentage}</td><td>{grade}</td><td style='width:12em'><div style='height:0.8em;"
            f"background:#0072b2;width:{length:.1%}'></div></td></tr>"
            for label, count, percentage, grade, length in self._cells(_SHOWN_ROWS)
        )
        header = "".join(f"<th>{title}</th>" for title in ("link", "count", "share", "grade", ""))
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)
        caption = f"<caption>{self._heading('resolution')}</caption>"
        return f"<table>{caption}<tr>{header}</tr>{rows}</table>{notes}"


def _number(count: int) -> str:
    return f"{count:,}" if count < 10**18 else f"{Decimal(count):.5e}"


def percent(probability: float) -> str:
    """A probability as a short percentage.

    >>> percent(0.5), percent(3e-9), percent(0.0)
    ('50.00%', '3e-07%', '0%')
    """
    if not probability:
        return "0%"
    return f"{probability:.2%}" if probability >= 1e-4 else f"{100 * probability:.0e}%"


def _percentage(row: SpectrumRow) -> str:
    bounds = f" ({' to '.join(map(percent, row.interval))})" if row.interval else ""
    return percent(row.probability) + bounds
