"""The `regret` command."""

import csv

import pytest

from tests.proofs_check.cli.running import refusal, run, run_json


def test_at_one_gap():
    result = run_json("regret minimax -T 1e4 -M 3 --gap 1/10")
    assert result["regret"] == pytest.approx(239.74002902, rel=1e-10)
    assert result["gap"] == 0.1
    assert 0 < result["error"] < 1e-9 * result["regret"]
    assert [look["time"] for look in result["looks"]] == ["442", "4792"]
    assert "The regret is 239.740029" in run("regret 442,4792,10000 --gap 0.1").out


def test_at_the_worst_gap():
    result = run_json("regret 442,4792,10000 --worst")
    assert (round(result["regret"], 4), round(result["gap"], 4)) == (1354.1547, 0.6133)
    assert run_json("regret 442,4792,10000 --worst --arms Bernoulli")["gap"] == 0.5


def test_other_objectives():
    ratio = run_json("regret 442,4792,10000 --objective ratio")
    at_its_gap = run_json(f"regret 442,4792,10000 --gap {ratio['gap']}")
    assert ratio["value"] < ratio["regret"] == at_its_gap["regret"]
    assert run_json("regret 442,4792,10000 --prior 0.1")["value"] == pytest.approx(239.74002902)
    assert "The Bayes risk is 239.74" in run("regret 442,4792,10000 --prior 0.1").out


def test_thresholds_and_csv():
    line = "regret 100,200,300,1000 --gap 0.2 --thresholds inf,2 --arms poisson"
    result = run_json(line)
    assert [look["threshold"] for look in result["looks"]] == [None, 2, 0]
    rows = list(csv.DictReader(run(f"{line} --csv").out.splitlines()))
    assert [float(row["worse"]) for row in rows] == [look["worse"] for look in result["looks"]]


@pytest.mark.parametrize(
    ("name", "mark"), [("r.png", b"PNG"), ("r.SVG", b"<svg"), ("r.pdf", b"PDF")]
)
def test_plot(tmp_path, name, mark):
    assert run(f"regret 20,100,1000 --worst --plot {tmp_path / name}").status == 0
    assert mark in (tmp_path / name).read_bytes()[:400]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "--gap 0.1, or ask for --worst"),
        ("--gap 0.1 --worst", "exclude each other"),
        ("--gap 0.1 --arms student", "simulate them instead"),
        ("--gap 0.1 --arms bernouli", "did you mean bernoulli?"),
        ("--gap 0.7 --arms bernoulli", "at most 0.5"),
        ("--gap 0.1 --arms poisson --sigma 2", "--sigma does not apply"),
        ("--gap 0.1 --objective ratio", "--objective does not apply"),
        ("--gap 0.1 --thresholds 1,2", "give 1"),
        ("--gap 0.1 --thresholds x", "threshold = 'x'"),
        ("--worst --plot r.doc", ".png, .svg or .pdf"),
        ("--worst --plot no/such/folder/r.png", "folder that exists"),
    ],
)
def test_refusals(options, message):
    assert message in refusal(f"regret 442,4792,10000 {options}")


def test_a_constant_alone_asks_for_the_excess():
    assert run_json("regret 20,100 --constant 2")["objective"] == "excess"


def test_bernoulli_arms_at_1_have_no_worst_gap():
    assert "base = 1 leaves no room" in refusal("regret 2,3 --worst --arms bernoulli --base 1")


def test_thresholds_keep_their_units_and_z_is_in_standard_errors():
    line = "regret 100,400,2000 --gap 3 --sigma 24"
    raw, scored = run_json(f"{line} --thresholds 1.96"), run_json(f"{line} --z 1.96")
    assert round(raw["looks"][0]["stops_if_equal"], 3) == 0.935
    assert "use --z" in raw["warnings"][0]
    assert round(scored["looks"][0]["stops_if_equal"], 3) == 0.05
    assert (scored["looks"][0]["threshold"], scored["looks"][0]["z"]) == (47.04, 1.96)
    assert scored["warnings"] == []
    assert "exclude each other" in refusal(f"{line} --z 2 --thresholds 2")


def test_z_on_counts_is_in_standard_errors_of_equal_arms():
    line = "regret 100000,400000,2000000 --gap 0.001 --arms bernoulli --base 0.02 --z 1.96"
    look = run_json(line)["looks"][0]
    assert (look["count_difference"], round(look["stops_if_equal"], 2)) == (87, 0.05)


def test_the_papers_test_is_warned_of_unscaled_and_scaled_agrees_with_design():
    setting = "--sigma 0.2 --max-gap 0.5"
    found = run_json(f"design -T 1000 -M 3 {setting}")
    line = f"regret {','.join(found['times'])} {setting} --worst"
    assert "--scaled" in run(line).err
    assert run(f"{line} --scaled").err == ""
    assert run_json(f"{line} --scaled")["value"] == pytest.approx(found["value"], rel=1e-6)


@pytest.mark.parametrize("form", ["", "--json", "--csv"])
@pytest.mark.parametrize("asked", ["--prior 'normal(0,0.1)'", "--objective ratio"])
def test_every_output_states_its_setting(form, asked):
    text = " ".join(run(f"regret 20,100 --sigma 3 --max-gap 2 {asked} {form}").out.split())
    assert all(part in text for part in ("Gaussian arms", "= 3", "gaps from 0 to 2"))
    assert ("normal with mean 0 and SD 0.1" in text) == ("prior" in asked)


def test_a_base_alone_does_not_make_the_arms_binary():
    assert "--arms bernoulli" in run("regret 20,100 --gap 0.01 --base 0.02").err


def test_the_worst_gap_is_not_silently_a_mean():
    assert "leave the prior out" in run("regret 20,100 --worst --prior 0.1").err
