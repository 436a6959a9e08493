"""Work begun on stored proofs is done once, and never stands in for another case."""

import json
import sys
from concurrent.futures import wait

import pytest

from proofs_check import Claim, Repair, Use, prove_all
from proofs_check.runner import head_start, judging

FALSE = Claim("false", "x < 2*x", given=["x >= 0"], repair=Repair(why="Ties.", states="x <= 2*x"))
USER = Claim("user", "y <= 3*y", given=["y >= 0"], proof=[Use(FALSE.repaired.at(x="y"))])
OTHER = Claim("other", "x^2 >= 0")


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    path = tmp_path_factory.mktemp("stored") / "proofs.json"
    prove_all([FALSE, USER, OTHER], timeout=300, proofs=path)
    return path.read_text()


@pytest.fixture
def ruled(monkeypatch):
    """The id of each case that the kernel is given."""
    ids, ruling = [], judging.ruling

    def spy(case, seconds):
        ids.append(json.loads(case)[0]["id"])
        return ruling(case, seconds)

    monkeypatch.setattr(judging, "ruling", spy)
    monkeypatch.setattr(head_start, "_SECONDS", 300)
    return ids


def verdicts(path, claims):
    return [result.verdict for result in prove_all(claims, timeout=300, proofs=path)]


def test_the_claim_its_repair_and_their_users_are_checked_ahead_and_once(tmp_path, stored, ruled):
    (path := tmp_path / "proofs.json").write_text(stored)
    interval = sys.getswitchinterval()
    with head_start.given(path, ["false"]):
        wait(head_start._begun.values())
        assert ruled == ["false", "false.repair", "user"]
        assert verdicts(path, [FALSE, USER]) == ["refuted", "proved"]
        assert len(ruled) == 3
    assert sys.getswitchinterval() == pytest.approx(interval)


def test_a_ruling_on_the_stored_statement_does_not_answer_for_a_changed_one(tmp_path, stored):
    (path := tmp_path / "proofs.json").write_text(stored)
    with head_start.given(path, ["other"]):
        wait(head_start._begun.values())
        assert verdicts(path, [Claim("other", "x^2 > 0")]) == ["refuted"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[: len(text) // 2],
        lambda text: text.replace('"cites":[]', '"cites":["user"]'),
        lambda text: text.replace('"cites":[]', '"cites":7'),
        lambda text: text.replace('"certificate":{', '"certificate":3,"was":{'),
        lambda text: text.replace('"sign"', '"trust me"'),
    ],
)
def test_a_damaged_file_only_loses_the_head_start(tmp_path, stored, damage):
    assert damage(stored) != stored
    (path := tmp_path / "proofs.json").write_text(damage(stored))
    with head_start.given(path, ["false"]):
        assert verdicts(path, [FALSE, USER]) == ["refuted", "proved"]


def test_proofs_that_were_not_guessed_are_begun_when_asked_for_and_once(tmp_path, stored, ruled):
    (path := tmp_path / "proofs.json").write_text(stored)
    with head_start.given(path, []):
        head_start.expect(["other", "unknown"])
        wait(head_start._begun.values())
        assert ruled == ["other"]
        assert verdicts(path, [OTHER, USER]) == ["proved", "proved"]
    assert sorted(ruled) == ["false.repair", "other", "user"]


def test_a_guess_that_was_dropped_can_still_be_asked_for(tmp_path, stored, ruled):
    (path := tmp_path / "proofs.json").write_text(stored)
    with head_start.given(path, ["false"]):
        head_start.expect(["other"])
        assert verdicts(path, [FALSE, USER, OTHER]) == ["refuted", "proved", "proved"]
    assert sorted(ruled) == ["false", "false.repair", "other", "user"]
