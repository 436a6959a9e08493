"""`prove`: decide a statement of the user's own, or run a claims file."""

import re
from typing import Annotated

import typer

from grids import InputError
from proofs_check.claims.results import Result, Results
from proofs_check.cli import options, output, verdicts
from proofs_check.report import outline, text
from proofs_check.report.lines import block
from proofs_check.runner.prover import prove
from proofs_check.runner.suite import Suite, prove_file

Statement = Annotated[
    str | None,
    typer.Argument(metavar="STATEMENT", help="In quotes: 'log(1+x) <= x', 'log(T) <~ sqrt(T)'."),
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
File = Annotated[
    str | None, typer.Option("--file", metavar="F", help="Run a claims file, in TOML, as a suite.")
]
Timeout = Annotated[
    float, typer.Option("--timeout", metavar="S", help="The seconds allowed for each statement.")
]
Steps = Annotated[bool, typer.Option("--steps", help="Show the main steps of a statement's proof.")]

_TAKES_A_VALUE = ("--given", "--integer", "--fixed", "--file", "--timeout", "--proofs")
_STATUS = {"proved": 0, "conditional": 0, "refuted": 1, "ill-posed": 1}
_UNDECIDED = 3


def prepare(arguments: list[str]) -> list[str]:
    """Put a space before a statement such as `-x <= abs(x)`, lest it be read as an option."""
    return [
        f" {word}" if re.match(r"-(?!-|[A-Za-z]*$)", word) and last not in _TAKES_A_VALUE else word
        for last, word in zip(["", *arguments], arguments, strict=False)
    ]


def command(
    statement: Statement = None,
    given: Given = None,
    integer: Integer = None,
    fixed: Fixed = None,
    file: File = None,
    timeout: Timeout = 10.0,
    steps: Steps = False,
    proofs: verdicts.Proofs = None,
    as_json: options.Json = False,
) -> None:
    """Prove or refute an inequality, or each claim of a file.

    The exit status is 0 if it is proved, 1 if it is refuted or ill-posed, and 3 if it is
    undecided. For a file it is 0 if every verdict is the one expected, and otherwise 1.
    """
    if file is not None:
        if statement is not None or given or integer or fixed or steps:
            raise InputError(
                "--file takes no STATEMENT, --given, --integer, --fixed or --steps; "
                "write each claim in the file"
            )
        with verdicts.progress("claim") as advance:
            suite = prove_file(file, timeout=timeout, progress=advance, proofs=proofs)
        output.print_json(suite.to_json()) if as_json else _print_suite(suite)
        raise typer.Exit(0 if suite.passed else 1)
    if statement is None:
        raise InputError(
            "there is nothing to prove; give a statement, as in 'x < exp(x)', or --file"
        )
    if re.fullmatch(r"[^<>=]*\.toml", statement, re.IGNORECASE):
        raise InputError(f"{statement!r} names a file; put --file before it")
    result = prove(
        statement.strip(),
        given=given or (),
        integer=integer or (),
        fixed=fixed or (),
        timeout=timeout,
        proofs=proofs,
    )
    output.print_json(Results((result,)).to_json()) if as_json else _print_result(result, steps)
    raise typer.Exit(_STATUS.get(result.verdict, _UNDECIDED))


def _print_result(result: Result, steps: bool) -> None:
    verdicts.show(str(result))
    if steps and result.verdict == "proved" and result.certificate:
        proof = block("Proof", outline.found(result.certificate, plain=True))
        verdicts.show(*text.fields(proof, verdicts.width()))


def _print_suite(suite: Suite) -> None:
    rows = [
        [
            "ok" if result.verdict == suite.expected[result.id] else "FAIL",
            result.verdict,
            result.id,
            ", ".join(f"{name} = {value}" for name, value in (result.witness or {}).items()),
        ]
        for result in suite.results
    ]
    output.print_table([], rows, align="<<<<")
    verdicts.show("", str(suite))
