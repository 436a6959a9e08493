"""The verdicts are computed: they respond to a changed constant, exponent or hypothesis."""

from dataclasses import replace
from typing import NamedTuple

import pytest

from proofs_check.claims import Assumption, Claim, Use
from proofs_check.claims.citations import cited
from proofs_check.claims.results import with_repairs
from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.verdicts import judge, qualified
from proofs_check.paper.contents import PAPER
from proofs_check.paper.theorem4.suprema import pairs_ratio
from proofs_check.readers import intake
from proofs_check.runner.session import Session

GOOD = ("proved", "conditional")
KNOWN = PAPER.everything
PUBLIC = """
    sums.closed-form sums.recurrence minimax.exponents minimax.alpha-range table1.m2 table1.m3
    table1.m4 table1.m5 eq1 lemma1.i lemma1.ii lemma2 tau.at-least-2 eq2 proposition1 theorem1
    geometric.fits geometric.constants theorem2 geometric.worst-case minimax.go-for-broke
    minimax.exploration minimax.fits minimax.log-factor theorem3 minimax.switches theorem4.excess
    theorem4.ratio theorem4.maximum propositionA1 lemmaA1 lemmaB1.fixed lemmaB1.maximal lemmaB2
    lemmaB3 lemmaB4.lower lemmaB4.upper section6.arithmetic-flat section6.minimax-best
    section6.beats-ucb2 section6.student section6.ucb2-batches section2.minimax-rate
    section4.benchmark
"""


class Change(NamedTuple):
    """`old` becomes `new` in the statement, hypotheses and definitions of the claim `id`."""

    id: str
    old: str
    new: str
    #: A point or family to try, as "x = 1; y = 2", where the search needs one.
    witness: str = ""
    growth: str | None = None

    def __str__(self):
        return f"{self.id}: {self.old} -> {self.new}"

    def applied(self):
        claim = KNOWN[self.id]
        states, given, define = (
            [text.replace(self.old, self.new) for text in texts]
            for texts in ([claim.states], claim.given, claim.define)
        )
        changed = replace(claim, states=states[0], given=given, define=define)
        assert intake.entry(changed) != intake.entry(claim), f"{self.id} has no {self.old!r}"
        if isinstance(claim, Assumption):
            return changed
        point = dict(pair.split(" = ") for pair in self.witness.split("; ") if pair)
        return replace(changed, repair=None, witness=point or None, growth=self.growth)


