"""Gauss codes: the paper's, over/under, O/U, oriented, Sage's, pyknotid's and unsigned.

Two more, of integers, give the sign of each crossing too:

- The signs follow the visits, by rising label, as in Knoto-ID: ``1 -2 3 -1 2 -3 +++``.
- Extended: a crossing's first visit says over or under, and its second the sign: ``1 -2 3 1 2 3``.
  It is told from the plain code by a crossing whose visits have the same sign.
"""

import re
from enum import Enum
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from knotshadow.reading.codes.labels import numbered
from knotshadow.reading.codes.plain import EMPTY_WORD, shadow_of_visits
from knotshadow.reading.codes.unsigned import embedded, paired, with_crossing_signs
from knotshadow.reading.result import Reading, attempt, noted
from knotshadow.reading.text.nests import (
    Nest,
    flattened,
    groups_of,
    is_grouped,
    is_marked,
    read_nest,
)
from knotshadow.reading.text.patterns import pattern
from knotshadow.reading.text.spelling_errors import unexpected
from knotshadow.reading.text.typography import open_brackets
from knotshadow.support.arrays import Int32s, Int64s
from knotshadow.support.errors import InputError
from knotshadow.support.words import counted, shortened

_OPENING = r"[\s\[({,]*+"


class _Spelling(Enum):
    """A way to write one visit. Possessive repeats keep every scan linear."""

    ORIENTED = r"(?P<over>[+-])(?P<sign>[<>])(?P<label>[0-9]++)", "+<1 or ->2"
    PYKNOTID = r"(?P<label>[0-9]++)(?P<over>[+-])(?P<sign>[ca])", "1+c or 2-a"
    LETTERED = r"(?P<over>[OUou])\s*+(?P<label>[0-9]++)\s*+(?P<sign>[+-]?)", "O1+ or U2-"
    PAPER = r"(?P<label>[^\W_]++)\s*+(?P<sign>[+-])", "1+ or 2-"
    UNSIGNED = r"(?P<over>[+-]?)(?P<label>[^\W_]++)(?![+-])", "a or -b"
    RUN_TOGETHER = r"(?P<label>[^\W_])", "a or -b"

    def __init__(self, visit: str, example: str) -> None:
        self.visit = pattern(r"\s*+" + visit)
        self.example = example


# How the spellings with marks begin, in the order in which they are tried
_BEGINNINGS = {
    _Spelling.ORIENTED: pattern(_OPENING + r"[+-][<>]"),
    _Spelling.PYKNOTID: pattern(_OPENING + r"[0-9]++[+-][ca](?![\w+-])"),
    _Spelling.LETTERED: pattern(_OPENING + r"[OUou] ?[0-9]"),
    _Spelling.PAPER: pattern(_OPENING + r"[^\W_]++\s*+[+-]"),
}


class _Visits(NamedTuple):
    matches: list[re.Match[str]]
    labels: Int64s
    starts: Int32s
    spellings: list[str] | None
    notes: tuple[str, ...]

    def flags(self, group: str, marks: str) -> NDArray[np.bool_]:
        """Whether each visit has one of these marks."""
        wanted = set(marks)
        return np.array([match[group] in wanted for match in self.matches], np.bool_)


def _marked_spelling(text: str) -> _Spelling | None:
    text = text.replace("()", "")
    for spelling, beginning in _BEGINNINGS.items():
        # "1 -2 3 -1 2 -3" starts as the paper's codes do, but no sign follows its last label.
        if beginning.match(text) and (spelling is not _Spelling.PAPER or _signs_follow(text)):
            return spelling
    return None


def _signs_follow(text: str) -> bool:
    signed = re.match(_OPENING + r"[^\W_]++[+-](?![^\W_]++[\s,])", text)
    return bool(signed) or text.rstrip(" \t\r\n,;)]}").endswith(("+", "-"))


def has_marked_visits(text: str) -> bool:
    """Whether a text starts like a Gauss code that is more than a list of labels."""
    return _marked_spelling(_without_subscripts(text)) is not None


def _without_subscripts(text: str) -> str:
    if "_" not in text:
        return text
    return re.sub(r"(?<=[A-Za-z])_(?:\{([0-9]+)\}|([0-9]+))", r"\1\2", text)


def _words(text: str) -> list[str]:
    """Split a paragraph at brackets, or else at semicolons or bars, or else at commas."""
    text = re.sub(r"\(\s*+\)|\[\s*+\]|\{\s*+\}", "∅", text)
    inner = r"[^\[\](){}]*+"
    group = rf"(?:\({inner}\)|\[{inner}\]|\{{{inner}\}})"
    groups = rf"\s*+(?:(?:{group}|∅)\s*+[,;]?\s*+){{2,}}+"
    if text[:1] + text[-1:] in ("()", "[]", "{}") and not re.fullmatch(groups, text):
        text = text[1:-1].strip()
    if re.fullmatch(groups, text) or re.fullmatch(group, text):
        return [word if word == "∅" else word[1:-1] for word in re.findall(f"{group}|∅", text)]
    return re.split("[;|]" if re.search("[;|]", text) else ",", text)


