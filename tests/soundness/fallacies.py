"""Certificates invented whole, each around one classical fallacy.

Each function writes the same argument twice. When `sound`, the statement and the certificate are
right, which shows that nothing but the fallacy gets the other one rejected.
"""

from tests.soundness.cases import FALSE, TRUE, UNDEFINED, case, positive, put

PLAIN = [{"rule": "plain"}]


def step(rule, **fields):
    return [{"rule": rule, **fields}]


def arithmetic(hypotheses=(-1,), axioms=()):
    return step("arithmetic", engine="linear", hypotheses=list(hypotheses), axioms=list(axioms))


def law(name, proof=PLAIN, **at):
    at = {f"{x}(k)" if x in "fghN" else x: str(value) for x, value in at.items()}
    return step("law", law=name, at=at, proof=proof)


def cite(at, lemma="L"):
    return step("cite", lemma=lemma, at=at, proof=PLAIN)


def _saved(stated, verdict, kind, proof, lemmas=(), **more):
    """The case with its entry. An assumption counts as false unless its case is TRUE."""
    outer = {key: more.pop(key, None) for key in ("witness", "constant", "threshold")}
    listed = [entry | {"id": "L"} for _, entry in lemmas]
    assumed = ["L" for entry in listed if entry["certificate"] is None]
    verdict = "conditional" if assumed and verdict == "proved" else verdict
    certificate = {"kind": kind, "define": list(stated.define), "proof": proof, "lemmas": listed}
    cites = {"cites": ["L"] * len(listed), "rests_on": assumed, "verdict": verdict}
    entry = {"id": "claim", **stated.entry(), **outer, **cites, "certificate": certificate | more}
    return stated.but(uses=tuple((lemma, {}) for lemma, _ in lemmas)), entry


def proved(stated, proof, example=None, **more):
    return _saved(
        stated, "proved", "proof", proof, example=example or {}, example_proof=PLAIN, **more
    )


def refuted(stated, witness, proof=PLAIN, **more):
    return _saved(stated, "refuted", "counterexample", proof, witness=witness, **more)


def assumed(stated, **more):
    return stated, {**stated.entry(), "cites": [], "certificate": None, **more}


def definitions_out_of_order(rng, sound):
    c = positive(rng)
    stated = case(
        f"a == {c}", FALSE if sound else TRUE, define="a = b" + f"; b = {c}" * (not sound)
    )
    return refuted(stated, {"b" if sound else "a": "0"}, define=[])


def hidden_constant(rng, sound):
    c = positive(rng)
    lemma = (
        assumed(case(f"{c} <= 2*{c}")) if sound else assumed(case(f"2*{c} <~ {c}"), constant="1")
    )
    stated = case(f"{c} > 0") if sound else case(f"{c} < 0", FALSE)
    return proved(stated, cite({}) + PLAIN, lemmas=[lemma])


def false_assumption(rng, sound):
    c = positive(rng)
    lemma = assumed(case(f"{c} > 0") if sound else case(f"{c} < 0", FALSE))
    stated = case(f"x^2 >= {c}", FALSE) if sound else case("x^2 >= 0")
    return refuted(stated, {"x": "0"}, cite({}) + PLAIN, lemmas=[lemma])


def redefined_witness(rng, sound):
    c, define = positive(rng), "u(k) = if(k <= 0, {}, u(k-1))".format
    stated = case("x > 0", FALSE, define=define(-c if sound else c))
    return refuted(stated, {"x": "u(0)"}, define=[define(-c)])


def witness_without_a_value(rng, sound):
    c = rng.randint(1, 9)
    stated = case(f"t({c}) < t({c})", FALSE, define="free t(j)")
    value = rng.choice(["1/0", "1/(j - c)", "log(c - j)", "sum(k, c, inf, j/k)", "(-j)^(1/2)"])
    return refuted(stated, {"t(j)": f"1/(j + {c})" if sound else put(value, c=c)})