FALSE = [
    Change("sums.closed-form", "2 - 2^(-k)", "2 - 2^(1 - k)", "k = 1"),
    Change("sums.recurrence", "k >= -1", "k >= -2"),
    Change("minimax.alpha-range", "< 1/4", "< 6/25"),
    Change("table1.m2", "<~ T^(2/3)", "<~ T^(1/2)", "T = 4*n^6", "n/2"),
    Change("theorem3.horizons", "1.3*10^10", "1.4*10^10", "T = 133*10^8; M = 2"),
    Change("lemma1.i.radii", "4*radius", "3*radius"),
    Change("lemma1.ii.inclusion", "Delta > 0", "Delta > -1"),
    Change("tau.at-least-2", "tau >= 2", "tau >= 3"),
    Change("eq2.repair", "+ 1", "+ 1/2", "T = 430; Delta = 9/10; tau = 317"),
    Change("proposition1.nine", "p <= 4*n/T", "p <= 5*n/T"),
    Change(
        "theorem1.next-look",
        "tau + T/M",
        "tau + T/M/4",
        "T = 430; M = 5; K = 43; t(j) = 86*j; Delta = 9/10; tau = 317; m = 4",
    ),
    Change("arithmetic.optimal-rate", "T/2 <= M", "2 <= M", "T = n^2; M = 2; Delta = 1", "n"),
    Change("geometric.fits.repair", "2^(M*(M - 1))", "2^M", "T = 10^4; M = 6"),
    Change("theorem2.lemma-applies", "2*(T/log(T))", "(T/log(T))", "T = 100; M = 2"),
    Change("minimax.go-for-broke", "/8", "/16"),
    Change("minimax.log-factor.repair", "180^(1/4)", "5/2", "T = 10^50; M = 4"),
    Change("theorem3.go-for-broke", "<= 16*a", "<= 15*a", "T = 100; t = 8; Delta = 1; a = 3.8"),
    Change("theorem3.optimal-rate", "M >= log(log(T))/log(2)", "M >= 2", "T = n^6; M = 2", "n/2"),
    Change(
        "theorem4.ratio.rate",
        "t(1)/4 <= B",
        "0 <= B",
        "T = 2*n^2; M = 2; t(j) = n^2*j; B = 1",
        "n",
    ),
    Change("theorem4.excess.gap-one.repair", "t(1)/4", "t(1)/2", "T = 20; M = 2; t(j) = 10*j"),
    Change("propositionA1.worse-setup", "(x1 + y1)/2", "x1 + y1"),
    Change("lemmaB1.maximal.term", "/(4*w)", "/(8*w)"),
    Change("lemmaB1.fixed.example", "sqrt(2)", "sqrt(3)"),
    Change("lemmaB2", "(32*a", "(a", "T = 100; M = 2; a = 10; Delta = 1"),
    Change("lemmaB3.room", ">= 15", ">= 16", "a = 1; b = 15; M = 4; k = 1"),
    Change("lemmaB3.ratio-range", "3*z", "2*z", "a = 16; b = 128; M = 4; k = 0"),
    Change("lemmaB4.upper", "log(4*T)/6", "4*log(4*T)", "T = 10^4; M = 5"),
    Change("lemmaB4.upper.constant", "2250", "1500", "T = 10^21; M = 3"),
]
ILL_POSED = [
    Change("minimax.alpha-range", "M >= 2", "M == 0"),
    Change("lemma1.i.radii", "2 <= t <= T", "2 <= t <= 3*T", "t = 6; T = 2"),
    Change("lemmaB2", "Delta > 0", "Delta >= 0", "T = 100; M = 2; a = 10; Delta = 0"),
    Change("lemmaB3.room", "0 <= k <= M - 1", "M <= k <= M - 1"),
]
#: Changes to a statement about the model, or to a constant with no exact witness within reach.
UNSUPPORTED = [
    Change("eq1", "4*n/T", "2*n/T"),
    Change("lemma1.i", "Delta >= detectable(t)", "Delta >= detectable(t)/2"),
    Change("lemma2", "/16", "/4"),
    Change("proposition1", "9*t(m)", "t(m)/4"),
    Change("theorem1", "Delta*T/M + ", ""),
    Change("theorem2", "(T/log(T))^(1/M)*blog", "blog"),
    Change("theorem3", "T^(1/(2 - 2^(1 - M)))*log(T", "T^(1/2)*log(T"),
    Change("lemmaA1", "exp(-KL(A))/2", "exp(-KL(A))"),
    Change("lemmaB1.maximal.repair", "(delta)", "(delta/2)"),
]
#: A weaker assumption, and a claim whose proof or refutation needs the full one.
WEAKER = [
    (Change("assume.pooled-rewards", "Delta/2", "Delta/4"), "lemma2.sharper"),
    (Change("assume.union-bound-miss", "2*P_outside", "3*P_outside"), "lemma1.i"),
    (Change("assume.centred-rewards", "c >= T", "c >= 2*T"), "eq1"),
    (Change("assume.regret-split", "t(k)/2 +", "2*t(k) +"), "aux.regret-detected"),
    (Change("assume.doob", "alpha*eta", "alpha*eta/2"), "lemmaB1.maximal.optimized.repair"),
    (Change("assume.one-coin", "p/2^n", "p/4^n"), "lemmaB1.fixed"),
    (Change("assume.tower-rule", "alpha^2/2", "alpha^2"), "lemmaB1.maximal.moments.repair"),
    (Change("assume.bretagnolle-huber", "-KL(A)", "-2*KL(A)"), "lemmaA1"),
    (Change("assume.gaussian-divergence", "^2/2", "^2"), "propositionA1.divergence"),
    (Change("assume.one-switch-a-batch", "M) <= 1", "M) <= 2"), "aux.minimax-switches-so-far"),
    (Change("assume.regret-range", "<= T*Delta", "<= 2*T*Delta"), "propositionA1"),
]
#: A false claim, and a change that makes it true.
MENDED = [
    Change("proposition1.cases", "t(m) < M - 1 or t(m) ==", "m < M - 1 or m =="),
    Change("lemma1.ii.pulls", "2*t/T", "4*t/T"),
    Change("lemmaB4.upper.hypothesis", "log(2*T)/6", "log(5*T)/6"),
]


@pytest.fixture(scope="module")
def decided(paper_results):
    """All that the check decided, lemmas too, in the form that a Session keeps."""
    entries = {
        id: intake.entry(claim) | {"verdict": "assumed", "rests_on": [id], "cites": []}
        for id, claim in KNOWN.items()
        if isinstance(claim, Assumption)
    }
    certified = [r for r in with_repairs(paper_results) if r.certificate]
    entries |= {r.id: r.to_json() | {"repair": None} for r in certified}
    for lemma in (lemma for r in certified for lemma in r.certificate["lemmas"]):
        if lemma["id"] not in entries:
            rests_on = sorted({a for id in lemma["cites"] for a in entries[id]["rests_on"]})
            verdict = qualified("proved", rests_on)
            entries[lemma["id"]] = lemma | {
                "verdict": verdict,
                "rests_on": rests_on,
                "witness": None,
            }
    return entries


@pytest.fixture
def session(decided):
    session = Session(timeout=60)
    session.decided = dict(decided)
    return session


def again(session, claim):
    """Decide this claim afresh, from the lemmas that the session holds."""
    del session.decided[claim.id]
    session.decide([claim])
    return session.result(claim)


