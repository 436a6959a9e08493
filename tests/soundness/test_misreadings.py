"""Faults of the readers, put back one at a time. The generator of documents must find each."""

import pytest

from proofs_check.readers.files import drafts, landing
from proofs_check.readers.latex import chains, choices, inputs, remarks, suprema, terms
from proofs_check.readers.typed import grammar, written
from tests.soundness.documents import verdicts
from tests.soundness.harness import in_process

_follow = inputs.Inputs.follow
PASSES, ACCUSED = "a false document passes", "a true document is accused"


def _the_last_chain(found, segment, joined, start=chains.Chains.start):
    chain = start(found, segment, joined)
    found._columns, chain.rival = {0: chain}, None
    return chain


FAULTS = {
    "relation_in_a_side_note": (chains.Chains, "start", _the_last_chain),
    "by_import": (
        inputs.Inputs,
        "follow",
        lambda self, token: "import" not in token.text and _follow(self, token),
    ),
    "supremum_over_a_fixed_name": (suprema.Pointwise, "_is_taken", lambda *_: False),
    "supremum_over_a_name_in_a_definition": (suprema.Pointwise, "_free_in", lambda _, t: t.free),
    "hypothesis_on_a_defined_name": (
        written.Read,
        "names",
        property(lambda read: written.names_of(read.term)),
    ),
    "forall_over_an_integer_name": (drafts, "over_integers", lambda formula, _: formula),
    "decimal_comma": (terms.Terms, "_without_commas", lambda _, text, __: text.replace(",", "")),
    "mixed_number": (grammar, "_is_a_mixed_number", lambda *_: False),
    "overlapping_cases": (choices, "exclusive", lambda *_: True),
    "condition_in_a_tag": (remarks, "of_an_aside", lambda _: None),
    "mark_above_its_hypothesis": (landing.Landing, "lands", lambda *_: True),
}


@pytest.mark.parametrize("feature", FAULTS)
def test_a_fault_that_is_put_back_is_found(feature, reopened):
    reopened.setattr(*FAULTS[feature])
    with in_process():
        assert verdicts.first_fault(30, [feature]).startswith((PASSES, ACCUSED, "only one"))
