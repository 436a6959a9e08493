import os
import subprocess
import sys

import pytest

import grids
from proofs_check.cli import COMMANDS, output
from tests.proofs_check.cli.running import refusal, run

PROGRAM = [sys.executable, "-m", "proofs_check"]
SMALL_GRID = ["grid", "minimax", "-T", "1e4", "-M", "3"]


@pytest.mark.parametrize("line", ["", "--help", "-h", "help"])
def test_the_overview_lists_every_command(line):
    outcome = run(line)
    assert outcome.status == 0
    assert all(f"  {name} " in outcome.out for name in COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help_and_json(name):
    outcome = run(f"{name} --help")
    assert outcome.status == 0
    assert "--json" in outcome.out
    assert run(f"help {name.upper()}") == outcome


def test_version():
    assert run("--version").out.startswith("batched-bounds 0.")


@pytest.mark.parametrize(
    ("line", "mend"),
    [
        ("gird", "did you mean grid"),
        ("--json", "start with check"),
        ("grid", "KIND"),
        ("grid minimax -T", "-T"),
        ("grid minimax -T 100 -M 2 --jsn", "--json"),
        ("grid minimax -T 1 000 -M 2", "extra argument"),
    ],
)
def test_usage_errors(line, mend):
    assert mend in refusal(line)


def test_grid_loads_no_heavy_library():
    script = f"import sys, proofs_check.cli as cli; cli.main({SMALL_GRID}); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "flint" in loaded
    assert not loaded & {"sympy", "mpmath", "numpy", "scipy", "z3", "bounds", "policies"}


def test_a_closed_pipe_is_quiet():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*PROGRAM, *SMALL_GRID], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*PROGRAM, *SMALL_GRID], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)


def test_a_console_without_unicode():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*PROGRAM, *SMALL_GRID], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"4792" in done.stdout


def test_an_interrupt_has_no_traceback(monkeypatch):
    def interrupted(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(grids, "paper_grid", interrupted)
    assert run(" ".join(SMALL_GRID)) == (130, "", "interrupted\n")


def test_progress_goes_to_standard_error_and_is_erased_on_a_terminal(monkeypatch):
    line = " ".join(SMALL_GRID)
    quiet = run(line)
    assert quiet.err == ""
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    assert run(line) == (0, quiet.out, "minimax grid, point 0 of 2\n")
    live = run(line, terminal=True).err
    assert live.startswith("\rminimax grid, point")
    assert live.endswith(" \r")
