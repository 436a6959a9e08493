"""A whole document from a seed: a passage with one feature in each slot, and simpler ones."""

from dataclasses import dataclass

from tests.soundness.documents import (
    binders,
    claims_files,
    conditions,
    displays,
    hiding,
    hypotheses,
    inclusion,
    macros,
    marks,
    notation,
    settings,
)
from tests.soundness.documents.chains import added
from tests.soundness.documents.drafts import Draft, Passage

#: In the order in which they act on a passage.
SLOTS = ("part", "remark", "display", "keys", "mark", "hiding", "file")
_MODULES = (hypotheses, binders, notation, macros, conditions, displays, claims_files)
FEATURES = {
    name: function
    for module in (*_MODULES, settings, marks, hiding, inclusion)
    for name, function in vars(module).items()
    if hasattr(function, "slot")
}
#: Only a document's theme may be doubtful, so one refusal does not hide much else.
_SOUND = {
    slot: [f for f in FEATURES.values() if f.slot == slot and not f.doubtful] for slot in SLOTS
}
#: What a passage beside the main one does in the slots that reach beyond it.
_ASIDE = (settings.keys_under_the_mark, hiding.nothing_hidden, inclusion.in_the_main_file)


@dataclass(frozen=True)
class Document:
    seed: str
    main: str
    #: The text of each file, by its path.
    files: dict
    features: frozenset
    #: The false relation and where it fails, or None if all are true.
    planted: str | None

    @property
    def doubtful(self):
        return any(FEATURES[name].doubtful for name in self.features)

    def write(self, folder):
        """Gives the path of the main file."""
        for name, text in self.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        return folder / self.main

    def __str__(self):
        truth = f"false: {self.planted}" if self.planted else "true"
        files = (f"--- {name}\n{text}" for name, text in self.files.items())
        again = f"again: python -m tests.soundness.documents {self.seed} [FOLDER]"
        return "\n".join([f"document {self.seed} is {truth}", again, *files])


def _choose(draft, features):
    return draft.rng.choices(features, [f.weight for f in features])[0]


def _plan(draft, forced, wanted=frozenset()):
    """A feature for each slot, such that all go together, and what they offer."""
    while True:
        plan = {slot: _choose(draft, _SOUND[slot]) for slot in SLOTS} | {f.slot: f for f in forced}
        offers = set().union(*(f.offers for f in plan.values()))
        if wanted <= offers and all(f.needs <= offers for f in plan.values()):
            return plan, offers


def _part(draft, plan, offers):
    """The plan's part, to which an identity is sometimes added."""
    part = plan["part"](draft)
    alone = any(f.needs & {"hypothesis", "integer"} for f in plan.values())
    if "addend" in offers and not alone and draft.chance(0.3):
        fit = [f for f in _SOUND["part"] if "identity" in f.offers and f.needs <= offers]
        other = _choose(draft, fit)
        draft.features.append(other)
        return added(part, other(draft))
    return part


def _passage(draft, plan, offers, false):
    draft.features += plan.values()
    passage = Passage(draft, false, offers, [_part(draft, plan, offers)])
    plan["remark"](passage)
    formula = plan["display"](passage)
    above, keys = plan["keys"](passage)
    if "toml" in offers:
        return [*above, *claims_files.table("[[claim]]", keys, states=formula)]
    part = passage.parts[0]
    lines = [*part.before, *plan["mark"](passage, keys, formula), *part.after]
    return [*above, *plan["file"](passage, plan["hiding"](passage, lines)), ""]


def _source(draft, body):
    """The lines of a main LaTeX file. Its preamble may move to another file."""
    preamble = list(dict.fromkeys(draft.preamble))
    if preamble and draft.chance(0.2):
        path, line = draft.pick(("defs.tex", r"\input{defs}"), ("defs.sty", r"\usepackage{defs}"))
        draft.files[path], preamble = preamble, [line]
    start = [r"\documentclass{article}", r"\usepackage{amsmath, amssymb, amsthm, comment, xcolor}"]
    return [*start, *preamble, r"\begin{document}", *body, r"\end{document}"]


def compose(seed):
    """A seed is the name of a feature, the document's theme, then a colon and any text."""
    draft = Draft(seed)
    false = draft.chance(0.5)
    plan, offers = _plan(draft, [FEATURES[seed.partition(":")[0]]])
    kind = "toml" if "toml" in offers else "tex"
    # A passage that is skipped goes unnoticed only if another one is checked.
    aside = "skippable" in offers or draft.chance(0.1)
    false_aside = false and aside and draft.chance(0.15)
    passages = [_passage(draft, plan, offers, false and not false_aside)]
    if aside:
        passages.append(_passage(draft, *_plan(draft, _ASIDE, {kind}), false_aside))
        draft.rng.shuffle(passages)
    body = [*draft.top, *(line for lines in passages for line in lines)]
    main = f"main.{kind}"
    files = {main: body if kind == "toml" else _source(draft, body)} | draft.files
    texts = {name: "\n".join(lines) + "\n" for name, lines in files.items()}
    features = frozenset(f.__name__ for f in draft.features)
    return Document(seed, main, texts, features, draft.planted)
