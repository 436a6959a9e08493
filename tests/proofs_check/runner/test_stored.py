"""A file of proofs saves the search, and can never change a verdict."""

import json
import os
import time
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_check import (
    Assumption,
    Claim,
    Have,
    InputError,
    Paper,
    Repair,
    Use,
    check,
    prove,
    prove_all,
    recheck,
)
from proofs_check.runner import workers

AMPLY = 300
SMALL = Assumption("small", "p <= 1/2")
TANGENT = Claim("tangent", "log(1 + x) <= x", given=["x > -1"])
CLAIMS = [
    Claim("cited", "log(1 + y^2) <= y^2", proof=[Use(TANGENT.at(x="y^2"))]),
    Claim("below", "p < 1", proof=[Use(SMALL)]),
    Claim("false", "x^2 > 0", repair=Repair(why="Zero.", states="x^2 >= 0")),
    Claim("order", "3*T <~ T", given=["T >= 1"]),
]
IDS = {"tangent", "cited", "below", "false", "false.repair", "order"}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    path = tmp_path_factory.mktemp("proofs") / "proofs.json"
    return prove_all(CLAIMS, timeout=AMPLY, proofs=path), path.read_text()


@pytest.fixture
def path(tmp_path, first):
    (tmp_path / "proofs.json").write_text(first[1])
    return tmp_path / "proofs.json"


@pytest.fixture
def searched(monkeypatch):
    """The ids of the claims for which a search is run."""
    ids, call = set(), workers.SEARCH.call

    def noted(function, entry, *rest, seconds):
        ids.add(entry["id"])
        return call(function, entry, *rest, seconds=seconds)

    monkeypatch.setattr(workers.SEARCH, "call", noted)
    return ids


def run(path, claims=CLAIMS):
    return prove_all(claims, timeout=AMPLY, proofs=path)


def entries(path):
    return {entry["id"]: entry for entry in json.loads(path.read_text())["claims"]}


def alter(path, id, /, **changes):
    found = entries(path)
    found[id] |= changes
    path.write_text(json.dumps({"format": 1, "claims": list(found.values())}))


def test_a_second_run_needs_no_search_and_no_time_and_leaves_the_file_alone(path, first, searched):
    before = path.stat()
    assert prove_all(CLAIMS, timeout=1e-6, proofs=path) == first[0]
    assert not searched
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_the_file_does_not_depend_on_the_order_of_the_claims(tmp_path, first):
    run(tmp_path / "new.json", CLAIMS[::-1])
    assert (tmp_path / "new.json").read_text() == first[1]


def test_only_a_changed_claim_is_searched_and_only_its_lines_change(path, first, searched):
    results = run(path, [*CLAIMS[:3], Claim("order", "T^2 <~ T", given=["T >= 1"])])
    assert (results["order"].verdict, searched) == ("refuted", {"order"})
    changed = set(path.read_text().splitlines()) ^ set(first[1].splitlines())
    assert 0 < len(changed) <= 8


def test_a_renamed_claim_keeps_its_proof_and_a_removed_one_loses_it(path, searched):
    assert run(path, [replace(TANGENT, id="new")])["new"].verdict == "proved"
    assert (searched, list(entries(path))) == (set(), ["new"])


def test_new_steps_and_hints_are_tried_though_the_old_proof_would_do(path):
    wrong = [replace(TANGENT, proof=[Have("x > 0")]), replace(CLAIMS[3], constant="7")]
    results = run(path, wrong)
    assert (results["tangent"].verdict, results["order"].constant) == ("undecided", "7")


def test_a_proof_falls_with_its_lemma(path):
    weaker = Assumption("small", "p <= 2")
    assert run(path, [replace(CLAIMS[1], proof=[Use(weaker)])])["below"].verdict == "refuted"


@pytest.mark.parametrize(
    ("id", "changes", "costs"),
    [
        ("false", {"verdict": "proved"}, set()),
        ("below", {"verdict": "proved", "rests_on": [], "cites": []}, set()),
        ("false", {"witness": {"x": "1"}}, {"false"}),
        ("false", {"detail": "it is true after all"}, {"false"}),
        ("order", {"constant": "2"}, {"order"}),
        ("tangent", {"certificate": {"kind": "proof"}}, {"tangent"}),
        ("tangent", {"certificate": [1]}, {"tangent"}),
        ("tangent", {"given": 7, "id": None}, {"tangent"}),
    ],
)
def test_a_damaged_entry_costs_a_search_and_is_mended(path, first, searched, id, changes, costs):
    alter(path, id, **changes)
    assert run(path) == first[0]
    assert (searched, path.read_text()) == (costs, first[1])


def test_a_proof_of_another_statement_proves_nothing(path):
    alter(path, "false.repair", statement="x^2 >= 1")
    assert prove("x^2 >= 1", timeout=AMPLY, proofs=path).verdict == "refuted"


OPENING = b'{"format": 1,\n"assumptions": [\n'