def _scan(text: str, word: str, spelling: _Spelling) -> list[re.Match[str]]:
    matches: list[re.Match[str]] = []
    word, at = word.strip(), 0
    # Commas inside a word stand between all its visits or none.
    commas = "," in word
    while at < len(word) and word != "∅":
        match = spelling.visit.match(word, at)
        end = match.end() if match else at
        if match and commas and end < len(word):
            end += 1
            match = match if word[end - 1] == "," else None
        if match is None:
            place = max(text.find(word), 0) + len(word) - len(word[at:].lstrip())
            raise unexpected(text, place, f"a visit such as {spelling.example}")
        matches.append(match)
        at = end
    return matches


def _visits(text: str, words: list[str], spelling: _Spelling) -> _Visits:
    scanned = [_scan(text, word, spelling) for word in words]
    notes = [] if all(word.strip() for word in words) else [EMPTY_WORD]
    if max(map(len, scanned)) == 1:
        # No closed curve crosses others just once, so these commas cannot part components. In the
        # paper's spelling they do by definition, unless brackets mark the visits as one word.
        if not all(scanned) or (
            spelling is _Spelling.PAPER and len(words) > 1 and text[0] not in "(["
        ):
            raise InputError(
                "the code is not planar: commas part components, and here each has one visit; "
                "put spaces between the visits of a component"
            )
        scanned = [[word[0] for word in scanned]]
    matches = [match for word in scanned for match in word]
    starts = np.fromiter(accumulate(map(len, scanned), initial=0), np.int32)
    labels, spellings = numbered(match["label"] for match in matches)
    return _Visits(matches, labels, starts, spellings, tuple(notes))


def read_gauss_words(text: str) -> Reading:
    """Read a Gauss code whose visits are more than integers."""
    text = _without_subscripts(text)
    spelling = _marked_spelling(text) or _Spelling.UNSIGNED
    if spelling is _Spelling.PYKNOTID:
        # pyknotid has commas between visits, white space between components, and ---- for none.
        words = re.sub(r",\s++", ",", text).replace("----", "∅").split()
    else:
        words = _words(text)
    if spelling is _Spelling.UNSIGNED and is_run_together(text):
        spelling = _Spelling.RUN_TOGETHER
    visits = _visits(text, words, spelling)
    return noted(_reading(visits, spelling), *visits.notes)


def is_run_together(text: str) -> bool:
    """Whether this is an unsigned code with no spaces between its letters, as ``abcabc``."""
    words = [word.strip() for word in text.split(",")]
    letters = "".join(words)
    twice = len(letters) == 2 * len(set(letters)) and all(
        letters.count(letter) == 2 for letter in set(letters[:200])
    )
    return twice and letters.isalpha() and all(len(word) % 2 == 0 for word in words)


def _reading(visits: _Visits, spelling: _Spelling) -> Reading:
    matches, labels, starts, spellings, _ = visits
    if spelling is _Spelling.PAPER:
        minus = visits.flags("sign", "-").view(np.uint8)
        return Reading(shadow_of_visits(labels, minus, starts, spellings))
    unsigned = spelling is _Spelling.UNSIGNED
    if spelling is _Spelling.RUN_TOGETHER or (unsigned and not any(m["over"] for m in matches)):
        return embedded(labels, starts, None, spellings)
    over = ~visits.flags("over", "-Uu")
    if unsigned or not any(match["sign"] for match in matches):
        return embedded(labels, starts, over, spellings)
    for match in matches:
        if not match["sign"]:
            raise InputError(f"the visit {shortened(match[0].strip())} has no sign, but others do")
    positive = visits.flags("sign", "+c<")
    if spelling is _Spelling.ORIENTED:
        positive = positive == over
    return with_crossing_signs(labels, starts, over, positive, spellings)


def read_gauss_lists(nest: Nest) -> Reading:
    """Read integers: minus for under, or no signs at all, or Sage's with the crossings' signs."""
    nest = [nest[:1], nest[1]] if is_word_and_signs(nest) else nest
    marked = is_marked(nest)
    entries, starts = flattened(nest[0] if marked else groups_of(nest, "a Gauss code"))
    labels, over = np.abs(entries), entries > 0
    if not marked:
        extended = second_visits_as_signs(entries, starts)
        return extended or embedded(labels, starts, over if (entries < 0).any() else None)
    signs = np.array(nest[1], np.int64)
    if labels.size != 2 * signs.size or (np.abs(signs) != 1).any():
        raise InputError(f"the words need {counted(labels.size // 2, 'sign')}, each 1 or -1")
    if ((labels < 1) | (labels > signs.size)).any():
        raise InputError(f"with a list of signs, the crossings must be 1 to {signs.size:,}")
    return with_crossing_signs(labels, starts, over, signs[labels - 1] > 0)


