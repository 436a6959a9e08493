"""Run the command line in this process, as a shell would see it."""

import contextlib
import io
import json
import shlex
from typing import NamedTuple

from proofs_check.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


class Terminal(io.StringIO):
    def isatty(self):
        return True


def run(line, *, terminal=False):
    out, err = (Terminal() if terminal else io.StringIO() for _ in range(2))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main(shlex.split(line))
    return Outcome(status, out.getvalue(), err.getvalue())


def run_json(line):
    outcome = run(f"{line} --json")
    assert outcome.status == 0, outcome.err
    document = json.loads(outcome.out)
    assert document["format"] == 1
    return document


def refusal(line):
    """The one line with which the command refuses its input."""
    outcome = run(line)
    assert (outcome.status, outcome.out) == (2, "")
    (message,) = outcome.err.splitlines()
    assert message.startswith("error: ")
    return message
