"""Which column of a table holds the arms, and which the outcomes."""

import re
from itertools import islice

from grids import InputError
from grids.text import quoted
from policies.trials.table import Table, plain
from policies.trials.values import WORDS

_ARM_NAME = re.compile(r"\b(arms?|group|treat|treatment|treated|trt|rx|variant|condition)\b")
_OUTCOME_NAME = re.compile(
    r"\b(outcomes?|y|response|result|reward|success|event|converted|conversion|clicked)\b"
)
_AN_ARM = re.compile(r"\b(placebo|control)\b")
_ID_NAME = re.compile(r"\b(id|subject|patient|participant|user|row)\b(?! \w)")
_MEND = "name them with --arm-column and --outcome-column"

Columns = tuple[int | None, int]
"""The positions of the arms and of the outcomes. With no column of arms, the file is one arm."""


def find_columns(
    table: Table, arm: str | None, outcome: str | None, absent: frozenset[str]
) -> Columns:
    """The columns that were named, or else those that their headings and cells point to."""
    arms = None if arm is None else table.column(arm, "--arm-column")
    outcomes = None if outcome is None else table.column(outcome, "--outcome-column")
    if arms is not None and outcomes is not None:
        if arms == outcomes:
            raise InputError(f"the column {quoted(arm)} cannot be both arms and outcomes; name two")
        return arms, outcomes
    rest = [k for k in table.names if k not in (arms, outcomes, *table.row_names)]
    if table.may_be_one_arm and arms is None:
        others = other_columns(table, outcomes)
        if outcomes is not None:
            return _arms_among(table, others), outcomes
        if len(others) == 1:
            return None, others[0]
    if len(rest) != (2 if arms is None and outcomes is None else 1):
        alone = ", or only the outcomes if each file is one arm" * table.may_be_one_arm
        raise InputError(f"{table.name} has the columns {table.listed()}; {_MEND}{alone}")
    if arms is not None:
        return arms, rest[0]
    return _guessed(table, *rest, absent=absent) if outcomes is None else (rest[0], outcomes)


def other_columns(table: Table, outcomes: int | None) -> list[int]:
    """Those that are not the outcomes, and do more than name the rows."""
    rest = (k for k in table.names if k not in (outcomes, *table.row_names))
    return [k for k in rest if not _ID_NAME.search(_title(table, k))]


def holds_arms(table: Table, column: int) -> bool:
    """Whether its heading, or a label such as "placebo", says so."""
    labels = _kinds(table, column, frozenset())
    return bool(_ARM_NAME.search(_title(table, column))) or any(map(_AN_ARM.fullmatch, labels))


def _arms_among(table: Table, others: list[int]) -> int | None:
    """Beside the outcomes of one file among several, there need be no column of arms."""
    likely = [k for k in others if holds_arms(table, k)]
    if len(likely) > 1:
        shown = " or ".join(quoted(table.names[k]) for k in likely)
        raise InputError(f"{table.name}: {shown} could hold the arms; name one with --arm-column")
    return likely[0] if likely else None


def _title(table: Table, column: int) -> str:
    return table.names[column].casefold().replace("_", " ")


def _kinds(table: Table, column: int, absent: frozenset[str]) -> set[str]:
    """The different values near the top of a column."""
    cells = {cell for _, _, cell in islice(table.pairs(None, column), 10**4)}
    return {plain(cell).casefold() for cell in cells} - absent - {table.names[column].casefold()}


def _guessed(table: Table, left: int, right: int, *, absent: frozenset[str]) -> Columns:
    kinds = [_kinds(table, k, absent) for k in (left, right)]
    titles = [_title(table, k) for k in (left, right)]
    for k, kind, title in zip((left, right), kinds, titles, strict=True):
        if not kind or _ID_NAME.search(title):
            fault = "seems to number the rows" if kind else "is empty"
            raise InputError(
                f"{table.name}: the column {quoted(table.names[k])} {fault}; give a column of arms "
                f"and one of outcomes, or {_MEND}"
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
        f"{table.name}: of the columns {table.listed()}, either could hold the arms; {_MEND}. If "
        "each is one arm's outcomes, stack them, and add a column that says the arm"
    )


def _is_label(text: str) -> bool:
    return text not in WORDS and not re.fullmatch(r"[\W\d]*(?:\de[-+]?\d+)?", text)
