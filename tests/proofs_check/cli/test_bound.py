import pytest

from tests.proofs_check.cli.running import refusal, run, run_json


@pytest.mark.parametrize("grid", ["minimax -T 1e4 -M 3", "442,4792,10000", "442,4792,1e4 -T 1e4"])
def test_json(grid):
    document = run_json(f"bound {grid} --gap 1/10 --digits 11")
    assert (document["tau"], document["m"]) == ("10000", 2)
    assert (document["gap"], document["proposition1"]) == ("1/10", "4362.8366271")


def test_a_horizon_of_1000_digits():
    document = run_json("bound arithmetic -T 10^1000 -M 5 --gap 1e-400 --digits 3")
    assert (len(document["tau"]), document["m"]) == (806, 1)
    assert document["proposition1"] == "1.80E+600"
    assert document["theorem_applies"] is True


def test_the_text_points_out_what_fails_here():
    assert "τ exceeds it" in run("bound 2,430 --gap 0.9").out
    assert "τ exceeds it" not in run("bound 2,10000 --gap 0.5").out
    assert "above TΔ" in run("bound arithmetic -T 100 -M 10 --gap 0.1").out
    assert "above TΔ" not in run("bound arithmetic -T 100 -M 2 --gap 0.1").out
    assert "Bound (2)" not in run("bound geometric -T 100 -M 2 --gap 0").out


@pytest.mark.parametrize(
    ("arguments", "mend"),
    [
        ("2,4", "--gap is missing"),
        ("2,4 --gap 0,1", "decimal comma"),
        ("2,4 --gap -0.1", "negative"),
        ("2,4 --gap 2", "from 0 to 1"),
        ("2,4 --gap 0.1 --digits 1e9", "at most 10000"),
        ("2,4 --gap 0.1 -T 6", "end the times with T"),
        ("2,4 --gap 0.1 -M 3", "leave -M out"),
        ("3,10 --gap 0.1", "even"),
        ("'' --gap 0.1", "commas"),
        ("minimax --gap 0.1 -T 100", "-M is missing"),
    ],
)
def test_bad_input(arguments, mend):
    assert mend in refusal(f"bound {arguments}")
