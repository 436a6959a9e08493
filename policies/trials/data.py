"""A trial's two arms and their outcomes, with an account of what was read."""

import codecs
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from grids import InputError
from grids.files import Files, UnknownEncoding, distinct_names, read_text
from grids.text import quoted
from policies import Observed
from policies.observed import LARGEST_OUTCOME
from policies.shared import Floats, choice
from policies.trials.columns import Columns, find_columns, holds_arms, other_columns
from policies.trials.table import Table, plain
from policies.trials.values import MISSING, WORDS, read_values

_MARKS = {"point": ".", "comma": ","}
_ALSO_HEADINGS = {"y", "n", "t", "f", "success", "failure"}
_FEW_OUTCOMES = 5
_CODES_FOR_MISSING = (-9999, -999, -99, -9, 99, 999, 9999)


@dataclass(frozen=True)
class TrialData:
    """The `arms` to simulate, and what was read. Pairs are in the order of `labels`.

    `rows` counts all rows of data. Of those, `missing` have an arm but no outcome, `unassigned`
    have no arm, and `others` belong to arms that were not compared. `notes` say what was assumed.
    `arm_column` is empty if each of the `files` is one arm.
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
    files: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Sheet:
    """One file. `label` is its arm, if it has no column of arms."""

    table: Table
    columns: Columns
    label: str
    guessed_encoding: bool

    @property
    def headings(self) -> tuple[str, str]:
        arms, outcomes = self.columns
        return "" if arms is None else self.table.names[arms], self.table.names[outcomes]

    def notes(self, *, alone: bool) -> Iterator[str]:
        table, of = self.table, "" if alone else f" of {self.table.name}"
        if table.title_rows:
            yield f"the first {table.title_rows} of the rows{of} as a title"
        if table.header is None:
            yield f"the table{of} as having no header"
        if self.columns[0] is None:
            yield f"{table.name} as the arm {self.label!r}"


def read_trial(
    path: Files,
    *,
    arm_column: str | None = None,
    outcome_column: str | None = None,
    compare: Sequence[str] | None = None,
    lower_is_better: bool = False,
    success: str | Iterable[str] | None = None,
    missing: Iterable[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
) -> TrialData:
    """Read a CSV file with a row for each participant, a column of arms and one of outcomes.

    With more than two columns, name them; with more than two arms, name the two to `compare`.
    The rows of several files add up, and one of them that has no column of arms is itself an arm.
    `success` has the outcomes that count as 1, and `missing` further words for no outcome.
    `decimal` is "point" or "comma". `encoding` names the code page of a file that is not Unicode.
    """
    files = distinct_names(path)
    absent = MISSING | {plain(str(word)).casefold() for word in _listed(missing)}
    mark = decimal if decimal in (None, ".", ",") else _MARKS[choice(decimal, "decimal", _MARKS)]
    successes = [] if success is None else list(map(str, _one_or_more(success)))
    arm, outcome = (None if each is None else str(each) for each in (arm_column, outcome_column))
    wanted = [each for each in (arm, outcome) if each]
    known, sheets = [*absent, *successes, *(WORDS.keys() - _ALSO_HEADINGS)], []
    for file, label in zip(files, _labels(files), strict=True):
        text, guessed = _text(file, encoding)
        name = file + " (not UTF-8, so read as cp1252)" * guessed
        table = Table(text, name, wanted, outcomes=known if files[1:] else None)
        sheets.append(_Sheet(table, find_columns(table, arm, outcome, absent), label, guessed))
    name = _joined(sheet.table.name for sheet in sheets)
    arm_column = _joined(sheet.headings[0] for sheet in sheets)
    groups = _grouped(sheets)
    rows = sum(map(len, groups.values()))
    unassigned = sum(
        len(groups.pop(label)) for label in list(groups) if label.casefold() in MISSING
    )
    if 2 * unassigned > rows:
        raise InputError(f"{name}: {unassigned} of {rows} rows have no arm; give each row its own")
    where = f"{name}: the column {quoted(arm_column)}" if arm_column else f"the set of files {name}"
    labels = _two_arms(where, groups, compare, absent)

    cells = groups[labels[0]] + groups[labels[1]]

    def fault(place: int, cause: str) -> InputError:
        found = cells[place]
        lines = (
            f"{sheet.table.name}, line {line}"
            for sheet in sheets
            for line, _, cell in sheet.table.pairs(*sheet.columns)
            if cell == found
        )
        return InputError(f"{next(lines)}: the outcome {quoted(found)} {cause}")

    commas = all(sheet.table.separator == "," for sheet in sheets)
    numbers, notes = read_values(
        cells, fault, commas=commas, decimal=mark, success=successes, missing=absent
    )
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
    notes += [note for sheet in sheets for note in sheet.notes(alone=not files[1:])]
    warnings = [*_warnings(first, second, sum(lost)), *_doubts(sheets, arms_named=arm is not None)]
    return TrialData(
        arms=Observed(first, second, lower_is_better=lower_is_better),
        labels=labels,
        arm_column=arm_column,
        outcome_column=_joined(sheet.headings[1] for sheet in sheets),
        rows=rows,
        missing=lost,
        unassigned=unassigned,
        others=rows - unassigned - len(both[0]) - len(both[1]),
        notes=tuple(notes),
        warnings=tuple(warnings),
        files=tuple(files),
    )


def _one_or_more(words: str | Iterable[str]) -> list[str]:
    return list(words) if isinstance(words, Iterable) and not isinstance(words, str) else [words]


def _joined(names: Iterable[str]) -> str:
    return ", ".join(filter(None, dict.fromkeys(names)))


def _labels(files: list[str]) -> list[str]:
    """What each file is called as an arm: its stem, if that tells it from the others."""
    stems = [Path(file).stem for file in files]
    return stems if len({stem.casefold() for stem in stems} - MISSING) == len(files) else files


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


def _grouped(sheets: list[_Sheet]) -> dict[str, list[str]]:
    """The outcomes' cells by arm. Labels that differ only in spaces or letter case are one."""
    groups: dict[str, list[str]] = {}
    spellings: dict[str, str] = {}
    for sheet in sheets:
        raw: dict[str, list[str]] = {}
        for _, arm, outcome in sheet.table.pairs(*sheet.columns):
            raw.setdefault(arm, []).append(outcome)
        for arm, cells in raw.items():
            if sheet.table.header and plain(arm) == sheet.headings[0]:  # the header again
                cells = [cell for cell in cells if plain(cell) != sheet.headings[1]]
            label = plain(sheet.label if sheet.columns[0] is None else arm)
            if cells:
                groups.setdefault(spellings.setdefault(label.casefold(), label), []).extend(cells)
    return groups


