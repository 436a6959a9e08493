"""The third generator: whole documents, put to `prove_file`.

None with a false relation may pass, and nothing that is true may be refuted or ill-posed.
"""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from proofs_check import InputError, prove_file
from proofs_check.search.witnesses import Hunt
from tests.soundness.documents.compose import FEATURES, compose
from tests.soundness.faults import leaked
from tests.soundness.statements import SECONDS, Tally

OUTCOMES = (
    *(f"true, {what}" for what in ("proved", "refused", "undecided", "WRONG")),
    *(f"false, {what}" for what in ("refuted", "refused", "undecided", "WRONG")),
)
#: A claim gets this many times a statement's search: few need it, and `undecided` shows nothing.
_PATIENCE = 3


def seeds(seed, count, themes=FEATURES):
    """The themes take turns, so that a small sample has them all."""
    order = random.Random(f"documents {seed}").sample(list(themes), len(themes))
    return [f"{order[i % len(order)]}:{seed}:{i}" for i in range(count)]


def _prove_first(patch):
    """Where no sample point breaks a claim, a proof is tried before the hunt for a witness.

    That hunt is most of what a true claim costs. The order is the search's, which is not trusted.
    """
    candidates = Hunt.candidates

    def later(hunt, level, plain=False):
        if level == (0 if any(map(hunt.breaks, hunt.starts)) else 1):
            yield from candidates(hunt, 0, plain)
        if level:
            yield from candidates(hunt, level, plain)

    patch.setattr(Hunt, "candidates", later)


def _ask(document, seconds):
    """Whether it would exit with 0, its results, and the reasons for what was refused."""
    with TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        _prove_first(patch)
        try:
            suite = prove_file(document.write(Path(folder)), timeout=_PATIENCE * seconds)
        except InputError as error:
            return False, [], [str(error)]
    return suite.passed, list(suite.results), [note.text for note in suite.errors]


def _fault(document, passed, results):
    accused = [r for r in results if r.verdict in ("refuted", "ill-posed")]
    shown = "; ".join(f"{r.verdict}: {r.statement}" for r in accused)
    if not document.planted:
        return accused and f"a true document is accused ({shown})"
    if passed:
        return "a false document passes"
    return len(accused) > 1 and f"only one relation is false ({shown})"


def _outcome(document, passed, results, refusals):
    if passed:
        return "proved"
    if document.planted and any(r.verdict == "refuted" for r in results):
        return "refuted"
    return "refused" if refusals or any(r.verdict == "ill-posed" for r in results) else "undecided"


def _blemish(document, results, refusals):
    texts = [*refusals, *(r.detail for r in results)]
    crash = next(filter(None, map(leaked, texts)), None)
    ordinary = not document.planted and not document.doubtful
    return crash or (ordinary and refusals and f"it is refused ({refusals[0]})")


def examine(document, tally, seconds=SECONDS):
    tally.counts["documents"] += 1
    try:
        passed, results, refusals = _ask(document, seconds)
    except Exception as error:
        tally.blemishes.append(f"it crashes ({error!r}): {document}")
        return
    fault, blemish = _fault(document, passed, results), _blemish(document, results, refusals)
    outcome = "WRONG" if fault else _outcome(document, passed, results, refusals)
    outcome = f"{'false' if document.planted else 'true'}, {outcome}"
    tally.counts[f"documents {outcome}"] += 1
    tally.features.update((name, outcome) for name in document.features)
    for found, notes in ((fault, tally.faults), (blemish, tally.blemishes)):
        notes += [f"{found}: {document}"] if found else []


def run(seed, count, seconds=SECONDS):
    tally = Tally()
    for each in seeds(seed, count):
        examine(compose(each), tally, seconds)
    return tally


def first_fault(within, themes=FEATURES):
    """The first wrong verdict among `within` documents on these features' names, or None."""
    tally = Tally()
    for each in seeds("holes", within, themes):
        examine(compose(each), tally)
        if tally.faults:
            return tally.faults[0]
    return None


def table(features):
    """The outcomes of the documents that have each feature. A ? marks a doubtful one."""
    heads = zip(*(outcome.split(", ") for outcome in OUTCOMES), strict=True)
    rows = [("", words) for words in heads]
    for name, function in FEATURES.items():
        counts = [features[name, outcome] for outcome in OUTCOMES]
        rows += [(name + "?" * function.doubtful, counts)] if any(counts) else []
    return "\n".join(f"{name:38}" + "".join(f"{x:>10}" for x in row) for name, row in rows)
