"""One part of the long run, in a process of its own: the kernel's tables of terms only grow."""

import faulthandler
import gc
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor

from tests.soundness import certificates, statements
from tests.soundness.documents import verdicts
from tests.soundness.harness import in_process

#: Each with the size of a whole run.
GENERATORS = {
    "statements": (statements.run, 20_000),
    "forgeries": (certificates.run, 100_000),
    "documents": (verdicts.run, 20_000),
}


def _run(name, seed, count, seconds):
    faulthandler.dump_traceback_later(300 + 3 * count * seconds, exit=True)
    gc.set_threshold(300_000, 50)
    with in_process():
        tally = GENERATORS[name][0](seed, count, seconds=seconds)
    tally.counts[f"CPU seconds for {name}"] = round(time.process_time())
    return tally


def shard(name, seed, count, seconds):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        try:
            return process.submit(_run, name, seed, count, seconds).result()
        except Exception as error:
            return statements.Tally(blemishes=[f"the shard was lost: {error!r} {error.__cause__}"])
