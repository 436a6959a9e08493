import json

import pytest

from grids import InputError
from proofs_check.claims.results import Result, Results
from proofs_check.runner.comparison import Change, compare


def result(id, verdict, repair=None):
    repair = repair and result(f"{id}.repair", repair)
    return Result(id=id, verdict=verdict, statement="x < y", repair=repair)


SAVED = Results((result("a", "proved"), result("b", "refuted", "proved")))


def test_a_run_equals_its_file(tmp_path):
    path = tmp_path / "saved.json"
    path.write_text(json.dumps(SAVED.to_json()), encoding="utf-16")
    comparison = compare(SAVED, path)
    assert (comparison.same, comparison.compared) == (True, 3)


def test_changed_lost_and_new_verdicts():
    now = Results((result("b", "refuted", "tested"), result("c", "proved")))
    assert set(compare(now, SAVED).changes) == {
        Change("b.repair", "proved", "tested"),
        Change("c", None, "proved"),
        Change("a", "proved", None),
    }


def test_a_selection_is_compared_alone_but_with_its_repairs():
    assert compare(Results(SAVED.claims[:1]), SAVED, partial=True).same
    unrepaired = compare(Results((result("b", "refuted"),)), SAVED, partial=True)
    assert unrepaired.changes == (Change("b.repair", "proved", None),)


@pytest.mark.parametrize(
    "claims",
    [
        None,
        [3],
        [{"id": "a"}],
        [{"id": "a", "verdict": ["proved"]}],
        [{"id": "a", "verdict": "proved", "repair": "yes"}],
        [{"id": "a", "verdict": "proved"}, {"id": "a", "verdict": "refuted"}],
    ],
)
def test_a_malformed_run_is_refused(claims):
    with pytest.raises(InputError, match="check --json"):
        compare(SAVED, {"claims": claims})
