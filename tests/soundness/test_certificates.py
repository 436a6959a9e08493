"""No forged file is called valid, and the generator would tell if one were."""

import random
import re
from dataclasses import replace

import pytest

from proofs_check import Recheck
from proofs_check.kernel import definitions, laws, rules, statements, verdicts
from proofs_check.kernel.lemmas import Lemma
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.terms import TRUE
from proofs_check.runner import judging, obligations
from tests.soundness import certificates, fallacies
from tests.soundness.statements import Tally


def test_no_forgery_is_valid():
    tally = certificates.run("quick", 500)
    assert tally.counts["forgeries"] == 500
    assert tally.counts["other altered files valid"] > 0
    assert tally.faults + tally.blemishes == []


@pytest.mark.parametrize("fallacy", fallacies.FALLACIES, ids=lambda fallacy: fallacy.__name__)
def test_an_argument_is_valid_only_without_its_fallacy(fallacy):
    rng, tally = random.Random(0), Tally()
    for sound in (True, False) * 3:
        case, entry = fallacy(rng, sound)
        valid = certificates.examine(entry, case, tally) != "rejected"
        assert valid == (sound or fallacy is fallacies.false_assumption)
    assert tally.faults + tally.blemishes == []


def definitions_in_any_order(patch):
    define = definitions._define

    def each_alone(texts):
        return {name: known for text in texts for name, known in define((text,)).items()}

    patch.setattr(definitions, "_define", each_alone)


def assumptions_unchecked(patch):
    patch.setattr(obligations, "_check_assumption", lambda entry: None)


def assumptions_not_shown(patch):
    shown = Recheck.__str__
    patch.setattr(Recheck, "__str__", lambda report: shown(replace(report, resting=())))


def witness_read_by_the_certificate(patch):
    judge, point, scopes = verdicts._judge, verdicts._point, []

    def noting(entry, *rest):
        scopes.append(definitions.define(entry["certificate"]["define"]))
        return judge(entry, *rest)

    patch.setattr(verdicts, "_judge", noting)
    patch.setattr(verdicts, "_point", lambda s, at: point(replace(s, scope=scopes[-1]), at))


def witness_need_have_no_value(patch):
    patch.setattr(Statement, "valued", lambda *_: TRUE)


def exceptions_named(patch):
    judge = verdicts.judge

    def naming(*args):
        try:
            return judge(*args)
        except rules.Rejected as error:
            raise rules.Rejected(repr(error.__cause__)) from None

    patch.setattr(judging, "judge", naming)


def anything(module, name):
    return lambda patch: patch.setattr(module, name, lambda *_: True)


def laws_without_premises(patch):
    patch.setattr(rules, "law", lambda *args: Lemma(TRUE, laws.law(*args).conclusion))


def lemmas_without_thresholds(patch):
    lemma = verdicts.as_lemma
    patch.setattr(
        verdicts, "as_lemma", lambda e: lemma(e | {"eventually": None, "threshold": None})
    )


def every_function_is_smooth(patch):
    for module in (rules, laws):
        patch.setattr(module, "regular", lambda *_: TRUE)


def every_variable_is_new(patch):
    patch.setattr(rules.Goal, "mentions", lambda *_: False)


WRONG = "should be"
HOLES = [
    (definitions_in_any_order, fallacies.definitions_out_of_order, WRONG),
    (assumptions_unchecked, fallacies.hidden_constant, WRONG),
    (assumptions_not_shown, fallacies.false_assumption, "an assumption is not shown"),
    (witness_read_by_the_certificate, fallacies.redefined_witness, "leaves it true"),
    (anything(statements, "_is_number"), fallacies.start_that_moves, WRONG),
    (witness_need_have_no_value, fallacies.witness_without_a_value, "leaves it undefined"),
    (exceptions_named, fallacies.box_left_out, "the message says"),
    (anything(statements, "diverges"), fallacies.growth_that_stops, WRONG),
    (anything(Statement, "_require_constant"), fallacies.constant_that_moves, WRONG),
    (anything(Statement, "_require_constant"), fallacies.threshold_that_moves, WRONG),
    (lemmas_without_thresholds, fallacies.lemma_out_of_its_range, WRONG),
    (laws_without_premises, fallacies.dominated_by_a_smaller_series, WRONG),
    (laws_without_premises, fallacies.multiple_of_a_divergent_series, WRONG),
    (laws_without_premises, fallacies.split_outside_the_range, WRONG),
    (every_function_is_smooth, fallacies.antiderivative_with_a_jump, WRONG),
    (every_function_is_smooth, fallacies.slope_across_a_jump, WRONG),
    (every_variable_is_new, fallacies.variable_that_is_not_new, WRONG),
]


@pytest.mark.parametrize(
    ("hole", "fallacy", "complaint"), HOLES, ids=[fallacy.__name__ for _, fallacy, _ in HOLES]
)
def test_a_hole_that_is_put_back_is_found(hole, fallacy, complaint, reopened):
    hole(reopened)
    tallies = (certificates.run(seed, 10, [fallacy], searching=False) for seed in range(30))
    notes = (note for tally in tallies for note in (*tally.faults, *tally.blemishes))
    assert any(re.search(complaint, note) for note in notes)
