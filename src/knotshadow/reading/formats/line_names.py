"""Tell a line's code from the name before it and the comment after it."""

import re
from typing import TypeAlias

from knotshadow.reading.codes.dt import is_dt_of_curls
from knotshadow.reading.codes.gauss import REGINA_PRINTOUT
from knotshadow.reading.codes.named import is_name
from knotshadow.reading.codes.plain import PLAIN_START
from knotshadow.reading.files.row import parses, reading_of
from knotshadow.reading.notations import KEYWORDS
from knotshadow.reading.text.nests import EMPTY_LIST
from knotshadow.reading.text.pastes import ASSIGNMENT, X_AND_O, format_of_title
from knotshadow.reading.text.patterns import pattern

# A name, and a code
_Split: TypeAlias = tuple[str, str]

# A name is looked for in so many characters.
_HEAD = 400
_LONG = 10_000
# The compiled splitter takes these names, so that a file of them is read in batches.
SIMPLE_NAME = pattern(
    r"(?=[A-Za-z_]*+[0-9])(?![0-9]++[ :])(\w++)(?: =|[\t :]) *+"
    rf"(?![,\s])(?={PLAIN_START.pattern})",
    re.ASCII,
)
_PLAINLY_A_CODE = pattern(r"\s*+(?:[\[({]|[0-9]++[+-](?:\s|[0-9]++[+-]))")
# Before a tab, a name may have any punctuation.
_TABBED = pattern(r"((?=[^\t]{0,200}[,;|\[({])[^\t]{1,200}+)\t++([^\t]{1,10000}+)")
_LIKE_A_COMMENT = pattern(r"([#%][^\t]*+)\t\s*+")
_NO_NAME = pattern(rf"(?:^|\s){KEYWORDS}$|[+-]$|^sage$")
# How codes start, and so how names do not
_CODE_START = pattern(
    rf"(?-x:{KEYWORDS})"
    r"""\s*(?:$|\() | (?:X[pm]?|[VP]|Loop|Knot|Link)$
    | X(?:[0-9₀-₉]{4}|_|<)          # X1425
    | [OU][0-9]+(?:[OU+−-]|\s[OU])  # O1+
    | [0-9]+(?:\s|$|[+-][ca])       # 4 6 2, or 1+c
    | \w+\s?\^?[+−–⁺⁻-](?!\w)       # a+
    | [^\w"']
    """,
    re.VERBOSE,
)
_NAME = r"\"[^\"]{0,200}\"|[^\t,;:=|\[\]{}\"]{1,200}?(?:\{[0-9,]{1,20}\})?"
_MARKED = pattern(rf"\s*+({_NAME}) *+(?::=|[:=]|->(?= ))\s*+(?=\S)")
_DELIMITED = pattern(rf"\s*+({_NAME}) *+[\t,;|]\s*+(?=\S)")
_BEFORE_A_BRACKET = pattern(r"\s*+(\w[\w .#'-]{0,80}?) ++(?=(?:PD|DT|BR)?[\[{])")
_BEFORE_A_SPACE = pattern(rf"\s*+({_NAME}) ++(?=\S)")
_BEFORE_CONWAY = pattern(r"\s*+([^\t:=]++)[\t:=]\s*+(?=\S)")
_NUMBERED = pattern(r"\s*+([0-9]{1,18})(?:[.)]? ++(?=[\[{]|PD)|[,;](?=\"|\[\[|PD)|\t(?=[^\t]*$))")


def uncommented(text: str) -> str:
    """The line without a comment at its end.

    >>> list(map(uncommented, ["4 6 2 # 3_1", "k: 3_1 # T(2,5) # a sum", "3_1 # trefoil"]))
    ['4 6 2', 'k: 3_1 # T(2,5)', '3_1']
    """
    if "#" not in text:
        return text
    for index, mark in enumerate(re.finditer(r"\s#(?=([^#]*+))", text)):
        name = mark[1].strip('" \n')
        is_sum = is_name(name)
        if is_sum and index == 0:
            # Only the last summand so far is looked at, however long the sum.
            before = split_name(text[: mark.start()])[1].rpartition("#")[2]
            is_sum = _is_numbered_knot(before.lstrip('"'))
        if not (is_sum and _is_numbered_knot(name)):
            return text[: mark.start()]
    return text


def _is_numbered_knot(text: str) -> bool:
    knot = reading_of(text, "name") if len(text) < 2000 and re.search("[0-9]", text) else None
    return knot is not None and knot.shadow.components == 1


