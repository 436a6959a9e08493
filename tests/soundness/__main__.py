"""The long run of all the generators, which `make soundness` starts."""

import argparse
import os
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from tests.soundness.documents.verdicts import table
from tests.soundness.shards import GENERATORS, shard
from tests.soundness.statements import SECONDS

SHARDS = 20


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.soundness", description=__doc__)
    for name, (_, count) in GENERATORS.items():
        parser.add_argument(f"--{name}", type=int, default=count, help="in all the shards")
    parser.add_argument("--seconds", type=float, default=SECONDS, help="of CPU time for a search")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--shards", type=int, nargs="+", help=f"only these, of 0 to {SHARDS - 1}")
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    options = parser.parse_args()
    jobs = [
        (name, f"{options.seed}.{i}", -(-getattr(options, name) // SHARDS), options.seconds)
        for i in options.shards or range(SHARDS)
        for name in GENERATORS
        if getattr(options, name)
    ]
    counts, features, faults, blemishes = Counter(), Counter(), 0, 0
    os.environ["PYTHONHASHSEED"] = "0"
    with ThreadPoolExecutor(options.cores) as threads:
        for job, tally in zip(jobs, threads.map(lambda job: shard(*job), jobs), strict=True):
            notes = [*(f"WRONG: {fault}" for fault in tally.faults), *tally.blemishes]
            print(f"{job[0]}, seed {job[1]}", *notes, sep="\n  ", flush=True)
            counts.update(tally.counts)
            features.update(tally.features)
            faults, blemishes = faults + len(tally.faults), blemishes + len(tally.blemishes)
    if features:
        print(table(features))
    totals = [("wrong verdicts", faults), ("crashes and refusals", blemishes)]
    print(*(f"{n:8} {what}" for what, n in (*sorted(counts.items()), *totals)), sep="\n")
    return bool(faults or blemishes)


if __name__ == "__main__":
    sys.exit(main())
