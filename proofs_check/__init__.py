"""A prover for the inequalities of regret proofs, and a check of "Batched bandit problems".

Names load on first use, so that a command pays only for the libraries that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from grids import InputError
    from proofs_check.audit import check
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
    from proofs_check.claims_file import Suite, prove_file
    from proofs_check.comparison import Comparison, compare
    from proofs_check.prover import prove, prove_all
    from proofs_check.report import Report, write_report
    from proofs_check.results import Recheck, Result, Results
    from proofs_check.saved import recheck
    from proofs_check.table1 import Cell, Table1, derive_table1

__all__ = [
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
    "Recheck",
    "Repair",
    "Report",
    "Result",
    "Results",
    "Suite",
    "Table1",
    "Use",
    "check",
    "compare",
    "derive_table1",
    "prove",
    "prove_all",
    "prove_file",
    "recheck",
    "write_report",
]

#: Where the names live, lightest module first.
_MODULES = (
    "claims",
    "results",
    "prover",
    "saved",
    "comparison",
    "claims_file",
    "audit",
    "table1",
    "report",
)


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        if (found := getattr(import_module(f"{__name__}.{module}"), name, None)) is not None:
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
