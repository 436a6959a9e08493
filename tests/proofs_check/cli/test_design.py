"""The `design` command."""

import csv

import pytest

from tests.proofs_check.cli.running import refusal, run, run_json


def test_the_papers_test_by_default():
    result = run_json("design -T 1e4 -M 3")
    assert (result["times"], result["thresholds"]) == (["318", "436", "10000"], None)
    assert round(result["paper"]["minimax"]["value"], 1) == 1354.2
    assert result["lower_bound"] < result["value"] < 172.2


@pytest.mark.parametrize("tune", ["", "--tune-test"])
def test_the_result_feeds_regret(tune):
    setting = "--sigma 0.5 --min-gap 0.05 --max-gap 0.4 --objective ratio"
    result = run_json(f"design -T 5000 -M 4 --min-batch 25 {setting} {tune}")
    policy = f"{','.join(result['times'])} --thresholds {','.join(map(str, result['thresholds']))}"
    assert run_json(f"regret {policy} {setting}")["value"] == result["value"]
    assert min(map(int, result["sizes"])) >= 25


def test_the_text_has_a_protocol_a_caveat_and_a_command_that_runs():
    text = run("design -T 1e4 -M 3 --tune-test").out
    for part in ("not a proved one", "Enrol 212 participants", "minimax grid", "Lower bound"):
        assert part in text
    program, _, line = text.splitlines()[-1].strip().partition(" ")
    assert program == "batched-bounds"
    assert "Bernoulli arms" in run(line).out
    assert "Bernoulli arms" in run(line.replace("regret", "simulate")).out


@pytest.mark.parametrize(
    ("setting", "arms"),
    [
        ("-T 1e15", "Gaussian arms with means 0.6 and 0.5"),
        ("-T 500 --sigma 15 --min-gap 2 --max-gap 10", "(gap 2), σ = 15"),
        ("-T 500 --sigma 0.5 --max-gap 0.05", "Bernoulli arms with means 0.55 and 0.5"),
        ("-T 500 --min-gap 0.8", "Gaussian arms with means 1.3 and 0.5"),
    ],
)
def test_the_suggested_command_runs_on_arms_that_suit_the_design(setting, arms):
    line = run(f"design -M 2 {setting}").out.splitlines()[-1].split("batched-bounds ")[1]
    assert arms in run(line).out


def test_a_large_sigma_is_warned_of_the_default_gaps():
    assert "--max-gap" in run("design -T 500 -M 2 --sigma 15").out
    assert "--max-gap" not in run("design -T 500 -M 2 --sigma 15 --max-gap 1").out


def test_csv_latex_and_plot(tmp_path):
    line = "design -T 1000 -M 3 --tune-test"
    result = run_json(f"{line} --plot {tmp_path / 'd.png'}")
    assert (tmp_path / "d.png").read_bytes().startswith(b"\x89PNG")
    rows = list(csv.DictReader(run(f"{line} --csv").out.splitlines()))
    assert [row["time"] for row in rows] == result["times"]
    assert float(rows[0]["threshold"]) == result["thresholds"][0]
    table = run(f"{line} --latex").out
    assert f"1 & {result['times'][0]} & " in table
    assert table.endswith("\\end{tabular}\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-M 3", "-T is missing"),
        ("-T 100", "-M is missing"),
        ("-T 100 -M 1", "at least 2"),
        ("-T 10^100 -M 3", "at most 10^18"),
        ("-T 100 -M 3 --objective best", "objective = 'best'"),
        ("-T 100 -M 3 --min-gap 2", "give the largest gap too"),
        ("-T 100 -M 3 --sigma 0", "sigma = '0'"),
        ("-T 100 -M 3 --csv --latex", "exclude each other"),
    ],
)
def test_refusals(line, message):
    assert message in refusal(f"design {line}")
