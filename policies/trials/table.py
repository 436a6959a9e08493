"""The separator, the header and the rows of a table that may have a title above it."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import Any

from grids import InputError
from grids.text import elided, quoted

_SEPARATORS = "\t;|,"
_SAMPLE_ROWS = 300
_NUMBER = re.compile(r"[-+−]?[\d.,]*\d[\d.,]*(?:[eE][-+]?\d+)?")
#: What R and pandas call the column of row names, once they have read it back.
_INDEX = re.compile(r"|X(?:\.\d+)?|\.\.\.\d+|Unnamed: [\d.]+")

Row = tuple[int, list[str]]
"""A line number, and the cells."""


def plain(cell: str) -> str:
    """A cell without what an eye would not see, or a space before a quote has left."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.replace("\u200b", ""))
    return " ".join(cell.split()).strip('"')


class Table:
    """`names` has the columns that are in use, by position. Without a header they are numbered.

    `row_names` are those of them that only name the rows, as R and pandas write them.
    """

    def __init__(
        self, text: str, name: str, wanted: Sequence[str], *, outcomes: Sequence[str] | None = None
    ) -> None:
        """`wanted` are names that the header should hold.

        A file that may be one arm comes with words that are `outcomes`, and so are no heading.
        """
        self.name, self.may_be_one_arm = name, outcomes is not None
        declared = re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE)
        self._text = ("\n" + text[declared.end() :] if declared else text).rstrip("\r\n")
        self.separator = declared[1] if declared else max(_SEPARATORS, key=self._fit)
        sample = self._sample(self.separator)
        if not sample:
            raise InputError(f"{name} is empty; give a column of arms and a column of outcomes")
        if self.may_be_one_arm and not declared and _has_decimal_commas(sample):
            self.separator, sample = ";", self._sample(";")
        if _lacks_a_heading(sample):
            sample[0][1].insert(0, "")
        header: int | None
        if _heads_row_names(sample):
            header, first = 0, 1
        elif max(_filled(cells) for _, cells in sample) > 1:
            header, first = _layout(sample, wanted)
        elif outcomes is not None:
            header, first = _layout_of_one_column(sample, wanted, outcomes)
        else:
            raise InputError(
                f"{name} has one column; give a column of arms and a column of outcomes, "
                "separated by commas, semicolons or tabs, or give one file for each arm"
            )
        self.title_rows = first - (header is not None)
        self._after = sample[first - 1][0] if first else 0
        self.header = None if header is None else sample[header][1]
        if self.header is None:
            self.width = max(len(cells) for _, cells in sample[first:])
        else:
            self.width = len(self.header)
        if first == len(sample):
            raise InputError(f"{name} has a header and no data; add a row for each participant")
        titles = self.header or [""] * self.width
        used = {k for _, cells in sample[first:] for k, cell in enumerate(cells) if cell}
        self.names = {
            k: title or str(k + 1) for k, title in enumerate(titles) if title or k in used
        }
        leading = list(self.names)[:-1] if self.header else []
        unnamed = takewhile(lambda k: _INDEX.fullmatch(titles[k]), leading)
        self.row_names = [k for k in unnamed if _tells_rows_apart(sample[first:], k)]

    def column(self, wanted: str, option: str) -> int:
        """The position of a column given by name, or else by number."""
        key = plain(wanted)
        found = [k for k, name in self.names.items() if name == key]
        found = found or [k for k, name in self.names.items() if name.casefold() == key.casefold()]
        found = found or [k for k in self.names if str(k + 1) == key]
        if len(found) > 1:
            numbers = " or ".join(str(k + 1) for k in found)
            raise InputError(
                f"{self.name} has {len(found)} columns {quoted(key)}; give {option} the number, "
                f"{numbers}"
            )
        if not found:
            raise InputError(
                f"{self.name} has no column {quoted(key)}; give {option} one of {self.listed()}"
            )
        return found[0]

    def listed(self) -> str:
        """The columns' names, for a message."""
        return ", ".join(elided([quoted(name) for name in self.names.values()], most=40))

    def pairs(self, first: int | None, second: int) -> Iterator[tuple[int, str, str]]:
        """The line and two raw cells of each row below the header, but for empty rows.

        In a table of one column, an empty row is an empty cell.
        """
        width, after = self.width, self._after
        reader = self._reader(self.separator, strict=True)
        line = 0
        try:
            for cells in reader:
                line = reader.line_num
                if line <= after:
                    continue
                if len(cells) != width:
                    self._check_width(line, cells)
                    cells += [""] * (width - len(cells))
                if cells[second].strip() or width == 1 or "".join(cells).strip():
                    yield line, "" if first is None else cells[first], cells[second]
        except csv.Error as error:
            raise InputError(
                f"{self.name}, line {line + 1}: {error}; close the quotation marks that start "
                "there, or save the file again as CSV"
            ) from None

    def _check_width(self, line: int, cells: list[str]) -> None:
        if "".join(cells[self.width :]).strip():
            raise InputError(
                f"{self.name}, line {line} has {len(cells)} cells for {self.width} columns; put "
                f"quotes around a value that holds {self.separator!r}, such as a decimal comma"
            )

    def _reader(self, separator: str, *, strict: bool = False) -> Any:
        text = self._text if strict else self._text[: 10**6]
        spaced = separator != "\t"
        return csv.reader(
            io.StringIO(text), delimiter=separator, skipinitialspace=spaced, strict=strict
        )

    def _sample(self, separator: str) -> list[Row]:
        """The first rows that are not empty."""
        reader, rows = self._reader(separator), list[Row]()
        try:
            for cells in islice(filter(lambda row: "".join(row).strip(), reader), _SAMPLE_ROWS):
                rows.append((reader.line_num, list(map(plain, cells))))
        except csv.Error:  # `pairs` names the line, if this is the separator
            pass
        return rows

    def _fit(self, separator: str) -> bool:
        """Whether most rows hold the separator. A comma comes last, since it may be a decimal's."""
        widths = [len(cells) for _, cells in self._sample(separator)]
        return separator == "," or 2 * sum(width > 1 for width in widths) > len(widths)


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _tells_rows_apart(rows: list[Row], column: int) -> bool:
    """Whether a column has names that all differ, or counts, which start again in joined tables."""
    cells = [row[column] if column < len(row) else "" for _, row in rows]
    kinds = set(cells)
    if all(map(str.isdigit, kinds)):
        return len(kinds) == len(cells) or len(kinds) > max(2, len(cells) // 10)
    return len(kinds) == len(cells) and not all(map(_NUMBER.fullmatch, cells[1:]))


def _lacks_a_heading(sample: list[Row]) -> bool:
    """R's `write.table` numbers the rows, and starts its header a cell later."""
    (_, top), *rows = sample
    numbered = (len(row) == len(top) + 1 and row[0] == str(k) for k, (_, row) in enumerate(rows, 1))
    return len(rows) > 1 and all(numbered) and not any(map(_NUMBER.fullmatch, top))


def _heads_row_names(sample: list[Row]) -> bool:
    """Whether the first row is a header with an empty corner, as R's `write.csv` makes it."""
    (_, top), *rows = sample
    if not rows or top[0] or not all(top[1:]) or any(len(row) != len(top) for _, row in rows):
        return False
    recurs = any(row[k] == top[k] for _, row in rows for k in range(1, len(top)))
    return len(top) > 1 and not recurs and _tells_rows_apart(rows, 0)


def _has_decimal_commas(sample: list[Row]) -> bool:
    """Whether it is one heading above numbers, some of which were split at their comma."""
    (_, top), *rows = sample
    split = [",".join(cells) for _, cells in rows if len(cells) > 1]
    return len(top) == 1 and bool(split) and all(re.fullmatch(r"[-−]?[\d.]+,\d+", s) for s in split)


def _layout_of_one_column(
    sample: list[Row], wanted: Sequence[str], outcomes: Sequence[str]
) -> tuple[int | None, int]:
    """As `_layout`. The first cell is a heading unless it could be an outcome."""
    cells = ["".join(row).casefold() for _, row in sample]
    for name in wanted:
        if not name.strip().isdigit() and (key := plain(name).casefold()) in cells:
            return cells.index(key), cells.index(key) + 1
    known = {*cells[1:], *(plain(word).casefold() for word in outcomes)}
    is_outcome = cells[0] in known or not any(map(str.isalpha, _NUMBER.sub("", cells[0])))
    return (None, 0) if is_outcome else (0, 1)


def _layout(sample: list[Row], wanted: Sequence[str]) -> tuple[int | None, int]:
    """The places in the sample of the header, if there is one, and of the first row of data."""
    rows = [cells for _, cells in sample]
    names = {plain(name).casefold() for name in wanted if not name.strip().isdigit()}
    for at, cells in enumerate(rows):
        if names and names <= {cell.casefold() for cell in cells} and _filled(cells) > 1:
            return at, at + 1
    # An arm's label recurs in its column, which a title or a heading does not, unless files were
    # joined end to end. Then the whole row recurs, and nothing else has its cells.
    counts = Counter((k, cell.casefold()) for cells in rows for k, cell in enumerate(cells) if cell)
    copies = Counter(map(tuple, rows))

    def is_data(cells: list[str]) -> bool:
        most = max((counts[k, cell.casefold()] for k, cell in enumerate(cells) if cell), default=0)
        rare = copies[tuple(cells)] <= max(2, len(rows) // 10)
        return _filled(cells) > 1 and (most > copies[tuple(cells)] or not rare or numeric(cells))

    def numeric(cells: list[str]) -> bool:
        """Whether it has a number where the next rows do, which a title's year seldom is."""
        return _filled(cells) >= usual and any(map(_NUMBER.fullmatch, cells))

    usual = Counter(map(_filled, rows)).most_common(1)[0][0]
    headings = [
        at for at, cells in enumerate(rows[:30]) if _filled(cells) > 1 and not is_data(cells)
    ]
    if not headings:
        return None, next(at for at, cells in enumerate(rows) if _filled(cells) > 1)
    # The header is the last of them above the data proper, which start with two rows running.
    data = [at for at, cells in enumerate(rows) if is_data(cells)]
    start = next((at for at in data if at + 1 in data), len(rows))
    above = [at for at in headings if at < start]
    if not above:
        return None, start
    header = max(above, key=lambda at: (min(_filled(rows[at]), usual), at)) if data else above[0]
    return header, header + 1
