"""How commands print: results to standard output, warnings and progress to standard error."""

import csv
import json
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction

from grids.text import short, whole
from proofs_check.cli.streams import as_printed

JSON_FORMAT = 1

_WIDTH = 88
_SLOW_BITS = 10**6
_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_REDRAWS = 0.1
_SECONDS_BETWEEN_LOG_LINES = 5.0


def number(value: int | Fraction) -> str:
    """An exact number for reading: shortened on a terminal if it is long, whole in a pipe."""
    return short(value) if sys.stdout.isatty() else whole(value)


def strings(values: Iterable[int | Fraction]) -> list[str]:
    """Exact numbers as JSON holds them: whole, and as strings."""
    return [whole(value) for value in values]


def print_json(fields: Mapping[str, object]) -> None:
    """Print one object, with its format number. Fractions and decimals become strings.

    Pass times and horizons through `strings` or `whole`: as JSON numbers they would lose digits.
    """
    document = {"format": JSON_FORMAT, **fields}
    print(json.dumps(document, indent=2, allow_nan=False, default=_as_string))


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a header and rows, with every number whole."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_cell(value, whole) for value in row] for row in rows)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], align: str = "") -> None:
    """Print aligned columns. `align` has `<` or `>` for each column; the default is `>`.

    Exact numbers go through `number`. An empty `header` prints no line.
    """
    lines = [[_cell(value, number) for value in row] for row in rows]
    if header:
        lines.insert(0, list(header))
    lines = [[as_printed(cell) for cell in line] for line in lines]
    # Past a screen's width alignment helps nobody, and padding would only swell the output.
    widths = [
        max(n if (n := len(c)) <= 100 else 0 for c in col) for col in zip(*lines, strict=True)
    ]
    sides = align.ljust(len(widths), ">")
    for line in lines:
        cells = zip(line, sides, widths, strict=True)
        print("  ".join(c.ljust(w) if side == "<" else c.rjust(w) for c, side, w in cells).rstrip())


def wrapped(text: str, lead: str = "") -> str:
    """A paragraph in lines of a fixed width, which never break an option or a file's name."""
    wrapper = textwrap.TextWrapper(_WIDTH, lead, " " * len(lead))
    wrapper.break_on_hyphens = wrapper.break_long_words = False
    return wrapper.fill(text)


def warn(message: str) -> None:
    """Print one line to standard error."""
    print(f"warning: {message}", file=sys.stderr)


@contextmanager
def progress(label: str, *, bits: int = 0) -> Iterator[Callable[[int, int], None]]:
    """Yield `advance(done, total)`, which reports on standard error once the work proves long.

    A terminal gets one line, redrawn and then erased; a log gets a line every few seconds.
    Work on numbers of very many `bits` reports at once, since its first step alone is long.
    """
    live = sys.stderr.isatty()
    quiet = 0.0 if bits > _SLOW_BITS else _QUIET_SECONDS if live else 2 * _QUIET_SECONDS
    due = time.monotonic() + quiet
    drawn = 0

    def advance(done: int, total: int) -> None:
        nonlocal due, drawn
        if time.monotonic() < due:
            return
        due = time.monotonic() + (_SECONDS_BETWEEN_REDRAWS if live else _SECONDS_BETWEEN_LOG_LINES)
        line = f"{label} {done} of {total}"
        if live:
            line = line[: shutil.get_terminal_size().columns - 1].ljust(drawn)
            drawn = len(line)
        print(f"\r{line}" if live else f"{line}\n", end="", file=sys.stderr, flush=True)

    try:
        yield advance
    finally:
        if drawn:
            print(f"\r{' ' * drawn}\r", end="", file=sys.stderr, flush=True)


def _cell(value: object, exact: Callable[[int | Fraction], str]) -> str:
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return exact(value)
    return "" if value is None else str(value)


def _as_string(value: object) -> str:
    if isinstance(value, Fraction | Decimal):
        return _cell(value, whole)
    raise TypeError(f"JSON has no form for a {type(value).__name__}")
