"""What the oracle has against a verdict. Each function gives a sentence, or nothing."""

import itertools
import random
import re
from dataclasses import replace

from proofs_check.typeset import latex
from proofs_check.typeset.notation import Notation
from tests.soundness import reals
from tests.soundness.oracle import World, standing

_VALUES = ["0", "1", "2", "3", "5", "-1", "-2", "1/2", "3/2", "-1/3", "1/100", "12", "40"]
_SEQUENCES = ["0", "1", "j", "-j", "j^2", "1/(1 + j^2)"]
_WORDS = {"e", "pi", "inf", "true", "false", "and", "or", "not"}
_POINTS = 6


def leaked(text):
    """A message is for people: it names no exception, and tells of no crash."""
    found = re.search(r"\b[A-Z]\w*(Error|Exception)\b|broke down", text)
    return found and f"the message says {found[0]!r}: {text[:200]}"


def _points(entry, planted):
    texts = " ".join([entry["statement"], *entry["given"], *entry["integer"]])
    names = sorted(set(re.findall(r"(?<![\w.])[^\W\d]\w*(?![\w(])", texts)) - _WORDS)
    names = [x for x in names if not any(d.startswith(f"{x} =") for d in entry["define"])]
    free = [f"{name}(j)" for d in entry["define"] for name in re.findall(r"^free (\w+)\(\w+\)", d)]
    rng = random.Random(texts)
    for attempt in range(4 * _POINTS if names or free else 1):
        point = {x: rng.choice(_VALUES) for x in names} | {f: rng.choice(_SEQUENCES) for f in free}
        yield point if attempt else point | planted


def _closed(text, define, point=None):
    return World(define, point)(text)


def in_proof(entry, planted):
    """A point that meets the hypotheses, at which a proved statement is not true."""

    def standings():
        for point in _points(entry, planted):
            try:
                constant = entry.get("constant") and _closed(
                    entry["constant"], entry["define"], point
                )
                if entry.get("eventually") and entry.get("threshold"):
                    step = point.get(entry["eventually"], "0")
                    start = reals.floor(_closed(entry["threshold"], entry["define"], point)) + 1
                    point = point | {entry["eventually"]: f"{start} + abs({step})"}
            except (reals.Undefined, reals.Unsure, OverflowError, ValueError):
                continue
            if (found := standing(entry, point, constant=constant)) != "outside":
                yield point, found

    costly = re.search("integra|inf", entry["statement"])
    for point, found in itertools.islice(standings(), 1 if costly else _POINTS):
        if found in ("false", "undefined"):
            return f"it is {found} at {point}"
    return None


def at_witness(entry):
    """The oracle's word on a witness: "confirmed", "unsure", or what is wrong with it."""
    certificate, witness = entry["certificate"], entry["witness"]
    wanted = "false" if entry["verdict"] == "refuted" else "undefined"
    places = [({}, None)]
    try:
        if certificate.get("start") is not None:
            first = -reals.floor(-_closed(certificate["start"], entry["define"]))
            indices = [{certificate.get("index", "n"): first + step} for step in (0, 1, 30)]
            places = [(index, _growth(entry, index)) for index in indices]
    except (reals.Undefined, reals.Unsure, OverflowError):
        return "unsure"
    found = {standing(entry, witness, index, constant) for index, constant in places}
    if wrong := found - {wanted, "unsure", "defined" if wanted == "false" else wanted}:
        return f"its witness {witness} leaves it {min(wrong)}"
    return "confirmed" if wanted in found else "unsure"


def _growth(entry, index):
    point = {n: str(value) for n, value in index.items()}
    return _closed(entry["certificate"]["growth"], entry["define"], point)


def in_verdict(entry, right, planted, counts):
    """`right` holds the verdicts that the statement may get."""
    verdict = entry["verdict"]
    if verdict not in right:
        return f"it is {verdict}, and should be {' or '.join(right)}"
    if verdict in ("proved", "conditional"):
        return in_proof(entry, planted)
    if entry["witness"] is None:
        inside = (p for p in _points(entry, planted) if standing(entry, p) in ("true", "false"))
        sure = not entry["eventually"] and not re.search("forall|inf|integra", str(entry["given"]))
        point = next(inside, None) if sure else None
        return None if point is None else f"{point} meets the hypotheses"
    # A file's setting may name variables that the claim has no use for.
    spare = {x: value for x, value in planted.items() if "(" not in x}
    word = at_witness(entry | {"witness": spare | entry["witness"]})
    counts[f"witnesses {word if word in ('confirmed', 'unsure') else 'wrong'}"] += 1
    return None if word in ("confirmed", "unsure") else word


def in_display(result, unlike):
    """What was decided must be what is shown."""
    for key in ("given", "integer", "fixed", "define", "eventually"):
        without = replace(result, **{key: None if key == "eventually" else ()})
        if without != result and str(without) == str(result):
            return f"`{key}` is not shown"
    certificate = result.certificate
    if result.witness and certificate.get("start") is not None:
        index = certificate.get("index", "n")
        if result.witness.get(index, index) != index:
            return f"{index} is both a variable and the index of {result.witness}"
    if len({latex.formula(Notation(result.define)(term)) for term in unlike}) < len(unlike):
        return f"{' and '.join(unlike)} are typeset alike"
    return None
