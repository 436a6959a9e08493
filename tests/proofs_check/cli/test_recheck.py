import json

from tests.proofs_check.cli.running import refusal, run, run_json


def test_a_saved_proof_is_valid_until_it_is_altered(tmp_path):
    path, saved = tmp_path / "saved.json", run("prove 'log(1+x) <= x' --given 'x > -1' --json").out
    path.write_text(saved, encoding="utf-16")
    assert run_json(f"recheck {path}")["valid"] is True
    assert run(f"recheck {path}").out == "valid: the kernel confirms 1 verdict\n"
    path.write_text(saved.replace("log(1+x) <= x", "log(1+x) < x"))
    told, data = run(f"recheck {path}"), run(f"recheck {path} --json")
    assert (told.status, data.status, json.loads(data.out)["valid"]) == (1, 1, False)
    assert told.out.startswith("invalid: 1 problem\n  statement: ")


def test_a_file_with_nothing_to_check_says_so(tmp_path):
    (tmp_path / "saved.json").write_text('{"format": 1, "claims": []}')
    assert "no verdict" in run(f"recheck {tmp_path}/saved.json").out


def test_other_files_are_refused(tmp_path):
    (tmp_path / "saved.json").write_text("[[claim]]")
    assert "not JSON" in refusal(f"recheck {tmp_path}/saved.json")
    assert "no file" in refusal(f"recheck {tmp_path}/absent.json")