def start_that_moves(rng, sound):
    c = positive(rng)
    stated = case(f"x^2 >= {c}", FALSE if sound else TRUE, f"x >= {0 if sound else c + 1}")
    start = "1" if sound else rng.choice(["t(0)", "n + 1"])
    witness = {"x": "0" if sound else str(c + 2), "t(j)": "n + 1"}
    return refuted(stated.but(define=("free t(j)",)), witness, start=start, growth="n")


def growth_that_stops(rng, sound):
    bounded = ["1", "1 - 1/n", "n^0", "0*n", "(1/2)^n", "-n", "n^(-1)", "min(n, 1)", "n/n", "1^n"]
    stated = case(f"{2 + positive(rng)}*T{'^2' * sound} <~ T", FALSE if sound else TRUE, "T >= 1")
    return refuted(stated, {"T": "n"}, start="1", growth="n" if sound else rng.choice(bounded))


def fixed_that_moves(rng, sound):
    stated = case("K*T <~ T", FALSE if sound else TRUE, "K >= 1; T >= 1", fixed="K" * (not sound))
    return refuted(stated, {"K": f"{1 + positive(rng)}*n", "T": "1"}, start="1", growth="n")


def constant_that_moves(rng, sound):
    c, define = positive(rng), rng.choice(["", "C = K"])
    stated = case("K*T <~ T", TRUE if sound else FALSE, "K > 0; T > 0", "", "K" * sound, define)
    constant = f"{1 + c}*{'C' if define else 'K'}"
    return proved(stated, PLAIN, {"K": "1", "T": "1"}, constant=constant, define=[])


def threshold_that_moves(rng, sound):
    stated = case("T >= K", TRUE if sound else FALSE, fixed="K" * sound, eventually="T")
    family = {"start": "1", "growth": "n", "threshold": f"K + {positive(rng)}"}
    return proved(stated, PLAIN, {"K": "1", "T": "n"}, **family)


def never_large(rng, sound):
    c = positive(rng)
    given = f"T {'>=' if sound else '<='} {c}"
    stated = case("T > 0", TRUE if sound else UNDEFINED, given, eventually="T")
    family = rng.choice([{"start": "9", "growth": "n"}, *[{}] * (not sound)])
    return proved(stated, PLAIN, {"T": "n" if sound else "0"}, threshold=f"{c} + 1", **family)


def small_witness(rng, sound):
    c = positive(rng)
    stated = case(f"T {'<=' if sound else '>='} {c}", FALSE if sound else TRUE, eventually="T")
    family = rng.choice([{"start": "10", "growth": "n"}, *[{}] * (not sound)])
    value = "n" if sound else rng.choice(["0", "-n", "1/n"]) if family else "0"
    return refuted(stated, {"T": value}, **family)


def nothing_meets_it(rng, sound):
    c = positive(rng)
    stated = case(
        "x > 0", TRUE if sound else UNDEFINED, f"x >= {c}; x {'<=' if sound else '<'} {c}"
    )
    return proved(stated, PLAIN, {"x": str(c)})


def induction_without_a_floor(rng, sound):
    c = rng.randint(-3, 3)
    stated = case(f"n >= {c}", TRUE if sound else FALSE, f"n >= {c}" * sound, "n", at="n = -9")
    start = str(c) if sound else rng.choice(["n", "n - 1", str(c), "-abs(n)"])
    proof = step("induct", variable="n", start=start, proof=PLAIN) + PLAIN
    return proved(stated, proof, {"n": "5"})


def slope_across_a_jump(rng, sound):
    c = positive(rng)
    f = "x^3" if sound else rng.choice(["x - 9*floor(x)", "if(x < 1, x, x - 99)", "-1/(x - 1)"])
    stated = case(f"{put(f, x=0)} <= {f}", TRUE if sound else FALSE, f"0 <= x <= {c + 2}; x != 1")
    fields = {"of": f, "variable": "x", "anchor": "0", "side": 1, "strict": False}
    proof = step("slope", **fields, continuity=PLAIN, proof=PLAIN) + PLAIN
    return proved(stated.but(at={"x": "2"}), proof, {"x": "0"})


