"""A second opinion, from cvc5, on each problem that z3 called contradictory."""

from __future__ import annotations

import importlib.util
from dataclasses import dataclass
from typing import Any, Literal

from grids import InputError
from proofs_check.runner import workers

Opinion = Literal["confirmed", "open", "contradicted"]
_COVERINGS = {"nl-cov": "true"}
#: Options, and seconds. Each of cvc5's two methods is quick where the other can be stuck.
_ATTEMPTS: tuple[tuple[dict[str, str], int], ...] = (
    ({}, 1),
    (_COVERINGS | {"nl-ext": "light"}, 3),
    ({"nl-ext-tplanes": "true"}, 20),
    (_COVERINGS, 20),
)
_CREW = workers.Crew("cvc5", trusted=True)


@dataclass(frozen=True)
class SecondSolver:
    """What cvc5 made of z3's steps. Steps that pose the same problem count once."""

    confirmed: int
    open: int
    contradicted: int

    def __str__(self) -> str:
        return (
            f"cvc5 on z3's steps: {self.confirmed} confirmed, {self.open} open, "
            f"{self.contradicted} contradicted"
        )


def require_installed() -> None:
    if importlib.util.find_spec("cvc5") is None:
        raise InputError(
            "the second solver, cvc5, is not installed; "
            "in the project's folder, run pip install '.[second-solver]'"
        )


def opinion(script: str) -> Opinion:
    """`script` is a problem as the kernel put it to z3, whose last line picks z3's engine."""
    problem = script.rpartition("\n")[0]
    for options, seconds in _ATTEMPTS:
        try:
            found: Opinion = _CREW.call(_ask, problem, options, seconds, seconds=seconds + 10)
        except workers.Stopped:
            continue
        if found != "open":
            return found
    return "open"


def _ask(problem: str, options: dict[str, str], seconds: int) -> Opinion:
    import cvc5

    solver: Any = cvc5.Solver(cvc5.TermManager())
    for name, value in {**options, "tlimit-per": str(1000 * seconds)}.items():
        solver.setOption(name, value)
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, f"(set-logic QF_NIRA)\n{problem}", "step")
    try:
        while not (command := parser.nextCommand()).isNull():
            # A command answers only to complain, and a problem read in part decides nothing.
            if command.invoke(solver, parser.getSymbolManager()).strip():
                return "open"
        answer = solver.checkSat()
    except RuntimeError:
        return "open"
    return "confirmed" if answer.isUnsat() else "contradicted" if answer.isSat() else "open"