def split_name(text: str, format: str | None = None) -> _Split:
    """A line's name, empty if it has none, and its code. The first rule that applies decides.

    >>> [split_name(line) for line in ["left: 4 6 2", "k7,[1,1,1]", "DT: 4 6 2", "a b a b"]]
    [('left', '4 6 2'), ('k7', '[1,1,1]'), ('', 'DT: 4 6 2'), ('', 'a b a b')]
    """
    if format == "conway":
        # Commas, semicolons and spaces are all part of that notation.
        match = _BEFORE_CONWAY.match(text, 0, _HEAD)
        return (match[1].strip(' "'), text[match.end() :]) if match else ("", text)
    if _PLAINLY_A_CODE.match(text) or REGINA_PRINTOUT.match(text):
        return "", text
    return (
        _as_a_variable(text)
        or _by_its_shape(text)
        or _before_a_tab(text, format)
        or _before_a_mark(text)
        or _as_a_number(text)
        or _as_first_words(text)
        or ("", text)
    )


def _as_a_variable(text: str) -> _Split | None:
    """``braid = [1,1]`` or ``mode = "abc"``: the name affects the reading, so it is kept."""
    if match := ASSIGNMENT.match(text, 0, _HEAD):
        name, value = match["name"], text[match.end() :].strip(" ;\n")
        is_word = value.startswith(("'", '"')) and is_dt_of_curls(value[1:-1])
        if format_of_title(name) or is_word or EMPTY_LIST.fullmatch(value):
            return name, text
    return ("", text) if X_AND_O.match(text) else None


def _by_its_shape(text: str) -> _Split | None:
    """``k7 1+ 1-``, or ``#7``, a tab and anything."""
    match = SIMPLE_NAME.match(text) or _LIKE_A_COMMENT.match(text, 0, _HEAD)
    return match and (match[1], text[match.end() :])


def _before_a_tab(text: str, format: str | None) -> _Split | None:
    """``P(3,5), mirrored``, a tab and a code."""
    match = _TABBED.fullmatch(text)
    if match and parses(match[2], format) and not parses(text, format):
        return match[1].strip(' "'), match[2]
    return None


def _before_a_mark(text: str) -> _Split | None:
    """``left: 4 6 2`` or ``left = 4 6 2``, but not ``DT: 4 6 2``."""
    match = _MARKED.match(text, 0, _HEAD)
    if match and not _NO_NAME.search(match[1]) and not _is_unclosed(match[1]):
        return match[1].strip('"'), text[match.end() :]
    return None


def _as_a_number(text: str) -> _Split | None:
    """``12. [1,1,1]``, but not two numbers with a tab between."""
    match = _NUMBERED.match(text, 0, _HEAD)
    if match and not text[match.end() : _HEAD].strip().lstrip("-").isdigit():
        return match[1], text[match.end() :]
    return None


def _as_first_words(text: str) -> _Split | None:
    """``left,4 6 2`` or ``left 4 6 2``, unless the words may belong to the code."""
    head = text[:_HEAD]
    match = _DELIMITED.match(head)
    if not match or _ends_inside_code(match):
        match = _BEFORE_A_BRACKET.match(head) or _BEFORE_A_SPACE.match(head)
    if not match or _CODE_START.match(match[1]):
        return None
    name, code = match[1], text[match.end() :]
    return (name.strip('"'), code) if _is_name_of(name, code, text, "\t" in match[0]) else None


def _is_unclosed(name: str) -> bool:
    return name.count("(") > name.count(")")


def _ends_inside_code(match: re.Match[str]) -> bool:
    """In ``k 4, 6, 2`` or ``k 3 bbcc,acca,abba`` the first comma belongs to the code."""
    if _is_unclosed(match[1]) and "\t" not in match[0]:
        return True
    if match[0].rstrip()[-1] not in ",;" or match.string[match.end()] in '"[{':
        return False
    return re.search(r" \W*\w+[+-]$| \W*\d+(?: \w+)?$| \w+\(\d+$", match[1]) is not None


def _shape(label: str) -> str:
    return re.sub(r"[^\W\d]", "a", re.sub(r"\d+", "0", label))


def _starts_with_name(code: str) -> bool:
    """Whether a text is the name of a knot, or a list that starts with one."""
    return parses(re.split(r"[,;] |[,;](?![^\[\](){}]*+[\])}])", code[:200])[0], "name")


def _is_name_of(name: str, code: str, line: str, tabbed: bool) -> bool:
    """Whether the first word of a line is no part of the code, so that nothing is dropped."""
    if re.match(r"\"?(?:[\[{]|PD|DT|BR)", code) and not re.fullmatch(r"L[0-9]+[an][0-9]+", name):
        return True
    if len(line) < _LONG and parses(line):
        return False
    if not tabbed and _starts_with_name(code) and parses(name, "name"):
        return False
    # An unsigned word of letters with a slip in it must not lose its first label.
    first = re.match(r"\w++(?![+(\[^*-])", code)
    return tabbed or not first or _shape(first[0]) != _shape(name)