_GAP = r"[\s,;/|\[\](){}]*+"
# Knoto-ID may end with the edges of the outer face, which the sphere does not need.
_SIGNS_AFTER = pattern(
    rf"(?P<visits>(?:{_GAP}[-+]?[0-9]++(?![-+])){{2,}}+[\s\])}}]*+)"
    rf"(?P<signs>(?:{_GAP}[-+](?![0-9]))++)(?:{_GAP}[0-9]++)*+{_GAP}"
)
_ONE_CURL = pattern(rf"{_GAP}(?:-\d++[\s,]++\+?\d++|\+?\d++[\s,]++-\d++{_GAP}(?=-))\D*+")
AS_EXTENDED = "this was read as an extended Gauss code: each second visit has the crossing's sign"


def has_signs_after(text: str) -> bool:
    """Whether a text is integers and then signs."""
    if not (match := _SIGNS_AFTER.fullmatch(text)):
        return False
    # Ending in a lone sign, "1 +2 -1 -2 +" and "1 -1 +" are the paper's, with their spaces astray.
    ends_in_lone_sign = len(re.findall("[-+0-9]", text[match.start("signs") :])) == 1
    return not ends_in_lone_sign or bool(_ONE_CURL.fullmatch(text))


def read_signs_after(text: str) -> Reading:
    """Read the visits, with minus for under, and then a sign for each crossing."""
    match = _SIGNS_AFTER.fullmatch(text)
    if match is None:
        raise InputError("expected visits and then signs, as in 1 -2 3 -1 2 -3 +++")
    # One pair of brackets may hold both the visits and the signs.
    visits = match["visits"].strip()
    if open_brackets(visits) > 0:
        visits = visits[1:]
    entries, starts = flattened(groups_of(read_nest(visits), "a Gauss code"))
    # The label 0 has a sign too.
    over = np.array([sign != "-" for sign in re.findall(r"([-+]?)[0-9]++", visits)])
    labels = np.abs(entries)
    paired(labels)
    signs = np.array([sign == "+" for sign in re.findall("[-+]", match["signs"])])
    if 2 * signs.size != labels.size:
        needed = counted(labels.size // 2, "sign")
        raise InputError(f"the visits must be followed by {needed}, not {signs.size:,}")
    ranks = np.unique(labels, return_inverse=True)[1]
    return with_crossing_signs(labels, starts, over, signs[ranks])


# As print, repr and brief() give it: the crossings' signs, and then the visits of each component
REGINA_PRINTOUT = pattern(
    r"(?:<regina\.Link: )?(?:[0-9]++-crossing[-\w, ]{0,40}+:\s*+)?"
    r"(?P<signs>[-+]++)(?P<words>(?:\s*+\((?:\s*+[_^][0-9]{1,9}+)*+\s*+\))++)>?"
)


def read_regina_printout(match: re.Match[str]) -> Reading:
    """Read ``++ ( ^0 _1 ) ( _0 ^1 )``, where ^ is over, and keep Regina's labels."""
    words = [re.findall("[0-9]++", word) for word in match["words"].split(")")[:-1]]
    labels, starts = flattened([list(map(int, word)) for word in words])
    signs = np.array(list(match["signs"])) == "+"
    if labels.size != 2 * signs.size or labels.max() >= signs.size:
        raise InputError(f"with these signs, the crossings must be 0 to {signs.size - 1:,}")
    over = np.array(re.findall("[_^]", match["words"])) == "^"
    return with_crossing_signs(labels, starts, over, signs[labels])


def is_word_and_signs(nest: Nest) -> bool:
    """Whether two lists are a knot's visits and then its signs: ``[[1,-2,3,-1,2,-3], [1,1,1]]``."""
    if len(nest) != 2 or not is_grouped(nest):
        return False
    word, signs = nest
    return (
        len(signs) > 2 and len(set(word)) == len(word) == 2 * len(signs) and set(signs) <= {1, -1}
    )


def second_visits_as_signs(entries: Int64s, starts: Int32s) -> Reading | None:
    """The diagram of an extended code; None if this is a plain code, or no planar one."""
    labels, plus = np.abs(entries), entries > 0
    if plus.all() or not labels.all():
        return None
    partner = paired(labels)
    if (plus != plus[partner]).all():
        return None
    first = np.arange(labels.size) < partner
    over, positive = np.where(first, plus, ~plus[partner]), np.where(first, plus[partner], plus)
    reading = attempt(lambda: with_crossing_signs(labels, starts, over, positive))
    return reading and noted(reading, AS_EXTENDED)
