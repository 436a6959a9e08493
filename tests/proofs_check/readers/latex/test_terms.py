"""Formulas as papers write them: each has one reading, or is refused with its cause."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from proofs_check import Claim, InputError
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.readers import intake
from proofs_check.typeset import latex
from proofs_check.typeset.notation import Notation
from tests.proofs_check.typeset.formulas import DEFINE, FORMULAS, VALUES, value


def read(text, *given, define=()):
    return intake.entry(Claim("it", text, given=given, define=define))


def rows(table):
    return [tuple(part.strip() for part in row.split(" ⇒ ")) for row in table.strip().split("\n")]


READINGS = r"""
2xy^2z ⇒ 2*x*y^2*z
\frac12 x + \tfrac{a}{b}c + {a \over b+1} ⇒ 1/2*x + a/b*c + a/(b + 1)
a/b \cdot c - a/b/c + 1/{2x} ⇒ a/b*c - a/b/c + 1/(2*x)
a - (b - c) - -d ⇒ a - (b - c) - (-d)
\log T\log K + \log\log T + \log^2 T + \log_2 T ⇒ log(T)*log(K) + log(log(T)) + log(T)^2 + log2(T)
\ln(T)^2 + \log n/n + \log x^2 + \log_b(x)y ⇒ log(T)^2 + log(n)/n + log(x^2) + log(x, b)*y
\log\frac1\delta + \log{T} + \log{(1+x)}y ⇒ log(1/delta) + log(T) + log(1 + x)*y
e^{-x^2/2} + {\rm e}^x y + \exp\{-x\} + x^\frac12 ⇒ exp(-x^2/2) + exp(x)*y + exp(-x) + x^(1/2)
\left| x \right| + \big|y\big| + 2|x||y| ⇒ abs(x) + abs(y) + 2*abs(x)*abs(y)
||x|-|y|| ⇒ abs(abs(x) - abs(y))
\lfloor x\rfloor_2 + \Bigl\lceil x \Bigr\rceil^2 + \sqrt[4]{x} ⇒ even_floor(x) + ceil(x)^2 + x^(1/4)
\sqrt[3]{2} + \sqrt[3]{x} ⇒ 2^(1/3) + if(x >= 0, abs(x)^(1/3), -abs(x)^(1/3))
\sum_{1 \le k \le x} k ⇒ sum(k, 1, floor(x), k)
ab \wedge (c + 1) \wedge 2 ⇒ min(a*b, c + 1, 2)
1 \vee \log x ⇒ max(1, log(x))
\min\{a,b\} + \max\left(1,\frac12\right) + (x-1)_+ ⇒ min(a, b) + max(1, 1/2) + max(x - 1, 0)
\hat\mu_i + \widehat{\mu_i} + \delta' + \mu^\star ⇒ mu_hat_i + mu_hat_i + delta_prime + mu_star
\Delta_{\min} + x_\text{max} + {x_1}^2 + x^2_1 ⇒ Delta_min + x_max + x_1^2 + x_1^2
t_{k+1} + \mu^{(1)} + {R}_T + \mathrm{Reg} ⇒ t_k_plus_1 + mu_sup_1 + R_T + Reg
10\,000 + 1{,}000 + 2.5x + 3 \times 10^{-3} ⇒ 10000 + 1000 + 2.5*x + 3*10^(-3)
x(1-x) + n(n+1)/2 ⇒ x*(1 - x) + n*(n + 1)/2
\binom nk + {n \choose 2} + (n-k)!\,k! ⇒ binomial(n, k) + binomial(n, 2) + factorial(n - k)*factorial(k)
\operatorname{kl}(p \| q) + \Phi(x) + \mathrm{erf}(x) ⇒ kl(p, q) + Phi(x) + erf(x)
\mathbf{1}\{x \le y\} + \mathbb{1}_{\{x>0\}} ⇒ if(x <= y, 1, 0) + if(x > 0, 1, 0)
\begin{cases} 1, & \text{if } x > 0, \\ 2 & \text{otherwise.} \end{cases} ⇒ if(x > 0, 1, 2)
\underbrace{b + c}_{\text{bias}} + \textcolor{red}{x} + \boxed{y} ⇒ b + c + x + y
\sum_{t=1}^T \frac{1}{\sqrt t} + 1 ⇒ sum(t, 1, T, 1/sqrt(t)) + 1
\sum\limits_{0 < k < n} k + \sum_{t\in[T]} t ⇒ sum(k, 0 + 1, n - 1, k) + sum(t, 1, T, t)
\sum_{k \ge x/2} 2^{-k} ⇒ sum(k, ceil(x/2), inf, 2^(-k))
\sum_{i,j=1}^n ij ⇒ sum(i, 1, n, sum(j, 1, n, i*j))
\prod_{i=1}^n (1+x_i) + x_1 + x_{n+1} + x_{\max} ⇒ product(i, 1, n, 1 + x(i)) + x(1) + x(n + 1) + x_max
\int_0^\infty e^{-x^2}\,dx + \int_0^1 \frac{du}{1+u} ⇒ integral(x, 0, inf, exp(-x^2)) + integral(u, 0, 1, 1/(1 + u))
\int_0^1\int_0^x xy\,dy\,dx ⇒ integral(x, 0, 1, integral(y, 0, x, x*y))
\int_0^1 x {\rm d}x + x^{(1-\alpha)} ⇒ integral(x, 0, 1, x) + x^(1 - alpha)
\int_0^1 a d x \,\mathrm{d}x ⇒ integral(x, 0, 1, a*d*x)
\sum_{t \in \{1,\dots,T\}} t + \sum_{s=0,1,\ldots} 2^{-s} ⇒ sum(t, 1, T, t) + sum(s, 0, inf, 2^(-s))
\Sigma_{t=1}^{t=T} t + \Pi_{s=1}^T s ⇒ sum(t, 1, T, t) + product(s, 1, T, s)
\sum_{1 \le i < j \le n} ij ⇒ sum(i, 1, n, sum(j, i + 1, n, i*j))
\sum_{\substack{i=1 \\ i \ne j}}^n i ⇒ sum(i, 1, n, if(i != j, i, 0))
\prod_{i \in [n] : a_i > 0} a_i ⇒ product(i, 1, n, if(a(i) > 0, a(i), 1))
\sum_{t=1}^T w_i^{(t)} + w_i^{(T+1)} ⇒ sum(t, 1, T, w_sup(i, t)) + w_sup(i, T + 1)
\max_{x \in \{-1, a+b\}} x^2 + \underset{i=1,2}{\min}\, \mu_i ⇒ max((-1)^2, (a + b)^2) + min(mu(1), mu(2))
\operatorname*{max}\limits_{k=1,2} \{k, y\} ⇒ max(max(1, y), max(2, y))
\Big[x^2\Big]_a^b - \int_a^b x\,dx ⇒ (b^2 - a^2) - integral(x, a, b, x)
2\left. (1 + u) \right|_{u=0}^{y} + [x]_+^2 ⇒ 2*(1 + y - (1 + 0)) + max(x, 0)^2
1\{0 \le x < 1\} + 1_{x > 0, y > 0} ⇒ if(0 <= x, if(x < 1, 1, 0), 0) + if(x > 0, if(y > 0, 1, 0), 0)
\begin{cases} 1 & x > 0, \\ 2 & x < 0. \end{cases} ⇒ if(x > 0, 1, if(x < 0, 2, 1/0))
\left\{\begin{array}{ll} 1 & \mbox{if } x > 0 \\ 2 & \mbox{else} \end{array}\right. ⇒ if(x > 0, 1, 2)
\log^+(x) + \hat\mu_{1:n} + x^{\textcolor{red}{1+}y} ⇒ log(max(1, x)) + mu_hat_1_to_n + x^(1 + y)
\max_{m \in \{k, 2\}} \sum_{k=1}^2 mk ⇒ max(sum(k_1, 1, 2, k*k_1), sum(k, 1, 2, 2*k))
c + c(KT)^{1/3} ⇒ c + c*(K*T)^(1/3)
"""  # noqa: E501
REFUSALS = r"""
1/2x ⇒ 1/(2*x) or (1/2)*x
\log T \Delta ⇒ log(T*Delta) or log(T)*Delta
\log 1/\delta ⇒ log(1/delta) or log(1)/delta
\log(1+x)^2 ⇒ log((1 + x)^2) or log(1 + x)^2
a \wedge b + c ⇒ nearest terms
a \wedge b \vee c ⇒ nearest terms
2\frac12 ⇒ 2 + 1/2 or 2*1/2
2^10 ⇒ add braces
2 3 ⇒ one number
2{a+b} ⇒ braces are not printed
{ab}^2 ⇒ braces are not printed
c - {a+b} ⇒ as it is printed
\frac{a}{b}^2 ⇒ numerator
|2|x|-1| ⇒ |a*|b|*c|
||x|| ⇒ a norm
\|x\| ⇒ vectors
\mathbf{x} ⇒ vectors
f(x) ⇒ f*(x) or a function
g(x+1) ⇒ or a function
x + x(y) ⇒ or a function
f^2(x) ⇒ or a function
E_1^t[X+1] ⇒ expectations
\mathbb{P}(X > 1) ⇒ probabilities
\mathcal{O}(T) ⇒ \lesssim
\log^{-1} x ⇒ inverse
x^{(t+1)} ⇒ a counter
x^{(2k)} ⇒ a counter
x^+ ⇒ positive
\frac{d}{dx} x ⇒ a derivative
log(x) ⇒ write \log
\sin x ⇒ \sin is outside
1 + \dots + n ⇒ dots
[n] ⇒ a set
\left[\frac n2\right] ⇒ a rounding
x \wedge y \le 1 ⇒ two statements
\int_0^1 x \,\mathrm{d}F(x) ⇒ a measure
\int_0^1 x \,d\mu ⇒ a measure
n!! ⇒ factorial
\epsilon + \varepsilon ⇒ two variables
\mu_* + \mu^* ⇒ both be named mu_star
\sum_t a_t ⇒ both limits
\sum_{t=1}^T a_t + b_t ⇒ takes in b_t
\sum_{t=1}^T x^{(t,i)} ⇒ lower the index
\sum_{t=1}^T p_i^t ⇒ its value in round t
\sum_{i < j \le n} ij ⇒ over two
\sum_{k=0,2,\dots,n} k ⇒ several runs
c + c(x_1)^2 ⇒ or a function
\log_+(x) ⇒ max(1, log)
\mathbf{1}\{x < 0 \text{ or } x > 1\} ⇒ which all hold
[xy]_0^1 ⇒ what takes these values
\int_0^1 x\,dx + [x + x_1]_0^1 ⇒ what takes these values
\max_{i=1,2} a_i c ⇒ first factors
\max_{i=1,2} \{a_i\}^2 ⇒ a power of the max
\max_{i=1,2} a_i + b_i ⇒ takes in b_i
\max_{i \in [K]} a_i ⇒ only in the marked formula
\prod_{i=1}^n x_i c ⇒ first factors
1/\sum_{t=1}^T t \cdot c ⇒ shorter sum
\int_0^1 d x + 1 dx ⇒ a factor d
\sup_x x ⇒ some point exists
\frac{1}{} ⇒ empty
"""


@pytest.mark.parametrize(("written", "reading"), rows(READINGS))
def test_readings(written, reading):
    assert read(rf"0 \le {written}")["statement"] == f"0 <= {reading}"


@pytest.mark.parametrize(("written", "cause"), rows(REFUSALS))
def test_refusals(written, cause):
    with pytest.raises(InputError) as caught:
        read(rf"0 \le {written}")
    assert cause in str(caught.value)


SUM = r"\sum_{t=1}^T a_t \le T"


@pytest.mark.parametrize(
    ("statement", "hypothesis", "reading"),
    [
        (r"\delta \le 1", r"$\delta \in (0, 1]$, $x > 0$", "0 < delta <= 1 and x > 0"),
        (r"\delta \le 1", "δ < 1", "delta < 1"),
        (r"\varepsilon \le 1", "eps < 1", "varepsilon < 1"),
        (r"k \le n", r"k = 1, 2, \ldots, n", "integer(k) and 1 <= k and k <= n"),
        (r"k \le n", r"k \in \{1, 3\}", "k == 1 or k == 3"),
        (SUM, r"$0 \le a_t \le 1$", "forall(t, 0 <= a(t) <= 1)"),
        (SUM, "a_t <= 1", "forall(t, a(t) <= 1)"),
        (SUM, r"a_{2t} \le 1", "forall(t, implies(integer(t), a(2*t) <= 1))"),
        (SUM, r"$a_{i^*} = 0$", "a(i_star) == 0"),
        (r"x_k \le 2", r"$x_k \le 1$ for all $k \ge 5$", "implies(k >= 5, x_k <= 1)"),
        (r"x \le 2", r"$x > 0 \land x < 1$", "x > 0 and x < 1"),
        (SUM, r"a_T \le 1", "a(T) <= 1"),
        (
            SUM,
            r"$a_t \le t$ for all $t \ge 1$",
            "forall(t, implies(integer(t) and t >= 1, a(t) <= t))",
        ),
    ],
)
def test_hypotheses(statement, hypothesis, reading):
    assert read(statement, hypothesis)["given"] == [reading]


@pytest.mark.parametrize(
    ("hypothesis", "define", "cause"),
    [
        (r"a_t \le t", [], "one t or for many"),
        (r"a_k = 0", [], "one k or for many"),
        (r"c = 1/\sqrt{t}", [], "ties c to t"),
        ("T > 0", ["$c = b_t + 1$"], "b_t would be one constant"),
    ],
)
def test_what_would_be_taken_for_the_wrong_terms_of_a_sum_is_refused(hypothesis, define, cause):
    with pytest.raises(InputError, match=cause):
        read(r"\sum_{t=1}^T c a_t \le T", hypothesis, define=define)


def test_only_a_subscript_runs_over_integers():
    entry = read(
        r"\int_0^1 f(x)\,dx \le 1", r"$f(x) \le 1$ for all $x \ge 0$", define=["free f(x)"]
    )
    assert entry["given"] == ["forall(x, implies(x >= 0, f(x) <= 1))"]


def test_a_hypothesis_shows_that_a_term_of_a_sequence_is_a_factor():
    entry = read(r"0 \le \sum_{i=1}^n w_i(1 + y)", "$w_i > 0$")
    assert entry["statement"] == "0 <= sum(i, 1, n, w(i)*(1 + y))"


def test_the_natural_numbers_need_their_start():
    with pytest.raises(InputError, match="with 0 or one without"):
        read(r"n \le n^2", r"n \in \mathbb{N}", "n <= 9")
    assert read(r"n \le n^2", r"n \in \mathbb{N}", "n >= 1")["given"][0] == "integer(n) and n >= 0"


@pytest.mark.parametrize(
    ("definition", "plain", "statement"),
    [
        (r"$S_k = 2 - 2^{-k}$", "S(k) = 2 - 2^(-k)", "S(M - 1) <= 2"),
        (r"free $S_t$", "free S(t)", "S(M - 1) <= 2"),
        (r"S_{M-1} := \log T", "S_M_minus_1 = log(T)", "S_M_minus_1 <= 2"),
    ],
)
def test_definitions(definition, plain, statement):
    entry = read(r"S_{M-1} \le 2", define=[definition])
    assert (entry["define"], entry["statement"]) == ([plain], statement)


@settings(max_examples=150)
@given(FORMULAS, st.booleans())
def test_what_is_typeset_is_read_back(text, level):
    expected = value(parse(text, define(DEFINE)))
    assume(expected is not None)
    show = Notation(DEFINE)
    printed = latex.formula(show(f"{text} <= 0", level=level))
    entry = read(printed, latex.formula(show(" + ".join(VALUES) + " > 0")), define=DEFINE)
    side = parse(entry["statement"], define(entry["define"])).args[0]
    assert value(side) == pytest.approx(expected, rel=1e-6, abs=1e-9)


PARTS = r"""x y 2 1 { } ( ) [ ] ^ _ | + - / = \le , . ! ' & \\ \frac \sqrt \log \sum \int d \hat $
\text{if} \left \right \quad \mathbb \in \{ \} \begin{cases} \end{cases} \dots \min \infty \rm %"""


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PARTS.split()), max_size=10))
def test_anything_is_read_or_refused(parts):
    try:
        entry = read(r"z \le " + " ".join(parts))
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert parse(entry["statement"], define(entry["define"]), formula=True)


def test_a_limit_on_the_index_limits_a_hypothesis_on_the_terms():
    given = read(SUM, r"a_t \le 1", r"t \le 5")["given"]
    assert given == ["forall(t, implies(t <= 5, a(t) <= 1))", "t <= 5"]