@pytest.mark.parametrize("data", [b"", b"\n", OPENING, OPENING + b"\xff\xfe\xfd"])
def test_an_empty_file_or_one_damaged_past_reading_is_written_anew(path, data):
    path.write_bytes(data)
    run(path, [TANGENT])
    assert list(entries(path)) == ["tangent"]


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: f"<<<<<<< HEAD\n{text}=======\n{text}>>>>>>> theirs\n",
        lambda text: f"<<<<<<< HEAD\n=======\n{text}>>>>>>> theirs\n",
        lambda text: json.dumps(json.loads(text), indent=2, sort_keys=True),
        lambda text: "\ufeff" + text.replace("\n", "\r\n"),
    ],
)
def test_a_file_of_proofs_is_known_however_it_was_saved(path, first, searched, saved):
    path.write_bytes(saved(first[1]).encode())
    assert (run(path) == first[0], searched) == (True, set())


def test_a_conflict_in_a_merge_costs_only_the_entries_that_it_cuts(path, first, searched):
    lines = first[1].splitlines(keepends=True)
    at = next(i for i, line in enumerate(lines) if line.startswith('{"id":"order"'))
    path.write_text("".join([*lines[: at + 1], "<<<<<<< HEAD\n", *lines[at + 1 :]]))
    assert run(path) == first[0]
    assert (searched, path.read_text()) == ({"order"}, first[1])


def test_saved_results_are_not_overwritten(path, first):
    for saved in (json.dumps(first[0].to_json(), indent=2), json.dumps(first[0].to_json())[:-9]):
        path.write_text(saved)
        with pytest.raises(InputError, match="not a file of proofs"):
            run(path)
        assert path.read_text() == saved


def interrupt(*_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("id", ["new", "order"])
@pytest.mark.parametrize("decide", [prove_all, lambda c, **k: check(paper=paper(c), **k)])
def test_an_interrupted_run_keeps_new_proofs_and_old_ones(path, searched, id, decide):
    new = Claim(id, "y^2 + 1 > 0")
    later = Claim("later", "y^2 + 2 > 0", proof=[Use(new)])
    with pytest.raises(KeyboardInterrupt):
        decide([new, later], timeout=AMPLY, proofs=path, progress=interrupt)
    assert searched == {id} and recheck(path)
    searched.clear()
    run(path, [new, *CLAIMS[:3], replace(CLAIMS[3], id="shifted")])
    assert not searched
    assert set(entries(path)) == IDS - {"order"} | {id, "shifted"}


def test_proofs_reach_the_file_while_the_run_goes_on(tmp_path, monkeypatch):
    monkeypatch.setattr("proofs_check.runner.stored.SECONDS_BETWEEN_WRITES", 0.01)
    path, seen = tmp_path / "new.json", []

    def look(*_):
        deadline = time.monotonic() + 60
        while not path.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        seen.append(set(entries(path)))

    first = Claim("first", "y^2 + 1 > 0")
    later = Claim("later", "y^2 + 2 > 0", proof=[Use(first)])
    prove_all([first, later], timeout=AMPLY, proofs=path, progress=look)
    assert (seen[0], set(entries(path))) == ({"first"}, {"first", "later"})


def paper(claims):
    return Paper(title="Mine", claims=claims)


def test_single_statements_share_a_file(path, searched):
    for _ in range(2):
        searched.clear()
        verdicts = [prove(s, timeout=AMPLY, proofs=path).verdict for s in ("1 < 2", "2 < 1")]
    assert (verdicts, searched) == (["proved", "refuted"], set())
    assert set(entries(path)) > IDS


@pytest.mark.parametrize(
    "data",
    [
        b'[[claim]]\nstates = "1 < 2"\n',
        b"{\\bf A paper}",
        b'{"name": "mine"}',
        b'{"name": "mine",}',
        b'{"id":"a"}\n{"id":"b"}\n',
        b'{"claims": []}',
        b'{"format": 1, "claims": []}',
        b'{"format": 1, "assumptions": [], "claims": [], "notes": "mine"}',
        b'{"format": 2, "claims": []}',
        *b"{} [] null 0 junk \xff\xfe\xfd \0\0\0\0 %PDF-1.5".split(),
    ],
)
def test_a_file_of_another_kind_is_not_overwritten(path, searched, data):
    path.write_bytes(data)
    with pytest.raises(InputError, match=path.name):
        run(path)
    with pytest.raises(InputError, match=path.name):
        check(paper=paper([TANGENT]), proofs=path, afresh=True)
    assert (path.read_bytes(), searched) == (data, set())


@pytest.mark.parametrize("name", ["", ".", "absent/proofs.json"])
def test_a_place_that_cannot_hold_the_file_is_refused_before_the_run(tmp_path, searched, name):
    with pytest.raises(InputError, match="name a new file"):
        run(name and tmp_path / name)
    assert not searched


def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(path, first, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        run(path, [TANGENT])
    assert (path.read_text(), list(path.parent.iterdir())) == (first[1], [path])


def test_a_link_and_the_permissions_are_kept(path):
    link = Path(path.parent / "link.json")
    link.symlink_to(path)
    path.chmod(0o640)
    run(link, [TANGENT])
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)
    assert list(entries(path)) == ["tangent"]


@pytest.mark.parametrize(("states", "search"), [("3*(T) <~ T", False), ("4*T <~ T", True)])
def test_a_proof_outlives_a_change_of_spelling_alone(path, searched, states, search):
    assert run(path, [replace(CLAIMS[-1], states=states)])
    assert bool(searched) == search
