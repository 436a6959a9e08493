"""`prove`: decide a statement of the user's own, or those of a file."""

import re
from dataclasses import replace
from typing import Annotated

import typer

from grids import InputError
from grids.text import quoted
from proofs_check.claims import Claim
from proofs_check.claims.results import Result, Results
from proofs_check.cli import BAD_INPUT, options, output, verdicts
from proofs_check.readers.files.papers import is_latex_file, list_displays
from proofs_check.report import outline, text
from proofs_check.report.lines import block
from proofs_check.runner.prover import prove
from proofs_check.runner.suite import Suite, as_expected, prove_file

Arguments = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="STATEMENT|FILES",
        help="In quotes: 'log(1+x) <= x', 'log(T) <~ sqrt(T)'. Or files: paper.tex claims.toml.",
    ),
]
Given = Annotated[
    list[str] | None,
    typer.Option("--given", metavar="H", help="A hypothesis, such as 'x > -1'. May be repeated."),
]
Integer = Annotated[
    list[str] | None, typer.Option("--integer", metavar="V", help="Integer variables: n, or m,n.")
]
Fixed = Annotated[
    list[str] | None,
    typer.Option("--fixed", metavar="V", help="Variables that the constant of <~ may depend on."),
]
Eventually = Annotated[
    str | None,
    typer.Option("--eventually", metavar="V", help="A variable that need only be large enough."),
]
Define = Annotated[
    list[str] | None,
    typer.Option("--define", metavar="D", help="A definition: 'S(k) = 2 - 2^(-k)', 'free a(j)'."),
]
Files = Annotated[
    list[str] | None,
    typer.Option("--file", metavar="F", help="A claims file or a LaTeX source. May be repeated."),
]
List = Annotated[
    bool, typer.Option("--list", help="List the displays of a LaTeX source, and check nothing.")
]
Timeout = Annotated[
    float, typer.Option("--timeout", metavar="S", help="The seconds allowed for each statement.")
]
Steps = Annotated[bool, typer.Option("--steps", help="Show the main steps of a statement's proof.")]

_TAKES_A_VALUE = ("--given", "--integer", "--fixed", "--define", "--file", "--timeout", "--proofs")
_STATUS = {"proved": 0, "conditional": 0, "refuted": 1, "ill-posed": 1}
_UNDECIDED = 3


def prepare(arguments: list[str]) -> list[str]:
    """Put a space before a statement such as `-x <= abs(x)`, lest it be read as an option."""
    return [
        f" {word}" if re.match(r"-(?!-|[A-Za-z]*$)", word) and last not in _TAKES_A_VALUE else word
        for last, word in zip(["", *arguments], arguments, strict=False)
    ]


def command(
    arguments: Arguments = None,
    given: Given = None,
    integer: Integer = None,
    fixed: Fixed = None,
    eventually: Eventually = None,
    define: Define = None,
    file: Files = None,
    list_only: List = False,
    timeout: Timeout = 10.0,
    steps: Steps = False,
    proofs: verdicts.Proofs = None,
    as_json: options.Json = False,
) -> None:
    """Prove or refute an inequality, or each claim of some files.

    The exit status is 0 if it is proved, 1 if it is refuted or ill-posed, and 3 if it is
    undecided. For files it is 0 if every verdict is the one expected, 2 if a mark cannot be
    read, and otherwise 1.
    """
    words = arguments or []
    statements = [word for word in words if not verdicts.names_a_file(word)]
    if files := [*(file or ()), *filter(verdicts.names_a_file, words)]:
        if statements and not file:
            raise InputError(
                f"{quoted(statements[0].strip())} is no .tex or .toml file, and a run of files "
                "takes no STATEMENT; drop it"
            )
        if statements or given or integer or fixed or eventually or define or steps:
            raise InputError(
                "--file takes no STATEMENT, --given, --integer, --fixed, --eventually, --define "
                "or --steps; write each claim in the file"
            )
        raise typer.Exit(
            _list(files, as_json) if list_only else _run(files, timeout, proofs, as_json)
        )
    if list_only:
        raise InputError("--list needs a LaTeX source; add --file paper.tex")
    if not statements:
        raise InputError(
            "there is nothing to prove; give a statement, as in 'x < exp(x)', or --file"
        )
    if statements[1:]:
        raise InputError(
            f"{quoted(statements[1].strip())} is an extra argument; give one statement, in quotes"
        )
    claim = Claim(
        "statement",
        statements[0].strip(),
        given=given or (),
        integer=integer or (),
        fixed=fixed or (),
        define=define or (),
        eventually=eventually,
    )
    result = prove(claim, timeout=timeout, proofs=proofs)
    output.print_json(Results((result,)).to_json()) if as_json else _print_result(result, steps)
    raise typer.Exit(_STATUS.get(result.verdict, _UNDECIDED))


