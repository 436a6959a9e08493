"""Ways to alter a saved entry: any field may be changed, taken from another entry, or invented."""

import difflib
import json
import re
from collections import defaultdict

from proofs_check.kernel.axioms import AXIOMS
from proofs_check.kernel.laws import LAWS
from tests.soundness import terms
from tests.soundness.cases import rational
from tests.soundness.fallacies import PLAIN, arithmetic, cite, law, step

_JUNK = [
    None,
    True,
    False,
    0,
    -1,
    2,
    10**6,
    0.5,
    "",
    "x",
    "1/0",
    "false",
    [],
    {},
    [[]],
    [{}],
    ["x"],
]
_TOKEN = re.compile(r"\d+(?:/\d+)?(?:e-?\d+)?|\w+|[<>=!]=|<~|\S")
_ALIKE = [
    ["<", "<=", "==", "!=", ">=", ">"],
    ["+", "-", "*", "/"],
    ["and", "or"],
    ["x", "y", "n", "k", "j", "T", "inf"],
    ["sum", "product", "integral", "summable", "integrable"],
    ["exp", "log", "sqrt", "abs", "floor", "ceil", "Phi", "factorial", "lambertw"],
    ["min", "max"],
    ["free", "quantity"],
]
_CHOICES = {
    "verdict": ["proved", "conditional", "refuted", "ill-posed"],
    "kind": ["proof", "counterexample", "undefined", "empty"],
    "engine": ["linear", "smt", "nlsat"],
    "law": list(LAWS),
    "side": [1, -1, 0],
    "strict": [True, False],
    "bits": [1, 128, 256],
    "heeded": [[], [0], [1], [0, 2], [1, 2, 3], list(range(1, 40, 2))],
    "hypothesis": [0, 1, 2, -1],
    "lemma": ["L", "claim", "claim-lemma"],
    "growth": ["n", "log(n)", "sqrt(n)/2", "1", "1/n", "n - n", "2^n", "-n", "T"],
}
_OPTIONAL = {
    "": ("witness", "constant", "threshold", "eventually"),
    "certificate": (
        *("start", "growth", "index", "values_proof", "example", "example_proof", "heeded"),
    ),
}


def copied(value):
    return json.loads(json.dumps(value))


def places(value, key=""):
    """Each field as (its holder, its index there, the key that it stands under)."""
    for index, part in value.items() if isinstance(value, dict) else enumerate(value):
        if index in ("detail", "evidence", "file", "line", "warnings"):
            continue
        name = index if isinstance(index, str) else f"{key}[]"
        yield value, index, name
        if isinstance(part, dict | list):
            yield from places(part, name)


def _reworded(value, changes):
    if isinstance(value, dict):
        return {key: _reworded(part, changes) for key, part in value.items()}
    if isinstance(value, list):
        return [_reworded(part, changes) for part in value]
    return _TOKEN.sub(lambda m: changes.get(m[0], m[0]), value) if isinstance(value, str) else value


def retargeted(entry, stated):
    """The entry for another statement, with the words that differ changed in its proof too."""
    old, new = (
        _TOKEN.findall(" ".join([e["statement"], *e["given"], *e["define"]]))
        for e in (entry, stated)
    )
    changes = {
        old[i]: " ".join(new[k:m])
        for op, i, j, k, m in difflib.SequenceMatcher(None, old, new).get_opcodes()
        if op == "replace" and j == i + 1
    }
    return _reworded(entry, changes) | stated


