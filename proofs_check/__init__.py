"""A prover for the inequalities of regret proofs, and a check of "Batched bandit problems".

Names load on first use, so that a command pays only for the libraries that it needs.
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from grids import InputError
    from policies.trials.data import TrialData, read_trial
    from proofs_check.claims import (
        Above,
        Assumption,
        AtLeast,
        AtMost,
        Below,
        Cases,
        Claim,
        Equals,
        Have,
        Induct,
        Instance,
        Repair,
        Use,
    )
    from proofs_check.claims.library import LIBRARY
    from proofs_check.claims.paper import Paper, Progress
    from proofs_check.claims.results import Result, Results
    from proofs_check.paper.figures.plots import plot_design, plot_regret
    from proofs_check.paper.table1.derivation import Cell, Table1, derive_table1
    from proofs_check.readers.files.listing import Listing
    from proofs_check.readers.files.papers import list_displays, read_paper
    from proofs_check.report.writing import Report
    from proofs_check.runner.comparison import Comparison, compare
    from proofs_check.runner.prover import prove, prove_all
    from proofs_check.runner.saved import Recheck, recheck
    from proofs_check.runner.suite import Suite, prove_file

__all__ = [
    "LIBRARY",
    "Above",
    "Assumption",
    "AtLeast",
    "AtMost",
    "Below",
    "Cases",
    "Cell",
    "Claim",
    "Comparison",
    "Equals",
    "Have",
    "Induct",
    "InputError",
    "Instance",
    "Listing",
    "Paper",
    "Recheck",
    "Repair",
    "Report",
    "Result",
    "Results",
    "Suite",
    "Table1",
    "TrialData",
    "Use",
    "check",
    "compare",
    "derive_table1",
    "list_displays",
    "plot_design",
    "plot_regret",
    "prove",
    "prove_all",
    "prove_file",
    "read_paper",
    "read_trial",
    "recheck",
    "write_report",
]

#: Where the names live, lightest module first.
_MODULES = (
    "claims",
    "claims.paper",
    "claims.library",
    "claims.results",
    "runner.prover",
    "runner.saved",
    "runner.comparison",
    "runner.suite",
    "readers.files.papers",
    "readers.files.listing",
    "report.writing",
    "paper.table1.derivation",
    "paper.figures.plots",
)


def _or_ours(paper: Paper | None) -> Paper:
    return paper or import_module(f"{__name__}.paper.contents").PAPER


def check(
    ids: str | Iterable[str] = (),
    *,
    paper: Paper | None = None,
    progress: Progress | None = None,
    proofs: str | os.PathLike[str] | None = None,
    afresh: bool = False,
    timeout: float | None = None,
) -> Results:
    """Decide a paper's claims: all of them, or those with these ids or id prefixes.

    The default paper is "Batched bandit problems". The kernel checks the certificates that ship
    with the paper and those in the file `proofs`, which is then brought up to date; only the rest
    are searched for. With `afresh`, all are. A search may take `timeout` seconds, by default 300.
    """
    from proofs_check.runner import workers

    # The workers load their libraries while this process loads the paper.
    wanted = [ids] if isinstance(ids, str) else list(ids)
    if paper is None and not wanted:
        workers.EXPERIMENTS.start(module="policies")
    workers.KERNEL.start(2)
    from dataclasses import replace

    from proofs_check.runner.audit import check_claims

    paper = _or_ours(paper)
    chosen = paper.selected(wanted)
    stored = () if afresh else (proofs, paper.proofs)
    results = check_claims(
        chosen or paper.claims,
        progress=progress,
        stored=stored,
        keep=proofs,
        whole=not chosen,
        timeout=timeout,
    )
    return replace(results, unread=len(paper.errors))


def write_report(
    folder: str | os.PathLike[str],
    results: Results | None = None,
    *,
    paper: Paper | None = None,
    progress: Progress | None = None,
    proofs: str | os.PathLike[str] | None = None,
    afresh: bool = False,
    timeout: float | None = None,
) -> Report:
    """Write the report of `results`, which come from `check`; by default, check the paper first.

    The folder is made if need be. An earlier report in it is replaced, and other files are kept.
    """
    from proofs_check.report.writing import write

    def decide() -> Results:
        if results is not None:
            return results
        return check(paper=paper, progress=progress, proofs=proofs, afresh=afresh, timeout=timeout)

    return write(folder, _or_ours(paper), decide, progress)


def __getattr__(name: str) -> Any:
    if name in ("TrialData", "read_trial"):
        return getattr(import_module("policies.trials.data"), name)
    for module in _MODULES if name in __all__ else ():
        if (found := getattr(import_module(f"{__name__}.{module}"), name, None)) is not None:
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
