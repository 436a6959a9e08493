import pytest

from tests.proofs_check.cli.running import refusal, run, run_json


def test_json():
    document = run_json("grid MiniMax -T 10,000 -M 5")
    assert document["times"] == ["236", "1724", "6270", "10000"]
    assert document["sizes"] == ["236", "1488", "4546", "3730"]
    assert document["dropped"] == ["17376"]
    assert document["theorem_applies"] is False
    assert "points" not in document


def test_a_drop_is_a_warning_that_suggests_design():
    dropping = run("grid minimax -T 1e4 -M 5")
    assert dropping.status == 0
    assert "17376" in dropping.err
    assert "batched-bounds design" in dropping.err
    assert "Theorem 3 does not apply" in dropping.out
    fitting = run("grid minimax -T 1e30 -M 3")
    assert fitting.err == ""
    assert "Theorem 3 applies" in fitting.out


def test_long_numbers_are_short_only_on_a_terminal():
    line, horizon = "grid geometric -T 10^5000+1 -M 3", "1" + "0" * 4999 + "1"
    shown = run(line, terminal=True).out
    assert "1000000000…0000000001 (5001 digits)" in shown
    assert len(shown) < 1000
    assert horizon in run(line).out
    assert horizon in run(f"{line} --csv", terminal=True).out
    assert horizon in run(f"{line} --json", terminal=True).out


def test_csv():
    assert run("grid minimax -T 500 -M 2 --csv").out == "batch,time,size\n1,100,100\n2,500,400\n"
    rows = run("grid arithmetic -T 4 -M 4 --digits 3 --csv").out.splitlines()
    assert rows == ["batch,time,size,point", "1,2,2,2.00", "2,4,2,"]


def test_digits():
    document = run_json("grid minimax -T 1e4 -M 5 --digits 8")
    assert document["points"] == ["236.34790", "1724.7455", "6270.0841", "17376.816"]
    assert document["a"] == "236.34790"
    assert document["times"][-1] == "10000"


def test_a_tower_has_points_but_no_times():
    line = "grid minimax -T 10^(10^30) -M 2 --digits 5"
    document, point = run_json(line), "7.3681e+" + "6" * 30
    assert (document["times"], document["points"]) == (None, [point])
    assert document["theorem_applies"] is True
    assert point in run(line).out
    assert run(f"{line} --csv").out == f"batch,point\n1,{point}\n"


@pytest.mark.parametrize(
    ("arguments", "mend"),
    [
        ("minimax -T 10^10^10 -M 3", "--digits"),
        ("minimax -T 9^9^9^9 -M 3 --digits 5", "at most 10^(10^1000)"),
        ("minimax -T 1.000 -M 3", "thousands separator"),
        ("minimax -T -5 -M 3", "at least 2"),
        ("minimax -T 1e4 -M 60", "M = 3 works"),
        ("minimax -T 1e4 -M 2.5", "whole number"),
        ("minimax -T 1e4", "-M is missing"),
        ("minimax -M 3", "-T is missing"),
        ("minimax -T 1e1000000 -M 5 --digits 0", "digits"),
        ("minimax -T 1e4 -M 3 --json --csv", "choose one"),
        ("geometrc -T 1e4 -M 3", "did you mean geometric"),
    ],
)
def test_bad_input(arguments, mend):
    assert mend in refusal(f"grid {arguments}")


def test_design_is_suggested_with_its_limits_where_they_are_passed():
    assert run("grid minimax -T 1e4 -M 5").err.endswith("a grid that fits\n")
    assert "M up to 15" in run("grid geometric -T 1e4 -M 20").err