def _two_arms(
    where: str, groups: dict[str, list[str]], compare: Sequence[str] | None, absent: frozenset[str]
) -> tuple[str, str]:
    # A note below the table has no outcome, and is no arm.
    arms = [
        k for k, cells in groups.items() if any(plain(c).casefold() not in absent for c in cells)
    ]
    shown = ", ".join(f"{quoted(label)} ({len(groups[label])})" for label in arms[:8])
    shown += ", …" if arms[8:] else ""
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


def _doubts(sheets: list[_Sheet], *, arms_named: bool) -> Iterator[str]:
    """What may have been taken otherwise than the files meant it."""
    for sheet in sheets:
        table, (arms, outcomes) = sheet.table, sheet.columns
        if sheet.guessed_encoding:
            yield f"if a label of {table.name} looks wrong, give its code page with --encoding"
        if arms is None and other_columns(table, outcomes):
            yield f"{table.name} is taken as one arm; if a column holds the arms, give --arm-column"
        if arms is not None and sheets[1:] and not arms_named and not holds_arms(table, arms):
            yield (
                f"the arms of {table.name} are taken from its column {quoted(sheet.headings[0])}; "
                "if the file is one arm, give --outcome-column"
            )
    # A file of one column may well be headed by its arm.
    headed = [sheet for sheet in sheets if sheet.table.header and sheet.columns[0] is not None]
    if len({sheet.headings[1].casefold() for sheet in headed}) > 1:
        shown = ", ".join(f"{quoted(s.headings[1])} in {s.table.name}" for s in headed)
        yield f"the outcomes are {shown}; check that they measure the same thing"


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
