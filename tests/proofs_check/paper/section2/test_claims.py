"""Section 2.5: the announced bounds, and the count of switches."""

import math

import bounds
from proofs_check.paper.geometric import experiments


def test_the_second_bound_contradicts_theorem_4_and_its_repair_is_theorem_3(paper_results):
    result = paper_results["section2.minimax-rate"]
    assert result.verdict == "refuted"
    assert result.rests_on == paper_results["theorem4.maximum"].rests_on
    assert result.repair.statement == paper_results["theorem3"].statement


def test_the_second_bound_is_too_small_already_with_log_log_batches(paper_results):
    assert paper_results["section2.log-log-batches"].verdict == "proved"
    for digits in (10, 100, 1000):
        T, log = 10**digits, digits * math.log(10)
        M = math.ceil(math.log2(1 + log**2))
        bound = bounds.evaluate(bounds.theorem3().bound, T=T, M=M)
        assert bound / 10 ** (digits // 2) < log ** (-1 / 7)


def test_the_first_bound_and_the_switches_stand(paper_results):
    for id in ("section2.adaptive-rate", "section2.switches"):
        assert paper_results[id].verdict == "conditional"


def test_the_experiment_rejects_a_constant_that_is_too_small():
    assert not experiments.few_switches(0.1).holds