def _list(files: list[str], as_json: bool) -> int:
    for file in files:
        if not is_latex_file(file):
            raise InputError(f"--list is for a LaTeX source, and {file!r} does not end in .tex")
    listing = list_displays(files)
    verdicts.tell(listing.warnings)
    output.print_json(listing.to_json()) if as_json else verdicts.show(str(listing))
    return 0


def _run(files: list[str], timeout: float, proofs: str | None, as_json: bool) -> int:
    with verdicts.progress("claim") as advance:
        suite = prove_file(files, timeout=timeout, progress=advance, proofs=proofs)
    verdicts.tell(suite.warnings, suite.errors)
    if as_json:
        output.print_json(suite.to_json())
    else:
        _print_lines(suite) if files[1:] or is_latex_file(files[0]) else _print_table(suite)
    return BAD_INPUT if suite.errors else 0 if suite.passed else 1


def _print_result(result: Result, steps: bool) -> None:
    verdicts.show(str(result))
    if steps and result.verdict == "proved" and result.certificate:
        proof = block("Proof", outline.found(result.certificate, plain=True))
        verdicts.show(*text.fields(proof, verdicts.width()))


def _print_lines(suite: Suite) -> None:
    """As a compiler reports, so that editors and CI link to the line."""
    told = [(note.file, note.line, note.told("trusted")) for note in suite.trusted]
    for result in suite.results:
        expect, (head, *rest) = suite.expected[result.id], str(result).split("\n")
        expected = f", expected {expect}" * (expect != "proved")
        place = f"{result.file}" + f":{result.line}" * bool(result.line)
        other = f" ({result.other_id})" if result.other_id else ""
        head = f"{place}: {head}  [{result.id}{other}{expected}]"
        told.append((result.file or "", result.line or 0, "\n".join([head, *rest])))
    files = list(dict.fromkeys(result.file for result in suite.results))
    told.sort(key=lambda t: (files.index(t[0]) if t[0] in files else -1, t[1]))
    verdicts.show(*(lines for _, _, lines in told), suite.summary)


def _print_table(suite: Suite) -> None:
    rows = [
        [
            "ok" if as_expected(result, suite.expected[result.id]) else "FAIL",
            result.verdict,
            result.id,
            _outcome(result),
        ]
        for result in suite.results
    ]
    output.print_table([], rows, align="<<<<")
    # A row has no room for an assumption or a warning, so those results follow in full.
    qualified = [
        f"{result.id}: {result}"
        for result in suite.results
        if result.rests_on or result.warnings or result.repair is not None
        if as_expected(result, suite.expected[result.id])
    ]
    verdicts.show("", *qualified, str(suite))


def _outcome(result: Result) -> str:
    """The witness, the constant and the threshold, as the whole result words them."""
    lines = [line.strip() for line in str(replace(result, repair=None)).split("\n")[1:]]
    found = [line for line in lines if line.startswith(("witness ", "with C ", "threshold "))]
    return "; ".join(found).removeprefix("witness ")