class Forger:
    def __init__(self, rng):
        self.rng, self.parts, self.names = rng, defaultdict(list), ["x"]

    def learn(self, entry):
        """Keep the parts of a valid entry, to splice them into others."""
        for holder, index, key in places(entry):
            self.parts[key] = [*self.parts[key][-60:], holder[index]]

    def alter(self, entry, spared=()):
        rng = self.rng
        self.names = sorted(set(re.findall(r"\b[a-zA-Z]\b", str(entry.get("statement")))) | {"n"})
        found = defaultdict(list)
        for holder, index, key in places(entry):
            found[key].append((holder, index))
            for name in _OPTIONAL.get(key, ()) if isinstance(holder[index], dict) else ():
                found[name].append((holder[index], name))
        for name in _OPTIONAL[""]:
            found[name].append((entry, name))
        # By key first, so that a rare field is altered as often as a common one.
        key = rng.choice([key for key in found if key.removesuffix("[]") not in spared])
        holder, index = rng.choice(found[key])
        old = holder.get(index) if isinstance(holder, dict) else holder[index]
        way = rng.random()
        if way < 0.06 and old is not None:
            del holder[index]
        elif way < 0.12:
            holder[index] = copied(rng.choice(_JUNK))
        elif way < 0.35 and self.parts[key]:
            holder[index] = copied(rng.choice(self.parts[key]))
        elif way < 0.65 and old and isinstance(old, str | list | dict):
            holder[index] = self.changed(old)
        else:
            holder[index] = copied(self.invented(key, old))

    def changed(self, old):
        rng = self.rng
        if isinstance(old, dict):
            key = rng.choice(list(old))
            return {self.changed(k) if k == key and k else k: v for k, v in old.items()}
        if isinstance(old, list):
            twice = [*old, copied(rng.choice(old))]
            return rng.choice([old[1:], old[:-1], old[::-1], twice])
        words = _TOKEN.findall(old) or [""]
        i = rng.randrange(len(words))
        alike = next((group for group in _ALIKE if words[i] in group), [rational(rng)])
        words[i] = str(rng.choice(alike))
        return " ".join(words)

    def number(self, *more):
        return terms.anything(self.rng, self.rng.choice([0, 0, 0, 1, 1, 2]), [*self.names, *more])

    def formula(self):
        relation = f"{self.number()} {self.rng.choice(_ALIKE[0])} {self.number()}"
        shapes = ["{}", "{}", "{}", "forall(k, {})", "not {}", "false", "integer({1})"]
        return self.rng.choice(shapes).replace("{}", relation).replace("{1}", self.number())

    def point(self):
        point = {x: self.number() for x in self.names if self.rng.random() < 0.7}
        return point | {f"{f}(j)": self.number("j") for f in "atf" if self.rng.random() < 0.15}

    def closing(self):
        rng = self.rng
        axioms = [self.axiom() for _ in range(rng.randrange(3))]
        cuts = [[rng.choice(self.names), str(rational(rng))], [], []][rng.choice([0, 2]) :]
        last = arithmetic(range(-rng.randrange(4), 0), axioms)
        return rng.choice([PLAIN, PLAIN, step("sign"), last, step("bisect", bits=128, cuts=cuts)])

    def axiom(self):
        name = self.rng.choice([*AXIOMS, "congruence", "unfold"])
        count = 2 if name == "congruence" or re.search(r"\bb\b", AXIOMS.get(name, "")) else 1
        return [name, *(self.number() for _ in range(count))]

    def opening(self):
        rng, x = self.rng, self.rng.choice([*self.names, "z"])
        values = {x: self.number() for x in "abcdk"} | {f: self.number("k", "k") for f in "fghN"}
        slope = {"side": rng.choice([1, -1]), "strict": rng.random() < 0.5, "continuity": PLAIN}
        return rng.choice(
            [
                lambda: law(rng.choice(_CHOICES["law"]), **values),
                lambda: cite(self.point(), rng.choice(_CHOICES["lemma"])),
                lambda: step("have", formula=self.formula(), proof=self.closing()),
                lambda: step("let", values={x: self.number()}),
                lambda: step("open", **rng.choice([{}, {"variable": x}])),
                lambda: step("instance", hypothesis=rng.randint(-1, 1), at=self.number()),
                lambda: step("rewrite", changes={self.number(): self.number()}, proof=PLAIN),
                lambda: step("keep", hypotheses=[rng.randint(-1, 1)]),
                lambda: step("induct", variable=x, start=self.number(), proof=PLAIN),
                lambda: step(
                    "slope",
                    of=self.number(),
                    variable=x,
                    anchor=self.number(),
                    proof=PLAIN,
                    **slope,
                ),
            ]
        )()

    def proof(self, old):
        rng = self.rng
        rest = old if isinstance(old, list) and rng.random() < 0.5 else self.closing()
        if rng.random() < 0.15:
            return step("cases", condition=self.formula(), then=rest, otherwise=self.closing())
        return self.opening() + rest if rng.random() < 0.8 else rest

    def invented(self, key, old):
        rng = self.rng
        if key in _CHOICES:
            return rng.choice(_CHOICES[key])
        if key.endswith(("proof", "then", "otherwise", "continuity", "proofs[]")):
            return self.proof(old)
        if isinstance(old, dict) and "rule" in old:
            return rng.choice([self.opening, self.closing])()[0]
        if key in ("statement", "given[]", "formula", "condition"):
            return self.formula()
        if key in ("variable", "index", "eventually", "integer[]", "fixed[]"):
            return rng.choice(self.names)
        if key in ("witness", "example", "values", "changes") or isinstance(old, dict):
            return self.point()
        lists = {
            "given": self.formula,
            "axioms": self.axiom,
            "define": lambda: rng.choice(["free t(j)", "quantity a(j)", f"x = {self.number()}"]),
            **dict.fromkeys(("integer", "fixed"), lambda: rng.choice(self.names)),
            **dict.fromkeys(("cites", "rests_on"), lambda: rng.choice(_CHOICES["lemma"])),
            "hypotheses": lambda: rng.randint(-2, 3),
        }
        if key in lists:
            return [*(old if isinstance(old, list) else []), lists[key]()]
        return self.number()