def assert_lost(session, id, change):
    """After the change, the kernel rejects the claim's certificate, and no other is found."""

    def replay():
        entry = session.decided[id]
        return judge(entry, {source: session.decided[source] for source in entry["cites"]})

    replay()
    changed = change.applied()
    session.decided[change.id] = session.decided[change.id] | intake.entry(changed)
    with pytest.raises(Rejected):
        replay()
    # A search for what does not follow uses all the time it has, so it gets little.
    session.timeout = 2
    assert again(session, changed if change.id == id else KNOWN[id]).verdict == "undecided"


@pytest.mark.slow
@pytest.mark.parametrize("change", FALSE, ids=str)
def test_a_false_statement_is_refuted(session, change):
    assert session.decided[change.id]["verdict"] == "proved"
    result = again(session, replace(change.applied(), proof=()))
    assert result.verdict == "refuted", result.detail


@pytest.mark.parametrize("change", ILL_POSED, ids=str)
def test_an_undefined_or_empty_statement_is_ill_posed(session, change):
    assert again(session, change.applied()).verdict == "ill-posed"


@pytest.mark.slow
@pytest.mark.parametrize("change", UNSUPPORTED, ids=str)
def test_a_stronger_statement_loses_its_proof(session, change):
    assert session.decided[change.id]["verdict"] == "conditional"
    assert_lost(session, change.id, change)


@pytest.mark.slow
@pytest.mark.parametrize(("change", "id"), WEAKER, ids=str)
def test_a_weaker_assumption_no_longer_gives_the_verdict(session, change, id):
    assert_lost(session, id, change)


@pytest.mark.slow
@pytest.mark.parametrize("id", ["proposition1", "theorem3", "lemmaB3", "propositionA1"])
def test_an_unchanged_claim_keeps_its_verdict(session, paper_results, id):
    assert again(session, KNOWN[id]).verdict == paper_results[id].verdict


def test_a_larger_lower_bound_is_refuted_by_figure_1s_policy(session):
    pairs = "T = 2*n^4; M = n^4; t(j) = 2*j; policy = 0"
    larger = Change("theorem4.ratio", "T^(1/M)", "T^(1/2)", pairs, "n/10^5").applied()
    result = again(session, replace(larger, proof=(), refutation=[Use(pairs_ratio)]))
    assert result.verdict == "refuted", result.detail
    assert "assume.regret-split" in result.rests_on


@pytest.mark.slow
@pytest.mark.parametrize("change", MENDED, ids=str)
def test_a_mended_statement_is_proved(session, change):
    printed = KNOWN[change.id]
    assert session.decided[change.id]["verdict"] == "refuted"
    # The old witness stays, as a hint that must no longer work.
    mended = replace(change.applied(), witness=printed.witness, example=printed.witness)
    assert again(session, mended).verdict == "proved"


def test_a_refuted_lemma_takes_its_user_down(session):
    halved = Change("lemmaB1.maximal.sum", "<= delta", "<= delta/2", "tau = 4; K = 2; delta = 1")
    assert again(session, halved.applied()).verdict == "refuted"
    user = again(session, KNOWN["lemmaB1.maximal.repair"])
    assert user.verdict == "undecided"
    assert halved.id in user.detail


def test_every_public_id_has_a_verdict(paper_results):
    assert [id for id in PUBLIC.split() if paper_results[id].verdict == "undecided"] == []


def test_only_section_6_is_left_to_experiment(paper_results):
    uncertified = {r.id.split(".")[0] for r in with_repairs(paper_results) if not r.certificate}
    assert uncertified == {"section6"}


def test_nothing_is_shown_from_a_claim_that_does_not_stand(decided):
    for id, entry in decided.items():
        # Both what the certificate cites and what the written steps cite.
        written = {source.id for source in cited(KNOWN[id])} & decided.keys()
        for source in {*entry["cites"], *written}:
            assert decided[source]["verdict"] in (*GOOD, "assumed"), (id, source)
            if source in entry["cites"]:
                assert set(decided[source]["rests_on"]) <= set(entry["rests_on"]), (id, source)
        if entry["verdict"] in GOOD:
            assert (entry["verdict"] == "conditional") == bool(entry["rests_on"]), id


def test_every_false_claim_has_a_witness_and_a_repair_that_stands(paper_results):
    false = [r for r in paper_results if r.verdict in ("refuted", "ill-posed")]
    assert false == [r for r in paper_results if r.repair is not None]
    for result in false:
        assert result.witness or result.certificate["kind"] == "empty", result.id
        assert result.repair.verdict in GOOD, result.id


def test_every_conditional_claim_holds_in_an_experiment(paper_results):
    for result in with_repairs(paper_results):
        if result.verdict == "conditional":
            assert result.evidence and result.evidence.holds, result.id


def test_uses_and_step_of_name_claims_of_the_paper():
    ids = {claim.id for claim in PAPER.claims}
    for claim in (c for c in PAPER.claims if isinstance(c, Claim)):
        assert {*claim.uses, claim.step_of} - {""} <= ids - {claim.id}, claim.id
