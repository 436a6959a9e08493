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
        ("-T 100 -M 3 --base 0.02", "add --arms bernoulli"),
        ("-T 100 -M 3 --arms bernoulli --sigma 0.5", "--sigma does not apply"),
        ("-T 100 -M 3 --csv --latex", "exclude each other"),
    ],
)
def test_refusals(line, message):
    assert message in refusal(f"design {line}")


def test_the_protocol_has_its_chances_and_is_no_significance_test():
    line = "design -T 1e4 -M 3 --tune-test --gap 0.1"
    result, text = run_json(line), " ".join(run(line).out.split())
    policy = f"{','.join(result['times'])} --thresholds {result['thresholds'][0]}"
    equal, named = (run_json(f"regret {policy} --gap {gap}") for gap in (0, 0.1))
    assert result["looks"] == named["looks"]
    assert result["looks"][0]["stops_if_equal"] == 2 * equal["looks"][0]["worse"]
    assert result["enrolled_if_equal"] == equal["enrolled"]
    assert result["at_gap"]["enrolled"] == named["enrolled"]
    assert "not a significance test" in text
    assert "first look 13.8% of the time" in text
    assert run(f"{line} --latex").out.count("\\end{tabular}") == 2


def test_counts_get_their_rule_in_counts_and_a_command_that_gives_the_value():
    line = "design -T 60 -M 3 --arms poisson --base 0.3 --max-gap 1"
    result, outcome = run_json(line), run(line)
    assert (result["count_differences"], outcome.err) == ([2, 1], "")
    assert "counts of events differ by 2 or more" in result["protocol"][0]
    command = outcome.out.splitlines()[-1].split("batched-bounds ")[1].partition(" --gap")[0]
    assert run_json(f"{command} --worst")["value"] == result["value"]


@pytest.mark.parametrize("form", ["", "--json", "--csv", "--latex"])
def test_every_output_states_its_setting(form):
    outcome = run(f"design -T 600 -M 2 --sigma 24 --prior halfnormal:5 --max-gap 10 {form}")
    for part in ("Gaussian arms", "= 24", "gaps from 0 to 10", "halfnormal with SD 5", "4.55%"):
        assert part in " ".join(outcome.out.split())
    assert "4.55% of the prior is above 10" in outcome.err


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("", "the default largest gap, 1, decides"),
        ("--max-gap 5", "the default σ = 1"),
        ("--max-gap 5 --sigma 3 --gap 6", "outside the gaps"),
        ("--max-gap 0.2 --arms bernoulli", "the default --base"),
        ("--prior 1,5 --sigma 3", "write decimals with a point"),
    ],
)
def test_a_default_that_decides_is_warned_of(options, warning):
    (found,) = run_json(f"design -T 100 -M 2 {options}")["warnings"]
    assert warning in found


def test_says_when_the_smallest_batch_fixes_the_worst_case():
    text = run("design -T 2e6 -M 3 --sigma 0.14 --min-batch 100000 --tune-test").out
    assert "--min-batch fixes the worst case" in text
