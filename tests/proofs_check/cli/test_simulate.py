"""The `simulate` command."""

import shlex
from pathlib import Path

import pytest

from tests.proofs_check.cli.running import refusal, run, run_json

TRIAL = Path(__file__).parents[3] / "docs" / "data" / "indomethacin.csv"


@pytest.mark.parametrize("arms", ["gaussian --sigma 2", "bernoulli --base 0.2", "poisson"])
def test_agrees_with_regret(arms):
    line = f"20,60,200,1000 --gap 0.1 --thresholds 1.5,1 --arms {arms}"
    result = run_json(f"simulate {line} --runs 1e5")
    exact = run_json(f"regret {line}")
    assert abs(result["regret"] - exact["regret"]) < 5 * result["standard_error"]
    assert result["wrong"] == pytest.approx(exact["wrong"], abs=0.008)


def test_ucb2_and_its_seed():
    line = "simulate UCB2 -T 1000 --gap 0.2 --arms student --df 4 --alpha 0.5 --runs 200 --seed"
    first = run_json(f"{line} 5")
    assert first == run_json(f"{line} 5") != run_json(f"{line} 6")
    assert (first["runs"], first["wrong"], first["looks"]) == (200, None, [])
    assert "UCB2 with α = 0.5" in run(f"{line} 5").out


def test_low_switch_order_at_a_huge_horizon():
    result = run_json("simulate minimax -T 10^300 -M 5 --gap 1e-150 --order low-switch")
    assert result["most_switches"] == result["batches"] == 5


def test_says_when_wrong_commitments_were_not_seen():
    assert "too rare" in run("simulate 442,4792,10000 --gap 0.5").out
    assert "too rare" not in run("simulate 442,4792,10000 --gap 0.01").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("10,100", "--gap is missing"),
        ("10,100 --data a.csv --gap 0.1", "--gap does not apply to --data"),
        ("10,100 --gap 0.1 --lower-is-better", "without --data"),
        ("10,100 --data absent.csv", "there is no file"),
        ("ucb2 --gap 0.1", "-T is missing"),
        ("ucb2 -T 100 --gap 0.1 --thresholds 2", "--thresholds does not apply"),
        ("10,100 --gap 0.1 --alpha 0.2", "--alpha does not apply"),
        ("10,100 --gap 0.1 --df 3", "--df does not apply"),
        ("10,100 --gap 0.1 --runs 0", "runs = '0'"),
        ("10,100 --gap 0.1 --runs 1e30", "at most 10000000000"),
        ("1e18,1e19 --gap 0.1 --arms poisson", "sampler"),
        ("1e18,1e19 --gap 0.1 --arms student", "smaller T"),
        ("10,1e301 --gap 0.1", "at most 10^300"),
    ],
)
def test_refusals(line, message):
    assert message in refusal(f"simulate {line}")


def test_near_misses_are_named():
    assert "did you mean ucb2?" in refusal("simulate ucb -T 100 --gap 0.1")
    assert "order = ''" in refusal("simulate 2,4 --gap 0.1 --order ''")


def test_scaled_ucb2_does_not_depend_on_the_unit():
    line = "simulate ucb2 -T 1000 --runs 200"
    unit = run_json(f"{line} --gap 0.25")
    scaled = run_json(f"{line} --gap 4 --sigma 16 --scaled")
    assert scaled["regret"] == pytest.approx(16 * unit["regret"])
    assert "--scaled" in run(f"{line} --gap 4 --sigma 16").err


def test_a_real_trial_agrees_with_exact_regret_on_its_rates():
    line = f"100,300,948 --thresholds 0.45 --data {shlex.quote(str(TRIAL))} --lower-is-better"
    result = run_json(f"simulate {line}")
    data = result["data"]
    assert (data["rows"], data["better"], data["missing"]) == (602, "indomethacin", 0)
    assert [arm["mean"] for arm in data["arms"]] == [27 / 295, 52 / 307]
    rates = "--arms bernoulli --base 27/295 --gap 52/307-27/295"
    exact = run_json(f"regret 100,300,948 --thresholds 0.45 {rates}")
    assert abs(result["regret"] - exact["regret"]) < 4 * result["standard_error"]
    assert result["enrolled"] == pytest.approx(exact["enrolled"], rel=0.01)
    assert (
        "Read 602 rows"
        in run(f"simulate ucb2 -T 100 --runs 9 --data {shlex.quote(str(TRIAL))}").out
    )


def test_files_and_successes_add_up(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("drug.csv").write_text("status\n" + "cured\ncured\ncured\nbetter\ndead\n")
    Path("sham.csv").write_text("status\n" + "better\nbetter\ndead\ndead\ndead\n")
    line = "simulate 10,40,100 --z 1 --runs 9 --data drug.csv --data sham.csv"
    line += " --success cured --success better"
    data = run_json(line)["data"]
    assert [(arm["label"], arm["mean"]) for arm in data["arms"]] == [("drug", 0.8), ("sham", 0.4)]
    assert (data["files"], data["arm_column"]) == (["drug.csv", "sham.csv"], None)
    outcome = run(line)
    assert "Read 10 rows of drug.csv, sham.csv" in outcome.out and "times" not in outcome.err
