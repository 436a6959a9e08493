"""Where a passage's keys stand. Each gives the lines above the passage, and the mark's own keys."""

from tests.soundness.documents.claims_files import table
from tests.soundness.documents.drafts import feature
from tests.soundness.documents.tree import Relation


def _texts(passage, keys):
    """Each value in LaTeX or in the plain language."""
    share = 0.7 if "tex" in passage.offers else 0.15
    return [
        (key, f"${x.latex}$" if not x.plain or passage.draft.chance(share) else x.plain)
        for key, x in keys
    ]


def comments(first, keys):
    return [first, *(f"% {key}: {text}" for key, text in keys)]


def _setting(passage, keys):
    if "toml" in passage.offers:
        return table("[setting]", _texts(passage, keys))
    other = ("given", Relation(passage.draft.variable(), ">", 0))
    return [*comments("% setting", _texts(passage, [*keys, other])), ""]


def _stale(passage):
    """A key that gives the wrong verdict if it is still in force."""
    part = passage.parts[0]
    key, x = part.stale
    if key == "given" and not passage.false:
        x = Relation(x.left, *(("<", -9) if x.sign == ">=" else (">", 9)))
    return key, x


@feature("keys", offers="own", weight=3)
def keys_under_the_mark(passage):
    return [], _texts(passage, passage.keys())


@feature("keys", offers="setting bare", weight=2)
def keys_in_the_setting(passage):
    setting = _setting(passage, passage.keys())
    if "toml" in passage.offers or passage.draft.chance(0.5):
        passage.draft.top += setting
        return [], []
    return setting, []


@feature("keys", offers="setting")
def keys_in_both(passage):
    keys = passage.keys()
    own = [pair for pair in keys if pair[0] == "given" and passage.draft.chance(0.5)]
    passage.draft.top += _setting(passage, [pair for pair in keys if pair not in own])
    return [], _texts(passage, own)


@feature("keys", needs="tex stale", offers="setting bare", weight=2)
def replaced_setting(passage):
    passage.draft.top += _setting(passage, [_stale(passage)])
    return _setting(passage, passage.keys()), []


@feature("keys", needs="tex stale")
def setting_further_down(passage):
    passage.parts[0].after += ["", *_setting(passage, [_stale(passage)])]
    return [], _texts(passage, passage.keys())


@feature("keys", needs="tex stale", doubtful=True)
def hidden_setting(passage):
    begin, end = passage.draft.pick((r"\iffalse", r"\fi"), (r"\begin{comment}", r"\end{comment}"))
    return [begin, *_setting(passage, [_stale(passage)]), end], _texts(passage, passage.keys())


@feature("keys", needs="hypothesis")
def keys_of_an_earlier_claim(passage):
    key, x = _stale(passage)
    keys, true = _texts(passage, [(key, x)]), Relation(x.left, "<", x.left + 1)
    if "toml" in passage.offers:
        earlier = table("[[claim]]", keys, states=true.plain)
    else:
        earlier = [*comments("% check", keys), rf"\[ {true.latex} \]", ""]
    return earlier, _texts(passage, passage.keys())
