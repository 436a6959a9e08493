"""The product in this process, with its time limits counted in CPU seconds."""

import json
import signal
import sys
import time
import traceback
from concurrent.futures import Future
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest

from proofs_check import Assumption, Claim, InputError, Use, prove
from proofs_check.claims import Citation
from proofs_check.kernel import arithmetic
from proofs_check.readers.files.papers import read_document
from proofs_check.runner import workers

#: No call runs longer, so that a forged certificate cannot hold up the run.
LONGEST_CALL = 2.0


class _Expired(BaseException):
    """No `except Exception` of the product may catch it."""


def _expire(_, frame):
    # Elsewhere it might be in a finaliser, which would swallow the exception. The timer repeats.
    # Nor can it pass through Arb's quadrature, which calls back.
    called_back = any(f.f_code.co_name == "integrand" for f, _ in traceback.walk_stack(frame))
    if frame.f_globals.get("__name__", "").startswith("proofs_check.") and not called_back:
        raise _Expired


def _call(function, *args, seconds):
    """Stands in for a worker, and like one hands back nothing but JSON."""
    try:
        try:
            signal.setitimer(signal.ITIMER_PROF, min(seconds + 0.03, LONGEST_CALL), 0.004)
            answer = function(*args)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    except _Expired:
        raise workers.Stopped("stopped at the limit") from None
    except Exception as error:
        raise workers.Stopped(f"the call broke down ({error!r})") from None
    return json.loads(json.dumps(answer))


class _AtOnce:
    map = staticmethod(map)

    @staticmethod
    def submit(function, *args):
        future = Future()
        future.set_result(function(*args))
        return future


@contextmanager
def _pool(size=None):
    yield _AtOnce


@contextmanager
def in_process():
    for name in ("search.decide", "runner.session", "runner.saved"):
        import_module(f"proofs_check.{name}")
    run, depth = arithmetic.run, sys.getrecursionlimit()
    clock = SimpleNamespace(**vars(time) | {"monotonic": time.process_time})
    handler = signal.signal(signal.SIGPROF, _expire)
    sys.setrecursionlimit(6000)
    try:
        with pytest.MonkeyPatch.context() as patch:
            for crew in (workers.KERNEL, workers.SEARCH):
                patch.setattr(crew, "call", _call)
                patch.setattr(crew, "start", lambda: None)
            patch.setattr(workers, "pool", _pool)
            # A signal cannot stop z3.
            patch.setattr(
                arithmetic, "run", lambda s, effort=0, ms=0: run(s, effort, min(ms, 2000))
            )
            for name, module in list(sys.modules.items()):
                if name.startswith("proofs_check.") and getattr(module, "time", None) is time:
                    patch.setattr(module, "time", clock)
            yield
    finally:
        sys.setrecursionlimit(depth)
        signal.signal(signal.SIGPROF, handler)


def _claim(case, id):
    stated = {key: getattr(case, key) for key in ("given", "integer", "define")}
    states = case.statement if case.typed is None else case.typed
    if case.assumed:
        return Assumption(id, states, **stated)
    proof = [Use(Citation(_claim(lemma, f"{id}-lemma"), at)) for lemma, at in case.uses]
    return Claim(id, states, **stated, fixed=case.fixed, eventually=case.eventually, proof=proof)


def _source(case):
    setting = {key: getattr(case, key) for key in ("given", "integer", "define")}
    if case.file == "toml":
        keys = (f"{key} = {json.dumps(texts)}" for key, texts in setting.items())
        return ["[setting]", *keys, "[[claim]]", f"states = '''{case.typed}'''"]
    keys = (f"% {key}: {text}" for key, texts in setting.items() for text in texts)
    return ["% setting", *keys, "", "% check", rf"\[ {case.typed} \]"]


def _read(case):
    with TemporaryDirectory() as folder:
        path = Path(folder, f"claims.{case.file}")
        path.write_text("\n".join(_source(case)), encoding="utf-8")
        document = read_document(path)
    if document.errors or len(document.entries) != 1:
        raise InputError(f"it is not one claim: {document.errors}")
    return document.entries[0].claim


def decide(case, seconds):
    """The product's result, or the error with which it refuses the statement."""
    try:
        return prove(_read(case) if case.file else _claim(case, "claim"), timeout=seconds)
    except InputError as error:
        return error
