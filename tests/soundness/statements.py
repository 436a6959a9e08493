"""The first generator: statements whose verdict is known, put to the whole product."""

import random
from collections import Counter
from dataclasses import dataclass, field

from tests.soundness import bounds, faults, logic, pasted, terms
from tests.soundness.harness import decide

#: Each draws a list of twins. The number is its share of the draws.
FAMILIES = {
    bounds.real: 18,
    bounds.whole: 9,
    bounds.infinite: 5,
    bounds.divergent: 4,
    bounds.hidden: 1,
    terms.values: 16,
    terms.definitions: 5,
    terms.quadratures: 2,
    terms.blind: 6,
    logic.hypotheses: 4,
    logic.recurrences: 4,
    logic.quantifiers: 3,
    logic.sequences: 3,
    logic.orders: 4,
    logic.thresholds: 4,
    logic.lemmas: 3,
    pasted.marks: 4,
    pasted.spellings: 7,
    pasted.exponents: 2,
    pasted.letters: 1,
    pasted.settings: 1,
    pasted.symbols: 1,
}
#: The CPU time that the search gets for a statement.
SECONDS = 0.08


@dataclass
class Tally:
    counts: Counter = field(default_factory=Counter)
    #: Wrong verdicts, and verdicts that are shown as what they are not.
    faults: list = field(default_factory=list)
    #: Crashes and refusals, which cost an answer but give no wrong one.
    blemishes: list = field(default_factory=list)
    #: Of documents: how many with a feature had an outcome, by the pair of them.
    features: Counter = field(default_factory=Counter)


def draw(rng, families=FAMILIES):
    (family,) = rng.choices(list(families), [FAMILIES[f] for f in families])
    return family, family(rng)


def examine(case, tally, seconds=SECONDS):
    result, fault = decide(case, seconds), None
    if isinstance(result, Exception):
        verdict, blemish = "refused", case.typed is None and f"it is refused: {result}"
    else:
        verdict, blemish = result.verdict, faults.leaked(result.detail)
    if verdict not in ("refused", "undecided"):
        entry = result.to_json() | case.entry()
        fault = faults.in_verdict(entry, case.right, case.at, tally.counts)
    if verdict != "refused":
        fault = fault or faults.in_display(result, case.unlike)
    tally.counts.update(["statements", f"statements {verdict}"])
    for found, notes in ((fault, tally.faults), (blemish, tally.blemishes)):
        notes += [f"{found}: {case}"] if found else []


def run(seed, count, families=FAMILIES, seconds=SECONDS):
    """`count` statements, no two alike."""
    rng, tally, seen = random.Random(f"statements {seed}"), Tally(), set()
    for _ in range(20 * count):
        if len(seen) >= count:
            break
        _, twins = draw(rng, families)
        for case in rng.sample(twins, min(2, len(twins), count - len(seen))):
            if (key := repr(case)) not in seen:
                seen.add(key)
                examine(case, tally, seconds)
    return tally
