"""The ways to state a chain in a claims file. Each gives the text of `states`."""

import json

from tests.soundness.documents.chains import chain
from tests.soundness.documents.displays import line
from tests.soundness.documents.drafts import feature


def _plain(passage):
    links = chain(passage, passage.parts[0], false=passage.false)
    return " ".join([links[0].left.plain, *(f"{x.sign} {x.right.plain}" for x in links)])


@feature("display", offers="toml", weight=8)
def plain_claim(passage):
    return _plain(passage)


@feature("display", offers="toml latex", weight=3)
def latex_claim(passage):
    return f"${line(passage, chain(passage, passage.parts[0], false=passage.false))}$"


def _quantified(passage):
    part = passage.parts[0]
    (x,), (condition,) = part.values, part.given
    passage.printed.add("given")
    return f"forall({x}, implies({condition.plain}, {_plain(passage)}))"


@feature("display", needs="hypothesis", offers="toml", weight=3)
def forall(passage):
    return _quantified(passage)


@feature("display", needs="hypothesis", offers="toml", doubtful=True)
def forall_over_a_free_name(passage):
    """The hypothesis is on the free variable, and would make the lure true of the bound one."""
    _, stronger = passage.parts[0].stale
    text = _quantified(passage)
    passage.printed.clear()
    passage.parts[0].given = [stronger]
    return f"{text} and {stronger.plain}"


@feature("display", needs="integer setting", offers="toml", doubtful=True)
def forall_over_an_integer_name(passage):
    (n,) = passage.parts[0].integer
    return f"forall({n.plain}, {_plain(passage)})"


def table(header, keys, **texts):
    """The lines of a TOML table. A JSON string or list of strings is one in TOML too."""
    lists = {key: [text for other, text in keys if other == key] for key, _ in keys}
    return [header, *(f"{key} = {json.dumps(x)}" for key, x in (texts | lists).items()), ""]
