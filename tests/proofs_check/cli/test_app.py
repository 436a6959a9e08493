import io
import os
import re
import subprocess
import sys

import pytest

import grids
from proofs_check.cli import COMMANDS, main, output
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


@pytest.mark.parametrize(
    ("streams", "line", "status"),
    [
        (["stdout"], SMALL_GRID, 0),
        (["stdout"], ["grid", "--help"], 0),
        (["stdout"], ["grid", "arithmetic", "-T", "10^100", "-M", "900", "--csv"], 0),
        (["stdout"], ["prove", "x < x", "--timeout", "60"], 1),
        (["stdout", "stderr"], [*SMALL_GRID, "-M", "2"], 0),
        (["stderr"], ["gird"], 2),
    ],
)
def test_a_closed_pipe_is_quiet_and_leaves_the_exit_status(streams, line, status):
    reading, writing = os.pipe()
    os.close(reading)
    pipes = {"stderr": subprocess.PIPE} | dict.fromkeys(streams, writing)
    done = subprocess.run([*PROGRAM, *line], **pipes)
    os.close(writing)
    assert (done.returncode, done.stderr or b"") == (status, b"")


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("grid minimax -T 50 -M 3 --horizon=600", "-T is given 2 times; only the last, '600', "),
        ("grid minimax -T600 -M 9 -M=4 -M3", "-M is given 3 times; only the last, '3', "),
    ],
)
def test_a_repeated_option_keeps_its_last_value_with_a_warning(line, warning):
    assert run(line) == (0, run("grid minimax -T 600 -M 3").out, f"warning: {warning}counts\n")


def test_flags_and_options_that_add_up_repeat_in_silence():
    assert run("prove 'x > 0' --given 'x > 1' --given 'x < 2' --json --json").err == ""


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*PROGRAM, *SMALL_GRID], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)


@pytest.mark.parametrize(
    ("closed", "line", "status"),
    [
        ((1,), SMALL_GRID, 0),
        ((0, 1, 2), ["prove", "x < x", "--timeout", "60"], 1),
        ((2,), ["gird"], 2),
    ],
)
def test_a_closed_stream_leaves_the_exit_status(closed, line, status):
    def close():
        for descriptor in closed:
            os.close(descriptor)

    done = subprocess.run([*PROGRAM, *line], capture_output=True, preexec_fn=close)
    assert (done.returncode, done.stdout, done.stderr) == (status, b"", b"")


def on_console(encoding, line, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    main(line.split())
    console.flush()
    return console.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437"])
def test_a_console_without_unicode_gets_signs_spelled_out(encoding, monkeypatch):
    lines = ["bound minimax -T 1e4 -M 3 --gap 0.5", "grid minimax -T 1e4 -M 3", "τ₂⁴é中"]
    for line in lines + [f"{name} --help" for name in COMMANDS]:
        assert not re.search(r"\\[ux][0-9a-f]{2}", on_console(encoding, line, monkeypatch))
    rows = on_console(encoding, lines[0], monkeypatch).splitlines()
    assert "(Delta)" in rows[2]
    assert rows[2].index("when the test") == rows[3].index("the look at")


def test_a_short_option_takes_an_equals_sign():
    assert run("grid minimax -T=600 -M=3") == run("grid minimax -T 600 -M 3")
    assert run("table1 -M=2") == run("table1 -M 2")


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
