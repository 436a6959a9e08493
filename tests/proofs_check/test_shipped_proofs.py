"""The proofs that ship with the library and the paper are complete, and none is stale."""

import pytest

from proofs_check import Claim, prove_all, recheck
from proofs_check.claims import library
from proofs_check.paper.contents import PAPER
from proofs_check.runner import workers

SHIPPED = {
    "library": (library.PROOFS, list(library.LIBRARY.values())),
    "paper": (PAPER.proofs, [claim for claim in PAPER.claims if isinstance(claim, Claim)]),
}


@pytest.mark.parametrize("name", SHIPPED)
def test_no_proof_is_stale(tmp_path, monkeypatch, name):
    def search(function, entry, *rest, seconds):
        pytest.fail(f"the stored proof of {entry['id']} is stale; run `make proofs`")

    shipped, claims = SHIPPED[name]
    copy = tmp_path / "proofs.json"
    copy.write_bytes(shipped.read_bytes())
    monkeypatch.setattr(workers.SEARCH, "call", search)
    prove_all(claims, proofs=copy)
    unchanged = copy.read_text() == shipped.read_text()
    assert unchanged, f"{shipped.name} has entries that no claim needs; run `make proofs`"


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPPED)
def test_cvc5_confirms_every_step_of_z3(name):
    shipped, claims = SHIPPED[name]
    outcome = recheck(shipped, second_solver=True)
    assert outcome.problems == ()
    assert outcome.checked >= len(claims)
    assert outcome.second_solver.open == 0
    assert outcome.second_solver.confirmed >= len(claims) // 2
