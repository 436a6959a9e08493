"""A trial's two arms and their outcomes, with an account of what was read."""

import codecs
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from grids import InputError
from grids.files import UnknownEncoding, read_text
from grids.text import quoted
from policies import Observed
from policies.observed import LARGEST_OUTCOME
from policies.shared import Floats, choice
from policies.trials.table import Table, plain
from policies.trials.values import MISSING, WORDS, read_values

_MARKS = {"point": ".", "comma": ","}
_ARM_NAME = re.compile(r"\b(arms?|group|treat|treatment|treated|trt|rx|variant|condition)\b")
_OUTCOME_NAME = re.compile(
    r"\b(outcomes?|y|response|result|reward|success|event|converted|conversion|clicked)\b"
)
_AN_ARM = re.compile(r"\b(placebo|control)\b")
_ID_NAME = re.compile(r"\b(id|subject|patient|participant|user|row)\b(?! \w)")
_FEW_OUTCOMES = 5
_CODES_FOR_MISSING = (-9999, -999, -99, -9, 99, 999, 9999)


@dataclass(frozen=True)
class TrialData:
    """The `arms` to simulate, and what was read. Pairs are in the order of `labels`.

    `rows` counts all rows of data. Of those, `missing` have an arm but no outcome, `unassigned`
    have no arm, and `others` belong to arms that were not compared. `notes` say what was assumed.
    """

    arms: Observed
    labels: tuple[str, str]
    arm_column: str
    outcome_column: str
    rows: int
    missing: tuple[int, int]
    unassigned: int
    others: int
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def read_trial(
    path: str | os.PathLike[str],
    *,
    arm_column: str | None = None,
    outcome_column: str | None = None,
    compare: Sequence[str] | None = None,
    lower_is_better: bool = False,
    success: str | None = None,
    missing: Iterable[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
) -> TrialData:
    """Read a CSV file with a row for each participant, a column of arms and one of outcomes.

    With more than two columns, name them; with more than two arms, name the two to `compare`.
    `success` is the outcome that counts as 1, and `missing` has further words for no outcome.
    `decimal` is "point" or "comma". `encoding` names the code page of a file that is not Unicode.
    """
    text, guessed = _text(path, encoding)
    name = os.fspath(path) + (" (not UTF-8, so read as cp1252)" if guessed else "")
    absent = MISSING | {plain(str(word)).casefold() for word in _listed(missing)}
    mark = decimal if decimal in (None, ".", ",") else _MARKS[choice(decimal, "decimal", _MARKS)]
    wanted = [None if each is None else str(each) for each in (arm_column, outcome_column)]
    table = Table(text, name, [each for each in wanted if each])
    columns = _columns(table, wanted[0], wanted[1], absent)
    groups = _grouped(table, columns)
    rows = sum(map(len, groups.values()))
    unassigned = sum(
        len(groups.pop(label)) for label in list(groups) if label.casefold() in MISSING
    )
    if 2 * unassigned > rows:
        raise InputError(f"{name}: {unassigned} of {rows} rows have no arm; give each row its own")
    labels = _two_arms(table, columns, groups, compare, absent)

    cells = groups[labels[0]] + groups[labels[1]]

    def fault(place: int, cause: str) -> InputError:
        line = next(line for line, _, cell in table.pairs(*columns) if cell == cells[place])
        return InputError(f"{name}, line {line}: the outcome {quoted(cells[place])} {cause}")

    options = {"decimal": mark, "success": None if success is None else str(success)}
    numbers, notes = read_values(cells, fault, separator=table.separator, missing=absent, **options)
    if len(large := np.flatnonzero(np.abs(numbers) > LARGEST_OUTCOME)):
        raise fault(int(large[0]), "is past 10^15; correct it, or change the unit")
    both = np.split(numbers, [len(groups[labels[0]])])
    for label, outcomes in zip(labels, both, strict=True):
        if np.isnan(outcomes).all():
            raise InputError(
                f"{name} has no outcome for the arm {quoted(label)}; check the columns"
            )
    first, second = (outcomes[~np.isnan(outcomes)] for outcomes in both)
    lost = len(both[0]) - len(first), len(both[1]) - len(second)
    if table.title_rows:
        notes.append(f"the first {table.title_rows} of the rows as a title")
    if table.header is None:
        notes.append("the table as having no header")
    warnings = list(_warnings(first, second, sum(lost)))
    if guessed:
        warnings.append(f"if a label of {name} looks wrong, give its code page with --encoding")
    return TrialData(
        arms=Observed(first, second, lower_is_better=lower_is_better),
        labels=labels,
        arm_column=table.names[columns[0]],
        outcome_column=table.names[columns[1]],
        rows=rows,
        missing=lost,
        unassigned=unassigned,
        others=rows - unassigned - len(both[0]) - len(both[1]),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


def _listed(words: Iterable[str]) -> list[str]:
    return words.split(",") if isinstance(words, str) else list(words)


def _text(path: str | os.PathLike[str], encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page was guessed."""
    if encoding is not None:
        try:
            b"a".decode(codecs.lookup(encoding).name, "backslashreplace")
        except (LookupError, ValueError):
            raise InputError(
                f"encoding = {quoted(encoding)} is unknown; give one such as cp1252 or shift-jis"
            ) from None
    try:
        return read_text(path, legacy=encoding), False
    except UnknownEncoding:  # digits and separators are the same in every code page
        return read_text(path, legacy="cp1252"), True


def _columns(
    table: Table, arm: str | None, outcome: str | None, absent: frozenset[str]
) -> tuple[int, int]:
    """The positions of the arms and of the outcomes."""
    arms = None if arm is None else table.column(arm, "--arm-column")
    outcomes = None if outcome is None else table.column(outcome, "--outcome-column")
    if arms is not None and outcomes is not None:
        if arms == outcomes:
            raise InputError(f"the column {quoted(arm)} cannot be both arms and outcomes; name two")
        return arms, outcomes
    mend = "name them with --arm-column and --outcome-column"
    if len(table.names) != 2:
        raise InputError(f"{table.name} has the columns {table.listed()}; {mend}")
    left, right = table.names
    if arms is not None or outcomes is not None:
        return (left, right) if arms == left or outcomes == right else (right, left)
    _, *seen = zip((0, "", ""), *islice(table.pairs(left, right), 10**4), strict=True)
    kinds = [
        {plain(str(cell)).casefold() for cell in set(cells)} - absent - {table.names[k].casefold()}
        for k, cells in zip((left, right), seen, strict=True)
    ]
    titles = [table.names[k].casefold().replace("_", " ") for k in (left, right)]
    for k, kind, title in zip((left, right), kinds, titles, strict=True):
        if not kind or _ID_NAME.search(title):
            fault = "seems to number the rows" if kind else "is empty"
            raise InputError(
                f"{table.name}: the column {quoted(table.names[k])} {fault}; give a column of arms "
                f"and one of outcomes, or {mend}"
            )
    named = [
        bool(_ARM_NAME.search(one) and _OUTCOME_NAME.search(other))
        for one, other in (titles, titles[::-1])
    ]
    # Words make the arms; or else two values against many; or else the headings must tell.
    worded = [sum(map(_is_label, each)) >= len(each) / 2 for each in kinds]
    two = [len(each) <= 2 < len(other) for each, other in (kinds, kinds[::-1])]
    two = [flag and not _OUTCOME_NAME.search(t) for flag, t in zip(two, titles, strict=True)]
    # A column that is headed by an arm's name, or holds fractions, is that arm's outcomes.
    wide = [
        _AN_ARM.search(title) or any(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", cell) for cell in kind)
        for title, kind in zip(titles, kinds, strict=True)
    ]
    two = [flag and not is_wide for flag, is_wide in zip(two, wide, strict=True)]
    for signs in (named, worded, two):
        if signs[0] != signs[1]:
            return (left, right) if signs[0] else (right, left)
    raise InputError(
        f"{table.name}: of the columns {table.listed()}, either could hold the arms; {mend}. If "
        "each is one arm's outcomes, stack them, and add a column that says the arm"
    )


def _is_label(text: str) -> bool:
    return text not in WORDS and not re.fullmatch(r"[\W\d]*(?:\de[-+]?\d+)?", text)


def _grouped(table: Table, columns: tuple[int, int]) -> dict[str, list[str]]:
    """The outcomes' cells by arm. Labels that differ only in spaces or letter case are one."""
    raw: dict[str, list[str]] = {}
    for _, arm, outcome in table.pairs(*columns):
        raw.setdefault(arm, []).append(outcome)
    groups: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for arm, cells in raw.items():
        label = plain(arm)
        if table.header and label == table.header[columns[0]]:  # the header again
            cells = [cell for cell in cells if plain(cell) != table.header[columns[1]]]
        if cells:
            groups.setdefault(spellings.setdefault(label.casefold(), label), []).extend(cells)
    return groups


def _two_arms(
    table: Table,
    columns: tuple[int, int],
    groups: dict[str, list[str]],
    compare: Sequence[str] | None,
    absent: frozenset[str],
) -> tuple[str, str]:
    # A note below the table has no outcome, and is no arm.
    arms = [
        k for k, cells in groups.items() if any(plain(c).casefold() not in absent for c in cells)
    ]
    shown = ", ".join(f"{quoted(label)} ({len(groups[label])})" for label in arms[:8])
    shown += ", …" if arms[8:] else ""
    where = f"{table.name}: the column {quoted(table.names[columns[0]])}"
    if compare is not None:
        known = {label.casefold(): label for label in groups}
        chosen = [known.get(plain(str(label)).casefold(), "") for label in _listed(compare)]
        if len(chosen) != 2 or len(set(chosen) - {""}) != 2:
            raise InputError(f"{where} has the arms {shown}; compare two, not {quoted(compare)}")
        return chosen[0], chosen[1]
    if len(arms) > 2:
        raise InputError(
            f"{where} has {len(arms)} arms, with these rows: {shown}; correct a stray label, or "
            "choose two with --compare A,B"
        )
    if len(arms) < 2:
        found = f"only for {shown}" if arms else "for no arm"
        raise InputError(f"{where} has outcomes {found}; give those of two arms")
    first, second = sorted(arms, key=str.casefold)
    return first, second


def _warnings(first: Floats, second: Floats, lost: int) -> Iterable[str]:
    outcomes, fewest = np.append(first, second), min(len(first), len(second))
    if fewest < _FEW_OUTCOMES:
        rows = "1 row" if fewest == 1 else f"{fewest} rows"
        yield f"one arm has only {rows} to draw from; each row must be one participant"
    if lost:
        yield (
            f"{lost} of {lost + len(outcomes)} outcomes are missing, and were left out; that "
            "biases the means unless they are missing at random"
        )
    for code in _CODES_FOR_MISSING:
        rest = outcomes[outcomes != code]
        if 1 < len(rest) < len(outcomes) and abs(code - rest.mean()) > 3 * float(np.ptp(rest)):
            yield f"the outcome {code} is far from the rest; if it is a code, add --missing={code}"
