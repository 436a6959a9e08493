"""From the cells of a column of outcomes to numbers. What could be read in two ways is refused."""

import math
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import NamedTuple

from grids import InputError
from grids.text import elided, quoted
from proofs_check.readers.trials.table import plain

MISSING = frozenset({"", ".", "na", "n/a", "#n/a", "n.a.", "nan", "null", "<na>", "missing"})

_YES = "yes y true t success ja oui si sí sim wahr vrai verdadero vero waar"
_NO = "no n false f failure nein nee non não falsch faux falso onwaar"
WORDS = dict.fromkeys(_YES.split(), 1.0) | dict.fromkeys(_NO.split(), 0.0)

_UNIT = re.compile(r"[%$€£¥]")
_PLAIN = re.compile(r"[-+0-9.eE\n]*")
_SHAPES = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:e[-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}

Fault = Callable[[str, str], InputError]
"""Makes the error for a cell and a cause, with the cell's line."""


class Reading(NamedTuple):
    """The number in each distinct cell, NaN if it is missing, and how the cells were read."""

    numbers: dict[str, float]
    notes: list[str]


def read_values(
    cells: list[str],
    fault: Fault,
    *,
    separator: str,
    decimal: str | None,
    success: str | None,
    missing: Collection[str],
) -> Reading:
    """Read distinct cells. `missing` holds the words for no outcome, in lower case."""
    numbers, texts = dict[str, float](), dict[str, str]()
    for cell in cells:
        text = (cell if cell.isalnum() else plain(cell)).casefold()
        if text in missing:
            numbers[cell] = math.nan
        else:
            texts[cell] = text
    if success is not None:
        return _by_name(numbers, texts, plain(success))
    if words := sorted(WORDS.keys() & texts.values(), key=lambda word: (-WORDS[word], word)):
        for cell, text in texts.items():
            if text not in WORDS and text not in ("0", "1"):
                raise fault(cell, f"stands among words such as {words[0]!r}; {_OR_MISSING}")
            numbers[cell] = WORDS[text] if text in WORDS else float(text)
        return Reading(numbers, [", ".join(f"{word} as {WORDS[word]:g}" for word in words)])
    # Where commas separate the cells and none holds one, a point can only be a decimal point.
    if decimal != "," and separator == "," and _PLAIN.fullmatch("\n".join(texts.values())):
        with suppress(ValueError):
            return Reading(numbers | dict(zip(texts, map(float, texts.values()), strict=True)), [])
    notes = _read_numbers(numbers, texts, fault, decimal)
    return Reading(numbers, notes)


_OR_MISSING = "correct it, or if it means no outcome, name it with --missing"


def _by_name(numbers: dict[str, float], texts: dict[str, str], success: str) -> Reading:
    kinds = sorted(set(texts.values()))
    shown = ", ".join(elided(list(map(quoted, kinds))))
    if success.casefold() not in kinds:
        raise InputError(f"no outcome is {quoted(success)}; give --success one of {shown}")
    others = ", ".join(elided([kind for kind in kinds if kind != success.casefold()]))
    numbers |= {cell: float(text == success.casefold()) for cell, text in texts.items()}
    return Reading(numbers, [f"{success} as 1" + (f", and {others} as 0" if others else "")])


def _read_numbers(
    numbers: dict[str, float], texts: dict[str, str], fault: Fault, decimal: str | None
) -> list[str]:
    notes, scale = [], 1
    joined = "\n".join(texts.values()).replace("−", "-")
    if unit := _UNIT.search(joined):
        for cell, text in texts.items():
            if unit[0] not in text:
                raise fault(cell, f"lacks the {unit[0]} of other outcomes; write them all alike")
        joined = re.sub(rf" ?{re.escape(unit[0])} ?", "", joined)
        if unit[0] == "%":
            notes, scale = ["percentages as fractions of 1"], 100
    joined = re.sub(r"(?m)^\((.*)\)$", r"-\1", joined)  # an accountant's minus
    texts = dict(zip(texts, joined.split("\n"), strict=False))

    def misfit(mark: str) -> str | None:
        fits = _SHAPES[mark].fullmatch
        return next((cell for cell, text in texts.items() if not fits(text)), None)

    misfits = {mark: misfit(mark) for mark in decimal or ".,"}
    marks = [mark for mark, cell in misfits.items() if cell is None]
    if not marks:
        for cell, text in texts.items():
            if not any(shape.fullmatch(text) for shape in _SHAPES.values()):
                mend = "name the word that counts as 1 with --success"
                worded = not any(map(_SHAPES["."].fullmatch, texts.values()))
                raise fault(cell, f"is not a number; {mend if worded else _OR_MISSING}")
        other = "--decimal says" if decimal else f"{quoted(misfits[','])} has"
        cell = misfits[decimal or "."] or ""
        raise fault(cell, f"has another decimal mark than {other}; write them all alike")
    if len(marks) == 2 and ("." in joined or "," in joined):
        cell = next(cell for cell, text in texts.items() if "." in text or "," in text)
        raise fault(cell, "may have decimals or thousands; give --decimal point or --decimal comma")
    if marks == [","] and "," in joined:
        notes.append("commas as decimal marks")
    for group in " '’" + ("," if marks[0] == "." else "."):
        joined = joined.replace(group, "")
    values = (float(text) / scale for text in joined.replace(",", ".").split("\n"))
    numbers.update(zip(texts, values, strict=False))
    return notes
