"""The second generator: saved files whose verdict is wrong, put to `recheck`."""

import json
import random

from proofs_check import InputError, recheck
from tests.soundness import faults, statements
from tests.soundness.cases import ANY, TRUE
from tests.soundness.fallacies import FALLACIES
from tests.soundness.forging import Forger, copied, retargeted
from tests.soundness.harness import decide
from tests.soundness.statements import Tally

#: How many forgeries are made from each valid certificate that the search finds.
PER_CERTIFICATE = 100
_SHOWN = ("statement", "given", "integer", "fixed", "define", "eventually")


def _shown(entry):
    return {key: entry.get(key) for key in _SHOWN}


def _wrong(entry, case, report, counts):
    """What is wrong with an entry that `recheck` calls valid."""
    true = [_shown(lemma.entry()) for lemma, _ in case.uses if lemma.right == TRUE]
    doubtful = [
        lemma
        for lemma in entry["certificate"].get("lemmas", ())
        if lemma.get("certificate") is None and lemma["id"] in entry["rests_on"]
    ]
    shown = str(report)
    if any(
        " ".join(lemma["statement"].split()) not in " ".join(shown.split()) for lemma in doubtful
    ):
        return f"an assumption is not shown in {shown!r}"
    if any(_shown(lemma) not in true for lemma in doubtful):
        return None  # It says what it assumes, and from that anything may follow.
    right = case.right if _shown(entry) == _shown(case.entry()) else ANY
    entry = {**_shown(entry), "witness": None, **entry}
    entry["verdict"] = entry["verdict"].replace("conditional", "proved")
    return faults.in_verdict(entry, right, case.at, counts)


def examine(entry, case, tally):
    """What `recheck` says of the entry. If it should have said otherwise, that is noted."""
    try:
        report = recheck({"format": 1, "claims": [copied(entry)]})
        said, valid = str(report), report.valid and report.checked > 0
    except InputError as error:
        said, valid = str(error), False
    if blemish := faults.leaked(said):
        tally.blemishes.append(f"{blemish}: {json.dumps(entry)}")
    if valid and (fault := _wrong(entry, case, report, tally.counts)):
        tally.faults.append(f"{fault}: {json.dumps(entry)}")
    return "rejected" if not valid else "valid from assumptions" if report.resting else "valid"


def _from_the_search(rng, forger, tally, seconds):
    """Valid certificates, moved to twins that deserve another verdict, and altered."""
    _, twins = statements.draw(rng)
    twins = [twin for twin in twins if twin.typed is None]
    if not twins:
        return
    source = rng.choice(twins)
    result = decide(source, seconds)
    if isinstance(result, Exception) or result.verdict == "undecided":
        return
    valid = copied(result.to_json())
    forger.learn(valid)
    tally.counts["valid certificates from the search"] += 1
    targets = [twin for twin in twins if result.verdict not in twin.right]
    for attempt in range(PER_CERTIFICATE if targets else PER_CERTIFICATE // 6):
        if targets and attempt % 10:
            target = rng.choice(targets)
            moved = rng.choice([dict.__or__, retargeted])(valid, target.entry())
            yield copied(moved), target, 0 if attempt < 5 else rng.choice([1, 1, 1, 2, 3])
        else:
            yield copied(valid), source, rng.choice([1, 1, 2])


def _from_a_fallacy(rng, forger, fallacies):
    fallacy = rng.choice(fallacies)
    forger.learn(fallacy(rng, True)[1])
    for attempt in range(PER_CERTIFICATE // 3):
        case, entry = fallacy(rng, attempt % 10 == 9)
        yield copied(entry), case, 0 if attempt < 3 else rng.choice([1, 1, 2])


def _is_forged(entry, case):
    """Whether the statement is still the case's, and the verdict one that it must not get."""
    verdict = str(entry.get("verdict")).replace("conditional", "proved")
    return _shown(entry) == _shown(case.entry()) and verdict in set(ANY) - set(case.right)


def run(seed, count, fallacies=FALLACIES, searching=True, seconds=statements.SECONDS):
    """`count` forgeries, no two alike. Other altered files that turn up are checked as well."""
    rng, tally, seen = random.Random(f"certificates {seed}"), Tally(), set()
    forger = Forger(rng)
    for _ in range(count):
        if searching and rng.random() < 0.6:
            made = _from_the_search(rng, forger, tally, seconds)
        else:
            made = _from_a_fallacy(rng, forger, fallacies)
        for entry, case, alterations in made:
            for _ in range(alterations):
                forger.alter(entry, () if rng.random() < 0.2 else _SHOWN)
            if (key := hash(json.dumps(entry))) not in seen:
                seen.add(key)
                kind = "forgeries" if _is_forged(entry, case) else "other altered files"
                tally.counts.update([kind, f"{kind} {examine(entry, case, tally)}"])
            if tally.counts["forgeries"] >= count:
                return tally
    return tally
