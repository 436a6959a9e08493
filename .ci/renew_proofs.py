"""Renew the proofs that ship with the library and the paper.

Only stale ones are searched for, and each new one is shortened; with `--shorten`, every one is.
"""

import json
import sys
from pathlib import Path
from typing import Any

from proofs_check import Claim, prove_all
from proofs_check.claims import library
from proofs_check.claims.results import with_repairs
from proofs_check.paper.contents import PAPER
from proofs_check.runner import workers
from proofs_check.runner.audit import SECONDS_PER_CLAIM

SHIPPED = {
    library.PROOFS: list(library.LIBRARY.values()),
    PAPER.proofs: [claim for claim in PAPER.claims if isinstance(claim, Claim)],
}
_SHORTENED = workers.Named("proofs_check.search.shortening", "shortened")


def shorten(path: Path, old: str) -> None:
    """Rewrite the file with each certificate shortened whose steps are not in the text `old`."""
    data = json.loads(path.read_text())
    entries = {entry["id"]: entry for entry in (*data["assumptions"], *data["claims"])}

    def is_new(entry: dict[str, Any]) -> bool:
        steps = entry["certificate"]["proof"]
        return any(json.dumps(step, separators=(",", ":")) not in old for step in steps)

    def shortened(entry: dict[str, Any]) -> dict[str, Any]:
        lemmas = {id: entries[id] for id in entry["cites"]}
        return workers.SEARCH.call(_SHORTENED, entry, lemmas, seconds=SECONDS_PER_CLAIM)

    new = list(filter(is_new, data["claims"]))
    with workers.pool() as pool:
        for entry, certificate in zip(new, list(pool.map(shortened, new)), strict=True):
            entry["certificate"] = certificate
    path.write_text(json.dumps(data))


def renew(path: Path, claims: list[Claim], everything: bool) -> list[str]:
    """A line for each claim that stays open."""
    old = path.read_text() if path.exists() and not everything else ""
    results = prove_all(claims, timeout=SECONDS_PER_CLAIM, proofs=path)
    if path.read_text() != old:
        shorten(path, old)
        results = prove_all(claims, timeout=SECONDS_PER_CLAIM, proofs=path)
    every = with_repairs(results)
    return [f"{found.id}: {found.detail}" for found in every if found.verdict == "undecided"]


if __name__ == "__main__":
    everything = "--shorten" in sys.argv
    left_open = [line for item in SHIPPED.items() for line in renew(*item, everything)]
    sys.exit("\n".join(left_open) or 0)
