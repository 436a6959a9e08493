"""What holds of the paper as a whole."""

import json
import lzma
from pathlib import Path

from proofs_check.claims.citations import citing
from proofs_check.paper.contents import PAPER

RELEASED = next((Path(__file__).parents[1] / "saved").glob("*.xz"))


def test_every_released_id_still_answers():
    claims = json.loads(lzma.decompress(RELEASED.read_bytes()))["claims"]
    ids = [entry["id"] for claim in claims for entry in (claim, claim["repair"]) if entry]
    assert len(ids) > 150
    assert all(len(PAPER.selected([id])) == 1 for id in ids)


def test_no_citation_puts_another_grid_in_place_of_t(paper_results):
    """R(Delta, T, M) does not name its grid, so it would then stand for two different regrets."""
    results = [r for result in paper_results for r in (result, result.repair) if r]
    steps = [step for result in results for step in citing(result.certificate)]
    assert len(steps) > 500
    assert not [name for step in steps for name in step["at"] if name.startswith("t(")]
