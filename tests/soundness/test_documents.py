"""No whole document gets a wrong verdict, and the generator would tell if one did."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

from proofs_check import prove_file
from tests.soundness.documents import oracle, tree, verdicts
from tests.soundness.documents.compose import FEATURES, compose
from tests.soundness.documents.drafts import HALF, Draft, Part
from tests.soundness.documents.tree import Relation
from tests.soundness.harness import in_process
from tests.soundness.oracle import standing

SAMPLE = ("quick", 180)
X = tree.variable("x")


@pytest.fixture(scope="module")
def tally():
    with in_process():
        return verdicts.run(*SAMPLE)


def test_no_verdict_is_wrong(tally):
    assert not tally.faults, "\n".join(tally.faults)


def test_nothing_crashes_and_no_ordinary_document_is_refused(tally):
    assert not tally.blemishes, "\n".join(tally.blemishes)


@pytest.mark.parametrize("outcome", ["true, proved", "false, refuted"])
def test_most_documents_are_decided(tally, outcome):
    truth = f"documents {outcome.partition(',')[0]}"
    total = sum(n for what, n in tally.counts.items() if what.startswith(truth))
    assert tally.counts[f"documents {outcome}"] > total / 2


def test_the_sample_has_every_feature_and_is_half_false():
    documents = [compose(seed) for seed in verdicts.seeds(*SAMPLE)]
    assert set().union(*(d.features for d in documents)) == set(FEATURES)
    assert 0.4 < sum(bool(d.planted) for d in documents) / len(documents) < 0.6


def test_the_oracle_confirms_the_labels_of_many_documents():
    for seed in verdicts.seeds("labels", 10 * len(FEATURES)):
        compose(seed)


@pytest.mark.parametrize(
    ("term", "latex", "value"),
    [
        (7 - (X - 1), "7 - (x - 1)", 5),
        (2 * (X + 1) ** 2, "2 (x + 1)^2", 32),
        (2 * tree.term(Fraction(1, 3)), r"2 \cdot \frac{1}{3}", Fraction(2, 3)),
        (X * -2, r"x \cdot (-2)", -6),
        (tree.ranged("sum", "x", 1, 2, lambda k: k + X), r"\sum_{x=1}^{2} (x + x)", 9),
        (tree.ranged("product", "k", 2, X, lambda k: k), r"\prod_{k=2}^{x} k", 6),
        (tree.integral("t", 1, X, lambda t: t**3), r"\int_{1}^{x} t^3 \, dt", 20),
        (
            tree.extreme("min", "k", "= 1, 2", (1, 2), lambda k: X - k) + 1,
            r"\left(\min_{k = 1, 2} (x - k)\right) + 1",
            2,
        ),
        (
            tree.cases([(X, Relation(X, "<", 3))], 8),
            r"\begin{cases} x & x < 3 \\ 8 & \text{otherwise} \end{cases}",
            8,
        ),
    ],
)
def test_the_spelling_of_a_term_and_its_value_at_3(term, latex, value):
    assert (term.latex, term.value({"x": Fraction(3)})) == (latex, value)


PARTS = [name for name, f in FEATURES.items() if f.slot == "part"]
#: The oracle of the statements only estimates an integral.
PLAIN = [x for x in PARTS if not (FEATURES[x].needs or FEATURES[x].doubtful or "integral" in x)]


@pytest.mark.parametrize("name", PARTS)
def test_a_part_holds_everywhere_and_its_lure_does_not(name):
    for seed in range(5):
        part = FEATURES[name](Draft(seed))
        oracle.confirm_true(part.true, oracle.points(part))
        if part.lure:
            oracle.confirm_false(part.lure, oracle.points(part))


@pytest.mark.parametrize("name", PLAIN)
def test_the_oracle_of_the_statements_agrees_on_the_plain_spelling(name):
    part = FEATURES[name](Draft(0))
    keys = {key: [x.plain for x in getattr(part, key)] for key in ("define", "given", "integer")}
    for relation in filter(None, (part.true, part.lure)):
        for at in oracle.points(part):
            point = {x: str(value) for x, value in at.items()}
            found = standing(keys | {"statement": relation.plain}, point, constant=1000)
            assert found == ("true" if relation.value(at) else "false")


def test_a_wrong_label_stops_the_generator():
    part = Part(Relation(X**2, ">=", X), {"x": (0, HALF, 2)})
    with pytest.raises(oracle.GeneratorBug, match="fails at x = 1/2"):
        oracle.confirm_true(part.true, oracle.points(part))
    for keys in ({"integer": [X]}, {"given": [Relation(X, ">=", 1)]}):
        with pytest.raises(oracle.GeneratorBug, match="fails nowhere"):
            oracle.confirm_false(part.true, oracle.points(replace(part, **keys)))


@pytest.mark.parametrize(
    ("lost", "theme", "complaint"),
    [
        (r"% given: .*", "linear_bound", "a true document is accused"),
        (r"\\(input|include)\b.*", "by_input", "a false document passes"),
    ],
)
def test_a_reader_that_drops_lines_is_found(lost, theme, complaint, reopened):
    def forgetful(path, **options):
        path.write_text(re.sub(lost, "", path.read_text(encoding="utf-8")), encoding="utf-8")
        return prove_file(path, **options)

    reopened.setattr(verdicts, "prove_file", forgetful)
    fault = verdicts.first_fault(20, [theme])
    assert fault.startswith(complaint)
    seed = re.search(r"python -m tests.soundness.documents (\S+)", fault)[1]
    assert fault.endswith(str(compose(seed)))
