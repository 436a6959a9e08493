from tests.proofs_check.cli.running import refusal, run, run_json


def test_json():
    cells = {(cell["M"], cell["m"]): cell for cell in run_json("table1 -M 6")["cells"]}
    assert len(cells) == 15
    assert [key for key, cell in cells.items() if cell["agrees"] is False] == [(3, 2)]
    assert cells[3, 2]["derived"] == {"T": "6/7", "log": "-2/7"}
    assert cells[3, 2]["printed"] == {"T": "6/7", "log": "-1/7"}
    assert cells[2, 1]["derived"] == {"T": "2/3", "log": "0"}
    assert cells[6, 5]["printed"] is cells[6, 5]["agrees"] is None
    assert all(cell["confirmed"] for cell in cells.values())


def test_only_one_row():
    assert {cell["M"] for cell in run_json("table1 -M 7 --only")["cells"]} == {7}


def test_the_text_marks_the_cell():
    (marked,) = [line for line in run("table1").out.splitlines() if "differs" in line]
    assert marked.split()[:2] == ["3", "2"]


def test_latex():
    assert run("table1 --latex").out.startswith(r"\begin{tabular}{lcccc}")


def test_bad_input():
    assert "at least 2" in refusal("table1 -M 1")
    assert "choose one" in refusal("table1 --json --latex")
