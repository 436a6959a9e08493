"""The verdicts of one run beside those of a saved one."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from grids import InputError
from grids.text import quoted
from proofs_check.claims.results import Results, Verdict
from proofs_check.runner.saved import read_results

_Saved = Results | Mapping[str, Any] | str | os.PathLike[str]


@dataclass(frozen=True)
class Change:
    """A verdict that differs. None stands for a claim that one of the runs lacks."""

    id: str
    saved: Verdict | None
    now: Verdict | None

    def __str__(self) -> str:
        return f"{self.id}: was {self.saved or 'absent'}, is now {self.now or 'absent'}"


@dataclass(frozen=True)
class Comparison:
    """How many verdicts were compared, repairs included, and which changed. True if none did."""

    compared: int
    changes: tuple[Change, ...]

    @property
    def same(self) -> bool:
        return not self.changes

    def __bool__(self) -> bool:
        return self.same

    def to_json(self) -> dict[str, Any]:
        return {"same": self.same, "changes": [dict(vars(change)) for change in self.changes]}

    def __str__(self) -> str:
        summary = f"{len(self.changes)} of {self.compared} verdicts differ from the saved run"
        if self.same:
            return f"no verdict differs from the saved run ({self.compared} compared)"
        return "\n  ".join([f"{summary}:", *map(str, self.changes)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def compare(results: Results, saved: _Saved, *, partial: bool = False) -> Comparison:
    """Compare verdicts with a saved run: a file, its JSON, or other results.

    A claim that only one run has is a change, unless `partial` says that `results` is a selection
    from the saved claims.
    """
    before, now = verdicts(saved), verdicts(results)
    ids = list(now)
    asked = {f"{result.id}.repair" for result in results}
    ids += [id for id in before if id not in now and (not partial or id in asked)]
    changes = [Change(id, before.get(id), now.get(id)) for id in ids]
    return Comparison(len(ids), tuple(c for c in changes if c.saved != c.now))


def verdicts(run: _Saved) -> dict[str, Verdict]:
    """The verdict of each claim of a run, and of each repair, by id."""
    if isinstance(run, Results):
        run = run.to_json()
    claims = (run if isinstance(run, Mapping) else read_results(run)).get("claims")
    mend = "save a run with `batched-bounds check --json`"
    if not isinstance(claims, list):
        raise InputError(f"the saved run has no list of claims; {mend}")
    found: dict[str, Verdict] = {}
    for claim in claims:
        id = claim.get("id") if isinstance(claim, Mapping) else None
        if not isinstance(id, str):
            raise InputError(f"the saved claim {quoted(claim)} has no id; {mend}")
        repair = claim.get("repair")
        for name, entry in [(id, claim), *([(f"{id}.repair", repair)] if repair else [])]:
            if not isinstance(entry, Mapping) or entry.get("verdict") not in get_args(Verdict):
                raise InputError(f"the saved claim {quoted(name)} has no known verdict; {mend}")
            if found.setdefault(name, entry["verdict"]) != entry["verdict"]:
                raise InputError(f"the saved claim {quoted(name)} has two verdicts; {mend}")
    return found
