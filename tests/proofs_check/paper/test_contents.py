"""What holds of the paper as a whole."""

import json
import lzma
from importlib import import_module
from pathlib import Path

import pytest

from proofs_check import Claim, paper
from proofs_check.claims.citations import citing
from proofs_check.claims.results import with_repairs
from proofs_check.paper.contents import PAPER
from proofs_check.readers import intake

FOLDER = Path(paper.__file__).parent
RELEASED = next((Path(__file__).parents[1] / "saved").glob("*.xz"))


def test_every_released_id_still_answers():
    claims = json.loads(lzma.decompress(RELEASED.read_bytes()))["claims"]
    ids = [entry["id"] for claim in claims for entry in (claim, claim["repair"]) if entry]
    assert len(ids) > 150
    assert all(len(PAPER.selected([id])) == 1 for id in ids)


def test_no_citation_puts_another_grid_in_place_of_t(paper_results):
    """R(Delta, T, M) does not name its grid, so it would then stand for two different regrets."""
    results = with_repairs(paper_results)
    steps = [step for result in results for step in citing(result.certificate)]
    assert len(steps) > 500
    assert not [name for step in steps for name in step["at"] if name.startswith("t(")]


@pytest.mark.parametrize("part", sorted(p.parent.name for p in FOLDER.glob("*/proofs.py")))
def test_a_part_opens_with_its_statements_and_they_are_what_is_checked(part):
    names = vars(import_module(f"proofs_check.paper.{part}.claims")).values()
    stated = [claim for claim in names if isinstance(claim, Claim)]
    assert stated
    for claim in stated:
        assert not (claim.proof or claim.repair or claim.step_of)
        assert intake.entry(claim) == intake.entry(PAPER.everything[claim.id])
