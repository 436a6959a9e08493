"""Work in other processes, which can be killed when z3 or anything else fails to stop.

A worker runs `serve`: it reads calls from its input and writes back their
results. Processes also keep Arb's global precision, and the kernel's caches, out of the caller's.
"""

from __future__ import annotations

import atexit
import faulthandler
import gc
import importlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

#: A worker is replaced after so many calls, because its tables of terms only grow.
_CALLS = 400
#: One thread for numpy; and glibc is to keep the memory that each short-lived z3 instance frees.
_TUNING = {
    "OMP_NUM_THREADS": "1",
    "MALLOC_ARENA_MAX": "1",
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
}
_SECONDS_TO_START = 300.0
_busy: set[_Worker] = set()
_idle: queue.LifoQueue[_Worker] = queue.LifoQueue()


class Stopped(Exception):
    """The call ran out of time, or its process died."""


class Named:
    """A function given by name, so that only the worker pays for importing it."""

    def __init__(self, module: str, name: str) -> None:
        self.module, self.name = module, name

    def load(self) -> None:
        importlib.import_module(self.module)

    def __call__(self, *args: Any) -> Any:
        return getattr(importlib.import_module(self.module), self.name)(*args)


class _Worker:
    def __init__(self) -> None:
        path = os.pathsep.join(filter(None, sys.path))
        environment = os.environ | {"PYTHONPATH": path, "PYTHONHASHSEED": "0"}
        environment = _TUNING | environment
        self.owner, self.calls = os.getpid(), 0
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"import {__name__} as workers; workers.serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )

    def exchange(self, request: Any) -> Any:
        assert self.process.stdin and self.process.stdout
        pickle.dump(request, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def close(self) -> None:
        self.process.kill()
        try:
            self.process.communicate()
        except (OSError, ValueError):
            self.process.wait()


def _take() -> _Worker:
    while True:
        try:
            worker = _idle.get_nowait()
        except queue.Empty:
            worker = _Worker()
        if worker.owner == os.getpid() and worker.process.poll() is None:
            return worker


def call(function: Callable[..., Any], *args: Any, seconds: float) -> Any:
    """`function(*args)` in a worker, or Stopped after `seconds`, not counting its start."""
    worker = _take()
    expired = threading.Event()

    def expire() -> None:
        expired.set()
        worker.process.kill()

    timer = threading.Timer(seconds, expire)
    timer.daemon = True
    _busy.add(worker)
    try:
        if isinstance(function, Named):
            worker.exchange((function.load, (), _SECONDS_TO_START))
        timer.start()
        failed, result, spent = worker.exchange((function, args, seconds))
    except BaseException as error:
        worker.close()
        if isinstance(error, EOFError | OSError | pickle.UnpicklingError):
            late = f"stopped at the limit of {seconds:g} s"
            raise Stopped(late if expired.is_set() else "its process died") from None
        raise
    finally:
        timer.cancel()
        _busy.discard(worker)
    timer.join()
    worker.calls += 1
    if worker.calls < _CALLS and not spent and not expired.is_set():
        _idle.put(worker)
    else:
        worker.close()
    if failed:
        raise RuntimeError(f"a worker failed:\n{result}")
    return result


@contextmanager
def pool(size: int | None = None) -> Iterator[ThreadPoolExecutor]:
    """Threads for calls, one for each core. Ctrl-C ends the calls that are under way."""
    threads = ThreadPoolExecutor(size or _cores())
    try:
        yield threads
    except KeyboardInterrupt:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in list(_busy):
            worker.process.kill()
        raise
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 8)


@atexit.register
def _close_all() -> None:
    while not _idle.empty():
        if (worker := _idle.get_nowait()).owner == os.getpid():
            worker.close()


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.setrecursionlimit(6000)
    # Nearly all objects are terms that live for ever, which the collector would only scan in vain.
    gc.set_threshold(300_000, 50)
    # Results get the pipe to themselves, whatever a library prints.
    results = os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
        while True:
            try:
                function, args, seconds = pickle.load(sys.stdin.buffer)
            except EOFError:
                return
            # If the caller is gone and cannot kill a worker that hangs, this does.
            faulthandler.dump_traceback_later(seconds + 5, exit=True, file=nowhere)
            try:
                answer = (False, function(*args))
            except Exception:
                answer = (True, traceback.format_exc())
            faulthandler.cancel_dump_traceback_later()
            # A thread that is still running is z3 failing to stop: ask to be replaced.
            pickle.dump((*answer, threading.active_count() > 1), results)
            results.flush()
