"""No statement gets a wrong verdict, and the generator would tell if one did."""

import itertools
import random
import re
from dataclasses import replace

import pytest

from proofs_check import Result
from proofs_check.kernel import calculus, syntax
from proofs_check.kernel import statements as kernel_statements
from proofs_check.kernel.context import Context
from proofs_check.kernel.terms import FALSE, TRUE
from proofs_check.readers import formulas
from proofs_check.search.scout import Scout
from proofs_check.typeset import layout
from tests.soundness import bounds, logic, pasted, statements, terms
from tests.soundness.oracle import standing


@pytest.mark.parametrize("family", statements.FAMILIES, ids=lambda family: family.__name__)
def test_no_verdict_is_wrong(family):
    tally = statements.run("quick", 2, [family])
    assert tally.counts["statements"] == 2
    assert tally.faults + tally.blemishes == []


@pytest.mark.parametrize("family", statements.FAMILIES, ids=lambda family: family.__name__)
def test_the_oracle_agrees_with_what_each_case_is_built_to_be(family):
    agreed = {"proved": "true", "conditional": "true", "refuted": "false", "ill-posed": "undefined"}
    for case in family(random.Random(0)):
        found = standing(case.entry(), case.at)
        assert found in {"unsure", "defined", "outside", *map(agreed.get, case.right)}, case


def raised_marks_one_by_one(patch):
    read = syntax.parse

    def raised(parser):
        parser.position += 1
        return read(re.sub(r"(?<=\d)([-+]\d+)", r"^(\1)", parser.tokens[parser.position - 1][1]))

    patch.setattr(syntax._Parser, "raised", raised)


def a_power_of_the_exponent(patch):
    raised = syntax._Parser.raised

    def further(parser):
        if parser.tokens[parser.position + 1][1] != "^":
            return raised(parser)
        parser.position += 2
        return syntax.parse(parser.tokens[parser.position - 2][1]) ** parser.power()

    patch.setattr(syntax._Parser, "raised", further)


def letters_merged(patch):
    patch.setattr(kernel_statements, "check_spellings", lambda texts: None)


def every_series_converges(patch):
    patch.setattr(calculus, "converges", lambda ranged: TRUE)


def every_term_has_a_value(patch):
    patch.setattr(calculus, "own_condition", lambda term: TRUE)


def not_shown(key):
    def hole(patch):
        shown = Result.__str__
        patch.setattr(Result, "__str__", lambda result: shown(replace(result, **{key: ()})))

    hole.__name__ = f"{key}_not_shown"
    return hole


def index_always_n(patch):
    patch.setattr(
        Scout, "_named", lambda _, values, *pace: (values, kernel_statements.Family(*pace))
    )


def false_has_a_first_part(patch):
    learn = Context._learn
    patch.setattr(Context, "_learn", lambda self, h: h.args[0] if h is FALSE else learn(self, h))


def symbols_commute(patch):
    patch.setattr(formulas, "_check_symbols", lambda *values: None)


def digits_lowered(patch):
    named = layout.named
    patch.setattr(layout, "named", lambda x, plain: named(re.sub(r"^x(?=\d)", "x_", x), plain))


def sequences_like_variables(patch):
    patch.setattr(layout.Layout, "_name", lambda self, x: layout.named(x, self.plain))


#: A hole, the family that should find it, a pattern in the cases worth trying, and the complaint.
HOLES = [
    (raised_marks_one_by_one, pasted.exponents, "", "should be"),
    (a_power_of_the_exponent, pasted.exponents, "", "it is (false|refuted|proved)"),
    (letters_merged, pasted.letters, "", "it is proved"),
    (not_shown("integer"), logic.hypotheses, "", "`integer` is not shown"),
    (not_shown("define"), logic.hypotheses, r"f\(x", "`define` is not shown"),
    (not_shown("fixed"), logic.orders, "K", "`fixed` is not shown"),
    (digits_lowered, pasted.letters, "x1", "x1 and x_1 are typeset alike"),
    (sequences_like_variables, pasted.letters, "t_j", "t_j are typeset alike"),
    (index_always_n, logic.orders, "<~ n", "n is both a variable and the index"),
    (false_has_a_first_part, logic.hypotheses, "false", "broke down"),
    (symbols_commute, pasted.symbols, "Eq", "it is proved"),
    (every_series_converges, bounds.divergent, "ill-posed", "it is proved"),
    (every_term_has_a_value, terms.values, "!= 0.*ill-posed", "should be ill-posed"),
]


@pytest.mark.parametrize(
    ("hole", "family", "sign", "complaint"), HOLES, ids=[row[0].__name__ for row in HOLES]
)
def test_a_hole_that_is_put_back_is_found(hole, family, sign, complaint, reopened):
    hole(reopened)
    rng, tally = random.Random(0), statements.Tally()
    # Most draws have nothing to do with the hole, and are not worth a search.
    drawn = (case for _ in range(200) for case in family(rng) if re.search(sign, repr(case)))
    for case in itertools.islice(drawn, 30):
        statements.examine(case, tally, seconds=0.5)
        if any(re.search(complaint, note) for note in (*tally.faults, *tally.blemishes)):
            return
    pytest.fail("the generator missed it")
