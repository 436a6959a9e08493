"""Writes the document that a seed gives, and shows what the product makes of it."""

import argparse
import sys
from pathlib import Path

from tests.soundness.documents.compose import compose
from tests.soundness.documents.verdicts import examine
from tests.soundness.harness import in_process
from tests.soundness.statements import Tally


def main():
    parser = argparse.ArgumentParser(
        prog="python -m tests.soundness.documents", description=__doc__
    )
    parser.add_argument("seed", help="as a fault's message gives it, such as by_import:1.0:17")
    parser.add_argument("folder", type=Path, nargs="?", help="where to keep its files")
    options = parser.parse_args()
    document, tally = compose(options.seed), Tally()
    if options.folder:
        document.write(options.folder)
    with in_process():
        examine(document, tally, seconds=2)
    notes = [*tally.faults, *tally.blemishes]
    print(*(notes or [document]), *sorted(tally.counts.keys() - {"documents"}), sep="\n")
    return bool(notes)


if __name__ == "__main__":
    sys.exit(main())
