"""Give one bare code to the reader of its notation.

If nothing names the notation, they are tried from the most marked to the least. Where two can have
the same spelling, both are tried, and the text is refused if both read it.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from knotshadow.reading.codes.braid import (
    has_generators,
    read_braid,
    read_generators,
    uses_first_letters,
)
from knotshadow.reading.codes.conway import read_conway, resembles_conway
from knotshadow.reading.codes.dt import is_dt_letters, is_dt_of_curls, read_dt_letters
from knotshadow.reading.codes.families import is_family
from knotshadow.reading.codes.gauss import (
    REGINA_PRINTOUT,
    has_marked_visits,
    has_signs_after,
    is_run_together,
    read_gauss_words,
    read_regina_printout,
    read_signs_after,
)
from knotshadow.reading.codes.integer_lists import AS_BRAID, LIST_READERS, detect_lists
from knotshadow.reading.codes.named import is_name, read_name
from knotshadow.reading.codes.pd_terms import has_terms, read_pd_lists, read_pd_terms
from knotshadow.reading.codes.plantri import is_plantri, is_tight, read_plantri
from knotshadow.reading.codes.signature import read_signature
from knotshadow.reading.curves.view import View
from knotshadow.reading.notations import KEYWORDS, MEANINGS
from knotshadow.reading.points.point_lists import is_point_list, read_point_lists
from knotshadow.reading.result import (
    IDLE_STRAND,
    Detected,
    Reading,
    ambiguous,
    noted,
    only_reading,
    reads,
)
from knotshadow.reading.text.nests import EMPTY_LIST, NUMERIC, read_nest
from knotshadow.reading.text.pastes import Paste
from knotshadow.reading.text.patterns import pattern
from knotshadow.reading.text.spelling_errors import AdvisedError, SpellingError
from knotshadow.reading.text.typography import without_tex
from knotshadow.support.errors import InputError
from knotshadow.support.words import listed
from knotshadow.table.names import close_names

KEYWORD = pattern(rf"{KEYWORDS}\s*+(?::\s*+|(?=[\[({{]))")
_OUR_TABLE = "the name was looked up in KnotInfo's table; that program's diagram may be another"


def read_code(paste: Paste, format: str | None, view: View) -> Detected:
    """Read a code in the user's `format`, or else in the first notation that something shows.

    That is its own unmistakable form, as a curve or a name has; a keyword, as in ``DT: 4 6 2``;
    its wrapping, as in ``pd = ...``; and last of all `detect`.
    """
    text = paste.code
    if not text:
        raise InputError("the text is empty; a circle without crossings is written ()")
    if curve := _curve(text, format, view):
        return Detected("curve", curve)
    if found := _with_characters_of_tex(paste, format):
        return found
    text = without_tex(text) or text
    if _is_name_in(format, text):
        notes = [_OUR_TABLE] if paste.called and not is_family(text) else []
        return Detected("name", noted(read_name(text), *notes))
    if keyword := KEYWORD.match(text):
        named = str(keyword.lastgroup)
        if format not in (None, named):
            raise InputError(f"the text says that it is {MEANINGS[named]}, not {MEANINGS[format]}")
        return Detected(named, _read_as(named, text, keyword.end()))
    format = format or paste.format
    # Sage's unknot is Link([]), and ours is written [] too.
    if (
        not format
        and EMPTY_LIST.fullmatch(text)
        and (text == "{}" or (paste.name and not paste.called))
    ):
        raise InputError("an empty list is no code; for a circle, write () or use --format pd")
    if paste.name and not (format or paste.called) and is_dt_of_curls(text):
        raise InputError("this word is a DT code only by chance; if it is one, use --format dt")
    return Detected(format, _read_as(format, text, 0)) if format else detect(text)


def _with_characters_of_tex(paste: Paste, format: str | None) -> Detected | None:
    """The notations that would be damaged if TeX were taken off first."""
    text, said = paste.code, format or paste.format
    if said == "plantri" or (format is None and text[0].isdigit() and is_plantri(text)):
        return Detected("plantri", Reading(read_plantri(text)))
    if said == "sig":
        return Detected("sig", read_signature(text))
    if format in (None, "gauss") and (printout := REGINA_PRINTOUT.fullmatch(text)):
        return Detected("gauss", read_regina_printout(printout))
    if format in (None, "braid") and has_generators(text):
        return Detected("braid", read_generators(text))
    return None


def _is_name_in(format: str | None, text: str) -> bool:
    if format == "conway":
        # C(4,2), P(-2,3,7) and K(1/3;2/3) are made of his twists.
        return text[0] in "CPK" and is_family(text)
    return format == "name" or (format is None and is_name(text))


def _curve(text: str, format: str | None, view: View) -> Reading | None:
    if is_point_list(text, format):
        return read_point_lists(text, view)
    if format != "curve" and (format or "\n" not in text):
        return None
    from knotshadow.reading.points.layouts import has_points, read_points

    # A short code may be wrapped into lines of two or three integers.
    if format or (has_points(text) and not is_code_of_integers(text)):
        return read_points(text, view, format is None)
    return None


def _read_as(format: str, text: str, start: int) -> Reading:
    """Read the text from `start`, which is after any keyword; errors count from its beginning."""
    body = text[start:]
    if format == "gauss" and has_signs_after(body):
        return read_signs_after(body)
    if format == "gauss" and (has_marked_visits(body) or not NUMERIC.fullmatch(body)):
        return read_gauss_words(body)
    if format == "pd" and has_terms(body):
        return read_pd_terms(body)
    if format == "dt" and (word := re.fullmatch(r"\[?\s*+([a-zA-Z][a-zA-Z01.]*+)\s*+\]?", body)):
        return read_dt_letters(word[1])
    if format == "braid":
        return read_braid(text, start)
    if format == "conway":
        return read_conway(text, start)
    return LIST_READERS[format](read_nest(text, start))


# One word, such as dabcabcv- or cacbca.110; or words between commas, such as bbcc,acca,abba
_LETTERS = pattern(r"[a-zA-Z0-9+-]++(?:\.[01]++)?|_|[a-zA-Z0-9]++(?:,[a-zA-Z0-9]++)++")
_SIGNATURE_START = pattern(r"(?:[b-zA-Z]a[ab]|-[b-f])[a-zA-Z0-9+-]{4,}")
_LIST_START = pattern(r"[\[({][\s\[({]{0,20}+-?[0-9]")
_KNOWN = "Gauss, PD and DT codes, braid words, Regina signatures, plantri output, names and curves"
_AS_LETTERS = "this was read as a braid word in letters, with capitals for inverses"
_FOR_CONWAY = "for Conway's notation, use --format conway"


def detect(text: str) -> Detected:
    """Read a code in the notation that it has, and point to those that are never detected.

    >>> [detect(text).format for text in ["X1122", "bca", "O1+U1+", "[1,1,1]", "x y y x"]]
    ['pd', 'dt', 'gauss', 'braid', 'gauss']
    """
    try:
        found = _by_shape(text)
    except InputError as error:
        if resembles_conway(text):
            raise _hinted(error, _FOR_CONWAY) from None
        if len(text) > 1 and uses_first_letters(text):
            raise _hinted(error, "for a braid word, use --format braid") from None
        raise
    is_like_conway = resembles_conway(text)
    if is_like_conway and _is_odd(found, text) and reads(partial(read_conway, text)):
        raise ambiguous([found.format, "conway"])
    if is_like_conway and found.reading.notes in ((AS_BRAID,), (IDLE_STRAND,)):
        note = f"{found.reading.notes[0]}; {_FOR_CONWAY}"
        return Detected("braid", found.reading._replace(notes=(note,)))
    return found


def _is_odd(found: Detected, text: str) -> bool:
    """Whether few would write a code so: a braid with idle strands, or labels that skip 1."""
    if found.format == "braid":
        return IDLE_STRAND in found.reading.notes and not re.match(r"\[(?:1[ ;]|2\])", text)
    return found.format == "gauss" and "(" in text and (";" in text or "1" not in text)


def _hinted(error: InputError, hint: str) -> InputError:
    return AdvisedError(lambda: f"{error} ({hint})")


def _by_shape(text: str) -> Detected:
    if has_terms(text):
        return Detected("pd", read_pd_terms(text))
    if _LETTERS.fullmatch(text) and (readers := _readers_of_letters(text)):
        return only_reading(readers)
    if has_signs_after(text):
        return Detected("gauss", read_signs_after(text))
    if has_marked_visits(text):
        return Detected("gauss", read_gauss_words(text))
    if _is_meant_as_integers(text):
        return _integers(text)
    labels = re.findall(r"\w+", text[:10_000])
    if len(set(labels)) < len(labels):
        with suppress(SpellingError):
            return Detected("gauss", read_gauss_words(text))
    raise AdvisedError(partial(_unknown, text[:30]))


def _unknown(text: str) -> str:
    if re.search(r"[0-9] comp|Knot represented by|[0-9]-crossing|from_table", text):
        return "this describes a link, but is no code; paste its PD_code(), pd_code() or pd()"
    guesses = close_names(text) if len(text) < 30 else []
    advice = f"did you mean {listed(guesses, 'or')}? " if guesses else ""
    return f"this is in no known notation; {advice}knotshadow reads {_KNOWN}"


def is_code_of_integers(text: str) -> bool:
    """Whether a text is nothing but integers and brackets, and a valid code."""
    return NUMERIC.fullmatch(text) is not None and reads(partial(_integers, text))


def _is_meant_as_integers(text: str) -> bool:
    """A list with a slip in it counts too, since the reader of lists can point to the slip."""
    if _LIST_START.match(text):
        return True
    return bool(NUMERIC.fullmatch(text)) if re.search("[0-9]", text) else is_code_of_integers(text)


def _integers(text: str) -> Detected:
    nest, bracketed = read_nest(text), text[0] in "[({"
    in_lines = "\n" in text and not bracketed
    if in_lines and (rows := _lines_of_four(text)) and reads(as_pd := partial(read_pd_lists, rows)):
        return only_reading({"pd": as_pd, "gauss": partial(LIST_READERS["gauss"], nest)})
    format, reading = detect_lists(nest, bracketed)
    if in_lines and "," in text and reading.shadow.components > 1:
        reading = noted(reading, "commas, and not line breaks, were taken to part the components")
    return Detected(format, reading)


def _lines_of_four(text: str) -> list[list[int]]:
    """The lines of a text of integers if each could be a crossing of a PD code, or else none."""
    lines = [cells for line in text.splitlines() if (cells := line.replace(",", " ").split())]
    if set(map(len, lines)) != {4} or re.search(r"[;\[({]", text):
        return []
    return [list(map(int, line)) for line in lines]


def _readers_of_letters(text: str) -> dict[str, Callable[[], Reading]]:
    """The notations whose shape a run of letters has."""
    readers: dict[str, Callable[[], Reading]] = {}
    as_signature, as_gauss = partial(read_signature, text), partial(read_gauss_words, text)
    if text == "_" or reads(as_signature):
        readers["sig"] = as_signature
    if is_dt_letters(text):
        readers["dt"] = partial(read_dt_letters, text)
    if is_run_together(text) or (readers and has_marked_visits(text)):
        readers["gauss"] = as_gauss
    if is_tight(text) or (is_plantri(text) and ("," in text or set(text) <= set("a0123"))):
        readers["plantri"] = lambda: Reading(read_plantri(text))
    # Any word is a braid, so it must look like one: it has a capital, and no letter only once.
    # Capitals alone are labels if they can be.
    braid_like = not text.islower() and uses_first_letters(text, 2) and set(readers) <= {"gauss"}
    if braid_like and not (text.isupper() and readers and reads(as_gauss)):
        readers["braid"] = lambda: noted(read_braid(text), _AS_LETTERS)
    if not readers and _SIGNATURE_START.fullmatch(text):
        # It starts as every signature does, so that reader's complaint is the useful one.
        readers["sig"] = as_signature
        if has_marked_visits(text):
            readers["gauss"] = as_gauss
    return readers
