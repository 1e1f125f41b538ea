"""Dowker-Thistlethwaite codes, in numbers or letters, with or without SnapPy's flips.

The visits are numbered from 1, and the code lists the even partners of 1, 3, 5... A minus says
that the even visit is over. A flip is 1 where the earlier of a crossing's visits has our minus.
"""

import re
from itertools import accumulate, pairwise

import numpy as np

from knotshadow.reading.codes.labels import letter_numbers
from knotshadow.reading.codes.plain import shadow_of_visits
from knotshadow.reading.codes.unsigned import embedded, with_over
from knotshadow.reading.result import Reading, attempt, of_diagram
from knotshadow.reading.text.nests import Groups, Nest, flattened, groups_of, is_flat, is_marked
from knotshadow.structure.diagram import Diagram
from knotshadow.structure.faces import visit_words
from knotshadow.structure.factors import Parts, prime_factors
from knotshadow.structure.shadow import Shadow, inside
from knotshadow.support.arrays import Int64s
from knotshadow.support.errors import InputError
from knotshadow.support.words import counted, times


def is_dt(entries: Int64s) -> bool:
    """Whether these are 2, 4, ... 2n in some order, with any signs."""
    seen = np.zeros(2 * entries.size + 2, np.bool_)
    seen[np.minimum(np.abs(entries), seen.size - 1)] = True
    return bool(seen[2::2].all())


def dt_fault(entries: Int64s) -> str:
    """Why entries that fail `is_dt` do."""
    evens = np.arange(2, 2 * entries.size + 1, 2)
    values, counts = np.unique(np.abs(entries), return_counts=True)
    if counts.max() > 1:
        fault = f"{values[counts.argmax()]} occurs {times(int(counts.max()))}"
    else:
        fault = f"{np.setdiff1d(values, evens)[0]} does not belong"
    missing = np.setdiff1d(evens, values)[0]
    return f"{fault} and {missing} is missing; a DT code has each even number to {evens[-1]} once"


def _read(groups: Groups, flips: list[int] | None) -> Reading:
    entries, starts = flattened(groups)
    if not is_dt(entries):
        raise InputError(dt_fault(entries))
    odd, even = np.arange(0, 2 * entries.size, 2), np.abs(entries) - 1
    labels, over = np.empty(2 * entries.size, np.int64), np.empty(2 * entries.size, np.bool_)
    labels[odd] = labels[even] = np.arange(1, entries.size + 1)
    over[odd], over[even] = entries > 0, entries < 0
    if flips is None:
        return embedded(labels, 2 * starts, over)
    if len(flips) != entries.size or not set(flips) <= {0, 1}:
        raise InputError(f"the DT code needs {counted(entries.size, 'flip')}, each 0 or 1")
    minus = np.empty(labels.size, np.uint8)
    minus[odd] = np.array(flips, np.bool_) == (odd < even)
    minus[even] = 1 - minus[odd]
    return of_diagram(with_over(shadow_of_visits(labels, minus, 2 * starts), over))


def unpadded(nest: Nest) -> Nest:
    """A DT code without the zeros that pad it in a table; but ``2 0 0`` is more likely a point."""
    code: Nest = np.trim_zeros(nest, "b") if nest[-1:] == [0] and is_flat(nest) else []
    return code if len(code) > 2 and is_dt(np.array(code)) else nest


def read_dt_lists(nest: Nest) -> Reading:
    """Read a numeric code: one list, a list for each component, or those and then flips."""
    nest = unpadded(nest)
    return _read(*nest) if is_marked(nest) else _read(groups_of(nest, "a DT code"), None)


def _letters(text: str) -> tuple[Groups, list[int] | None] | None:
    match = re.fullmatch(r"([a-zA-Z]{1,60})(?:\.([01]+))?", text)
    if match is None:
        return None
    numbers = letter_numbers(match[1])
    flips = list(map(int, match[2])) if match[2] else None
    if is_dt(2 * np.array(numbers)):
        return [[2 * number for number in numbers]], flips
    # SnapPy's header: crossings, components, and the size of each.
    crossings, components = [*numbers, 0][:2]
    sizes, entries = numbers[2 : 2 + components], [2 * k for k in numbers[2 + components :]]
    if components < 1 or not sum(sizes) == crossings == len(entries) or min(sizes, default=0) < 1:
        return None
    return [entries[a:b] for a, b in pairwise(accumulate(sizes, initial=0))], flips


def is_dt_letters(text: str) -> bool:
    """Whether a text has the shape of an alphabetic code."""
    return _letters(text) is not None


def is_dt_of_curls(text: str) -> bool:
    """Whether a word, such as ``abc``, is an alphabetic code with nothing but curls."""
    reading = attempt(lambda: read_dt_letters(text)) if is_dt_letters(text) else None
    return reading is not None and not prime_factors(reading.shadow)


def read_dt_letters(text: str) -> Reading:
    """Read ``bca`` or, with SnapPy's header and optional flips, ``cacbca.110``."""
    code = _letters(text)
    if code is None:
        raise InputError(
            "an alphabetic DT code has each of the first n letters once, as in bca, "
            "after SnapPy's header if it has one; past 26 crossings, give the numbers"
        )
    return _read(*code)


def _dt_order(shadow: Shadow) -> list[Int64s]:
    """The positions of each word, turned so that every crossing gets an odd and an even number.

    Each word comes after one that it crosses, where there is one, as SnapPy requires.
    """
    starts = shadow.starts.tolist()
    word_of = visit_words(shadow)
    partner = inside(shadow).chords >> 1
    shifts: dict[int, int] = {}
    for first in range(shadow.components):
        queue = [] if first in shifts else [first]
        shifts.setdefault(first, 0)
        for word in queue:
            across = partner[starts[word] : starts[word + 1]]
            others, places = np.unique(word_of[across], return_index=True)
            for other, place in zip(others.tolist(), places.tolist(), strict=True):
                if other not in shifts:
                    shifts[other] = (shifts[word] + place + int(across[place]) + 1) % 2
                    queue.append(other)
    return [np.roll(np.arange(starts[w], starts[w + 1]), -shift) for w, shift in shifts.items()]


def write_dt(source: Shadow | Diagram) -> str:
    """A DT code that reads back as the same shadow or link; see `knotshadow.to_dt`."""
    shadow = source if isinstance(source, Shadow) else source.shadow
    words = _dt_order(shadow)
    order = np.concatenate(words)
    number = np.empty_like(order)
    number[order] = np.arange(order.size)
    odd = order[::2]
    even = number[inside(shadow).chords[odd] >> 1]
    plus = shadow.visits[odd] & 1 == 0
    over = np.ones(odd.size, np.bool_) if isinstance(source, Shadow) else source.over[odd]
    rigid = shadow.pieces == 1 and len(Parts(shadow)) <= 1 and shadow.crossings > 0
    if rigid and isinstance(source, Diagram) and not plus[0]:
        # The reader starts with a plus. Turning the sphere over gives one, and keeps the link.
        over = ~over
    entries = np.where(over, even + 1, -even - 1).tolist()
    bounds = pairwise(accumulate((word.size // 2 for word in words), initial=0))
    groups = [",".join(map(str, entries[a:b])) for a, b in bounds]
    if rigid and len(groups) == 1:
        return f"[{groups[0]}]"
    tuples = ",".join(f"({g},)" if g and "," not in g else f"({g})" for g in groups)
    if rigid or not entries:
        return f"[{tuples}]"
    flips = (plus != (np.arange(0, order.size, 2) < even)).astype(int).tolist()
    return f"[{tuples}],[{','.join(map(str, flips))}]"
