"""From the cells of a column of outcomes to numbers. What could be read in two ways is refused."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from itertools import compress

import numpy as np

from grids import InputError
from grids.text import elided, quoted
from policies.shared import Floats
from policies.trials.table import plain

MISSING = frozenset({"", ".", "na", "n/a", "#n/a", "n.a.", "nan", "null", "<na>", "missing"})

_YES = "yes y true t success ja oui si sí sim wahr vrai verdadero vero waar"
_NO = "no n false f failure nein nee non não falsch faux falso onwaar"
WORDS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)

_UNIT = re.compile(r"[%$€£¥]")
_PLAIN = re.compile(r"[-+0-9.eE\n]*")
_SHAPES = {
    mark: (
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:e[-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}

_UNTIDY = re.compile(r"[^!#-~]")
_OR_MISSING = "correct it, or if it means no outcome, name it with --missing"

Fault = Callable[[int, str], InputError]
"""Makes the error for the cell at a position, from its cause."""


def read_values(
    cells: list[str],
    fault: Fault,
    *,
    commas: bool,
    decimal: str | None,
    success: Sequence[str],
    missing: Collection[str],
) -> tuple[Floats, list[str]]:
    """The number in each cell, NaN if it is one of `missing`; and notes on how they were read.

    `commas` says that commas separated the cells.
    """
    tidied = map(plain, cells) if _UNTIDY.search("".join(cells)) else cells
    texts = "\n".join(tidied).casefold().split("\n")
    present = [text not in missing for text in texts]
    texts, places = list(compress(texts, present)), np.flatnonzero(present)

    def at(text: str, cause: str) -> InputError:
        return fault(int(places[texts.index(text)]), cause)

    numbers = np.full(len(cells), math.nan)
    if success:
        numbers[places], notes = _by_name(texts, list(map(plain, success)))
    elif not WORDS.keys().isdisjoint(texts):
        numbers[places], notes = _by_word(texts, at)
    else:
        numbers[places], notes = _as_numbers(texts, at, commas, decimal)
    return numbers, notes


_Reading = tuple[list[float], list[str]]
_FaultAt = Callable[[str, str], InputError]


def _by_name(texts: list[str], success: list[str]) -> _Reading:
    kinds, words = sorted(set(texts)), {word.casefold(): word for word in success}
    for key, word in words.items():
        if key not in kinds:
            shown = ", ".join(elided(list(map(quoted, kinds))))
            raise InputError(f"no outcome is {quoted(word)}; give --success one of {shown}")
    others = ", ".join(elided([kind for kind in kinds if kind not in words]))
    note = f"{', '.join(words.values())} as 1" + (f", and {others} as 0" if others else "")
    return [float(text in words) for text in texts], [note]


def _by_word(texts: list[str], at: _FaultAt) -> _Reading:
    known, kinds = WORDS | {"0": 0.0, "1": 1.0}, dict.fromkeys(texts)
    words = sorted(WORDS.keys() & kinds, key=lambda word: (-WORDS[word], word))
    for text in kinds:
        if text not in known:
            raise at(text, f"stands among words such as {words[0]!r}; {_OR_MISSING}")
    return [known[text] for text in texts], [", ".join(f"{w} as {WORDS[w]:g}" for w in words)]


def _as_numbers(texts: list[str], at: _FaultAt, commas: bool, decimal: str | None) -> _Reading:
    joined, notes, scale = "\n".join(texts).replace("−", "-"), [], 1
    # Where commas separate the cells and none holds one, a point can only be a decimal point.
    if not texts or (decimal != "," and commas and _PLAIN.fullmatch(joined)):
        with suppress(ValueError):
            return list(map(float, texts)), []
    if unit := _UNIT.search(joined):
        if (bare := next((text for text in texts if unit[0] not in text), None)) is not None:
            raise at(bare, f"lacks the {unit[0]} of other outcomes; write them all alike")
        joined = re.sub(rf" ?{re.escape(unit[0])} ?", "", joined)
        if unit[0] == "%":
            notes, scale = ["percentages as fractions of 1"], 100
    joined = re.sub(r"\((.*)\)", r"-\1", joined)  # an accountant's minus
    mark = _decimal_mark(joined, texts, at, decimal or ".,")
    if mark == "," and "," in joined:
        notes.append("commas as decimal marks")
    for group in " '’" + ".,".replace(mark, ""):
        joined = joined.replace(group, "")
    return [float(text) / scale for text in joined.replace(",", ".").split("\n")], notes


def _decimal_mark(joined: str, texts: list[str], at: _FaultAt, marks: str) -> str:
    """The one of `marks` under which each line of `joined` is a number."""

    def first(pattern: str) -> str | None:
        found = re.search(pattern, joined, re.MULTILINE)
        return texts[joined.count("\n", 0, found.start())] if found else None

    misfits = {mark: first(rf"^(?!{_SHAPES[mark]}$)") for mark in marks}
    fitting = [mark for mark in marks if misfits[mark] is None]
    if len(fitting) == 2 and (text := first("[.,]")):
        raise at(text, "may have decimals or thousands; give --decimal point or --decimal comma")
    if fitting:
        return fitting[0]
    if text := first(rf"^(?!(?:{'|'.join(_SHAPES.values())})$)"):
        mend = "name the word that counts as 1 with --success"
        numeric = first(rf"^(?:{'|'.join(_SHAPES.values())})$")
        raise at(text, f"is not a number; {_OR_MISSING if numeric else mend}")
    other = "--decimal says" if len(marks) == 1 else f"{quoted(misfits[','])} has"
    raise at(
        misfits[marks[0]] or "", f"has another decimal mark than {other}; write them all alike"
    )
