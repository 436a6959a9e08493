"""Section 2.5: the announced bounds, and the count of switches."""

from proofs_check.paper.geometric import experiments


def test_the_second_bound_contradicts_theorem_4_and_its_repair_is_theorem_3(paper_results):
    result = paper_results["section2.minimax-rate"]
    assert result.verdict == "refuted"
    assert result.rests_on == paper_results["theorem4.maximum"].rests_on
    assert result.repair.statement == paper_results["theorem3"].statement


def test_the_first_bound_and_the_switches_stand(paper_results):
    for id in ("section2.adaptive-rate", "section2.switches"):
        assert paper_results[id].verdict == "conditional"


def test_the_experiment_rejects_a_constant_that_is_too_small():
    assert not experiments.few_switches(0.1).holds
