"""Work in other processes, which can be killed when z3 or anything else fails to stop.

A worker runs `serve`: it reads calls from its input and writes back their results. The search and
the kernel have separate crews, so that no search can touch the caches that a verdict relies on.
Processes also keep Arb's global precision out of the caller's.
"""

from __future__ import annotations

import atexit
import faulthandler
import gc
import importlib
import json
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import IO, Any

from proofs_check.runner.frames import roomy

#: A worker is replaced after so many calls, because its tables of terms only grow.
_CALLS = 400
#: One thread for numpy; and glibc is to keep the memory that each short-lived z3 instance frees.
_TUNING = {
    "OMP_NUM_THREADS": "1",
    "MALLOC_ARENA_MAX": "1",
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
}
#: Ctrl-C is for the caller to handle, so a worker ignores it before it imports anything else.
_DEAF = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)"
_SECONDS_TO_START = 300.0
_MAX_ANSWER = 50 * 10**6
_busy: set[_Worker] = set()


class Stopped(Exception):
    """The call ran out of time, or its process died."""


class Named:
    """A function given by name, so that only the worker pays for importing it."""

    def __init__(self, module: str, name: str) -> None:
        self.module, self.name = module, name

    def __call__(self, *args: Any) -> Any:
        return getattr(importlib.import_module(self.module), self.name)(*args)


class _Worker:
    def __init__(self, module: str, trusted: bool) -> None:
        path = os.pathsep.join(filter(None, sys.path))
        environment = os.environ | {"PYTHONPATH": path, "PYTHONHASHSEED": "0"}
        environment = _TUNING | environment
        self.owner, self.calls, self.trusted = os.getpid(), 0, trusted
        self.loaded: set[str] = set()
        start = f"{_DEAF}; import {__name__} as workers; workers.serve({module!r}, {trusted})"
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", start],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )

    def exchange(self, function: Callable[..., Any], args: Any, seconds: float) -> Any:
        """Whether the call failed, its result, and whether the worker is spent."""
        assert self.process.stdin and self.process.stdout
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            self.process.kill()

        timer = threading.Timer(seconds, expire)
        timer.daemon = True
        request = pickle.dumps((function, args, seconds))
        timer.start()
        try:
            self.process.stdin.write(request)
            self.process.stdin.flush()
            failed, result, spent = (pickle.load if self.trusted else _plain)(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            late = f"stopped at the limit of {seconds:g} s"
            raise Stopped(late if expired.is_set() else "its process died") from None
        finally:
            timer.cancel()
        timer.join()
        return failed, result, spent or expired.is_set()

    def close(self) -> None:
        self.process.kill()
        try:
            self.process.communicate()
        except (OSError, ValueError):
            self.process.wait()


def _plain(answers: IO[bytes]) -> tuple[Any, Any, Any]:
    """One line of JSON. Unlike a pickle, it cannot make its reader run anything."""
    line = answers.readline(_MAX_ANSWER)
    if not line:
        raise EOFError
    try:
        failed, result, spent = json.loads(line)
    except (ValueError, TypeError, RecursionError):
        raise Stopped("its answer could not be read") from None
    return failed, result, spent


class Crew:
    """Workers that do one kind of work, and never another. Each starts by importing `module`.

    A trusted worker cannot import the search. The answers of any other are read as plain data.
    """

    def __init__(self, module: str, *, trusted: bool) -> None:
        self.module, self.trusted = module, trusted
        self._idle: queue.LifoQueue[_Worker] = queue.LifoQueue()
        self._started = 0
        atexit.register(self.close)

    def start(self, count: int = 1, module: str | None = None) -> None:
        """Have the first workers load their libraries, or `module`, while the caller goes on."""
        while self._started < min(count, _cores()):
            self._idle.put(self._hire(module or self.module))

    def _hire(self, module: str) -> _Worker:
        self._started += 1
        return _Worker(module, self.trusted)

    def close(self) -> None:
        idle = [self._idle.get_nowait() for _ in range(self._idle.qsize())]
        ours = [worker for worker in idle if worker.owner == os.getpid()]
        for worker in ours:  # so that they end side by side
            worker.process.kill()
        for worker in ours:
            worker.close()

    def _take(self) -> _Worker:
        while True:
            try:
                worker = self._idle.get_nowait()
            except queue.Empty:
                return self._hire(self.module)
            if worker.owner == os.getpid() and worker.process.poll() is None:
                return worker

    def call(self, function: Callable[..., Any], *args: Any, seconds: float) -> Any:
        """`function(*args)` in a worker, or Stopped after `seconds`, not counting its start."""
        worker = self._take()
        module = function.module if isinstance(function, Named) else self.module
        _busy.add(worker)
        try:
            if module not in worker.loaded:
                worker.exchange(_load, (module,), _SECONDS_TO_START)
                worker.loaded.add(module)
            failed, result, spent = worker.exchange(function, args, seconds)
        except BaseException:
            worker.close()
            raise
        finally:
            _busy.discard(worker)
        worker.calls += 1
        if worker.calls < _CALLS and not spent:
            self._idle.put(worker)
        else:
            worker.close()
        if failed:
            raise (
                RuntimeError(f"a worker failed:\n{result}")
                if self.trusted
                else Stopped("the search broke down")
            )
        return result


KERNEL = Crew("proofs_check.runner.judging", trusted=True)
SEARCH = Crew("proofs_check.search.decide", trusted=False)
EXPERIMENTS = Crew("proofs_check.claims", trusted=True)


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


def _load(module: str) -> None:
    importlib.import_module(module)


@roomy
def serve(module: str, trusted: bool) -> None:
    if trusted:
        # Python refuses to import a name that stands for None here.
        sys.modules["proofs_check.search"] = None  # type: ignore[assignment]
    sys.setrecursionlimit(6000)
    # Nearly all objects are terms that live for ever, which the collector would only scan in vain.
    gc.set_threshold(200_000, 75)
    # Results get the pipe to themselves, whatever a library prints.
    results = os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
        _load(module)
        gc.freeze()
        while True:
            try:
                function, args, seconds = pickle.load(sys.stdin.buffer)
            except EOFError:
                return
            # If the caller is gone and cannot kill a worker that hangs, this does.
            faulthandler.dump_traceback_later(seconds + 5, exit=True, file=nowhere)
            try:
                answer = _written(False, function(*args), trusted)
            except Exception:
                answer = _written(True, traceback.format_exc(), trusted)
            faulthandler.cancel_dump_traceback_later()
            try:
                results.write(answer)
                results.flush()
            except OSError:  # The caller is gone. An ordinary exit would try to flush again.
                os._exit(0)


def _written(failed: bool, result: Any, trusted: bool) -> bytes:
    # A thread that is still running is z3 failing to stop: ask to be replaced.
    answer = (failed, result, threading.active_count() > 1)
    return pickle.dumps(answer) if trusted else json.dumps(answer).encode() + b"\n"
