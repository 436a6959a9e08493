"""The budget holds whatever a worker does."""

import ctypes
import os
import time

import pytest

from proofs_check import prove, recheck
from proofs_check.runner import session, workers

AMPLY = 300


def hang(*_):
    """Wait in C with the interpreter locked, as a stuck library does."""
    ctypes.PyDLL(None).sleep(10**6)


def die(*_):
    os._exit(1)


def test_a_call_runs_in_another_process_which_is_used_again():
    first = workers.KERNEL.call(os.getpid, seconds=AMPLY)
    assert first != os.getpid()
    assert workers.KERNEL.call(os.getpid, seconds=AMPLY) == first


def test_what_a_worker_prints_does_not_reach_its_results():
    assert workers.KERNEL.call(os.write, 1, b"noise", seconds=AMPLY) == 5


def test_an_exception_in_a_worker_is_not_taken_for_a_timeout():
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        workers.KERNEL.call(divmod, 1, 0, seconds=AMPLY)


def test_a_worker_past_its_time_is_gone():
    pid = workers.KERNEL.call(os.getpid, seconds=AMPLY)
    with pytest.raises(workers.Stopped):
        workers.KERNEL.call(time.sleep, 10**6, seconds=0.1)
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@pytest.mark.parametrize(("fault", "timeout"), [("hang", 0.2), ("die", AMPLY)])
def test_a_search_that_hangs_or_dies_is_undecided_and_the_next_is_unharmed(
    monkeypatch, fault, timeout
):
    with monkeypatch.context() as patch:
        patch.setattr(session, "_SEARCH", workers.Named(__name__, fault))
        result = prove("1 < 2", timeout=timeout)
    assert (result.verdict, result.certificate) == ("undecided", None)
    assert result.detail
    assert prove("1 < 2", timeout=AMPLY).verdict == "proved"


def test_a_certificate_that_is_not_checked_in_time_is_not_valid(monkeypatch):
    def stopped(*_, seconds):
        raise workers.Stopped

    result = prove("1 < 2", timeout=AMPLY)
    monkeypatch.setattr(workers.KERNEL, "call", stopped)
    assert not recheck(result).valid