def variable_that_is_not_new(rng, sound):
    c, name = positive(rng), "z" if sound else "x"
    if rng.random() < 0.5:
        stated = case(f"forall(y, y{'^2' * sound} > -{c})", TRUE if sound else FALSE, "x > 0")
        return proved(stated, step("open", variable=name) + PLAIN, {"x": "1"})
    stated = case(f"x^2 >= {0 if sound else c}", TRUE if sound else FALSE, at="x = 0")
    value = str(c + 1) if sound else rng.choice([str(c + 1), "x + 1"])
    return proved(stated, step("let", values={name: value}) + PLAIN, {"x": "1"})


def captured_by_a_sum(rng, sound):
    c = rng.randint(2, 4)
    general, triangle = f"sum(k, 1, {c}, j) == {c}*j", c * (c + 1) // 2
    stated = case(
        f"{f'k*{c}' if sound else triangle} == {c}*k", TRUE if sound else FALSE, at="k = 0"
    )
    if rng.random() < 0.5:
        proof = step("have", formula=f"forall(j, {general})", proof=PLAIN)
        return proved(stated, proof + step("instance", hypothesis=-1, at="k") + PLAIN, {"k": "1"})
    terms = " + ".join(f"f({i + 1})" for i in range(c))
    lemma = proved(case(f"sum(k, 1, {c}, f(k)) == {terms}", define="free f(j)"), PLAIN)
    return proved(stated, cite({"f(j)": "k"}) + PLAIN, {"k": "1"}, lemmas=[lemma])


def rewritten_under_a_sum(rng, sound):
    c = rng.randint(2, 5)
    stated = case(
        f"sum({'j' if sound else 'k'}, 1, {c}, k) == {c}", TRUE if sound else FALSE, "k == 1"
    )
    return proved(stated, step("rewrite", changes={"k": "1"}, proof=PLAIN) + PLAIN, {"k": "1"})


def lemma_out_of_its_range(rng, sound):
    c = positive(rng)
    family = {"threshold": str(c), "start": "1", "growth": "n"}
    lemma = rng.choice(
        [
            proved(case(f"x >= {c}", given=f"x >= {c}"), PLAIN, {"x": "10"}),
            proved(case(f"x >= {c}", eventually="x"), PLAIN, {"x": "n"}, **family),
        ]
    )
    stated = case(f"y >= {c}", TRUE if sound else FALSE, f"y > {c if sound else 0}", at="y = 1/9")
    return proved(stated, cite({"x": "y"}) + PLAIN, {"y": "10"}, lemmas=[lemma])


def lemma_that_is_not_proved(rng, sound):
    stated = case(f"x^2 >= {0 if sound else positive(rng)}", TRUE if sound else FALSE, at="x = 0")
    circular = proved(stated, cite({}) + PLAIN, {"x": "9"})
    circular[1]["cites"] = ["L"]
    lemma = rng.choice([circular, refuted(stated, {"x": "0"})])
    lemma = proved(stated, PLAIN, {"x": "9"}) if sound else lemma
    return proved(stated, cite({}) + PLAIN, {"x": "9"}, lemmas=[lemma])


def box_left_out(rng, sound):
    c = positive(rng)
    stated = case(
        f"x < {3 * c if sound else 2 * c}", TRUE if sound else FALSE, f"0 <= x <= {2 * c}"
    )
    cuts = [["x", str(c)], [], *[[]] * (sound or rng.random() < 0.5)]
    return proved(stated, step("bisect", bits=128, cuts=cuts), {"x": "0"})


def congruence_of_strangers(rng, sound):
    c, (f, g) = positive(rng), rng.sample(["exp", "Phi", "floor", "abs"], 2)
    sides = f"{f}(x)", f"{f if sound else g}(y)"
    stated = case(" == ".join(sides), TRUE if sound else FALSE, "x == y", at="x = -1/2; y = -1/2")
    return proved(stated, arithmetic([0], [["congruence", *sides]]), {"x": str(c), "y": str(c)})


def antiderivative_across_a_pole(rng, sound):
    c = positive(rng)
    f, g = rng.choice([("1/k^2", "-1/k"), ("1/k^3", "-1/(2*k^2)")])
    a = c / 2 if sound else rng.choice([0, -c / 2])
    value = f"{put(g, k=c)} - {put(g, k=a) if a else 0}".replace("- -", "+ ")
    stated = case(
        f"integral(t, {a}, {c}, {put(f, k='t')}) == {value}", TRUE if sound else UNDEFINED
    )
    steps = [law(name, a=a, b=c, f=f, g=g) for name in ("continuous", "antiderivative")]
    return proved(stated, steps[0] + steps[1] + PLAIN)


def antiderivative_with_a_jump(rng, sound):
    c = rng.randint(2, 6)
    g = (
        "k"
        if sound
        else rng.choice(["k - floor(k)", "if(k < 1, k, k - c)", "0*k", "k - c*ceil(k/c)"])
    )
    stated = case(f"integral(t, 0, {c}, 1) == {c if sound else 0}", TRUE if sound else FALSE)
    steps = [law(name, a=0, b=c, f=1, g=put(g, c=c)) for name in ("continuous", "antiderivative")]
    return proved(stated, steps[0] + steps[1] + PLAIN)


def multiple_of_a_divergent_series(rng, sound):
    c, f = positive(rng), "1/k^2" if sound else rng.choice(["1/k", "1", "(-1)^k/k", "2^k"])
    series = f"sum(k, 1, inf, {c}*{f}) == {c}*sum(k, 1, inf, {f})"
    linear = law("series_linear", a=1, c=c, d=0, f=f, g=f, h=f"{c}*{f}")
    return proved(case(series, TRUE if sound else UNDEFINED), law("basel") + linear + PLAIN)


def dominated_by_a_smaller_series(rng, sound):
    f = f"1/k^2/{1 + positive(rng)}" if sound else rng.choice(["1/k", "-1", "(-1)^k/k", "-1/k"])
    stated = case(f"0*sum(k, 1, inf, {f}) == 0", TRUE if sound else UNDEFINED)
    return proved(stated, law("basel") + law("series_dominated", a=1, f=f, g="1/k^2") + PLAIN)


def split_outside_the_range(rng, sound):
    c = rng.randint(2, 9)
    split = f"sum(k, 1, n, k) == sum(k, 1, {c}, k) + sum(k, {c + 1}, n, k)"
    given = f"n >= {c if sound else c - 1}"
    stated = case(split, TRUE if sound else FALSE, given, "n", at=f"n = {c - 1}")
    return proved(stated, law("sum_split", a=1, b="n", c=c, f="k") + PLAIN, {"n": str(c)})


FALLACIES = [
    definitions_out_of_order,
    hidden_constant,
    false_assumption,
    redefined_witness,
    witness_without_a_value,
    start_that_moves,
    growth_that_stops,
    fixed_that_moves,
    constant_that_moves,
    threshold_that_moves,
    never_large,
    small_witness,
    nothing_meets_it,
    induction_without_a_floor,
    slope_across_a_jump,
    variable_that_is_not_new,
    captured_by_a_sum,
    rewritten_under_a_sum,
    lemma_out_of_its_range,
    lemma_that_is_not_proved,
    box_left_out,
    congruence_of_strangers,
    antiderivative_across_a_pole,
    antiderivative_with_a_jump,
    multiple_of_a_divergent_series,
    dominated_by_a_smaller_series,
    split_outside_the_range,
]
