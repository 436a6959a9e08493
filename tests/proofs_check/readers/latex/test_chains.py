"""Displays: their rows, their remarks, and the conditions printed beside them."""

import pytest

from proofs_check import list_displays

READINGS = [
    (r"a &\stackrel{(a)}{\le} b + \\ &\quad c = d \nonumber", "a <= b + c; b + c == d"),
    (r"a &< \left(b + \right. \\[2pt] & \left. c\right) \times 3. \label{x}", "a < (b + c)*3"),
    (r"a &\le b && \text{(by Jensen)} \\ &\le c && \text{since $x>0$}", "a <= b; b <= c"),
    (r"a &\le b \qquad (\text{by~\eqref{x}}) \\ &= c \quad\mbox{Jensen}", "a <= b; b == c"),
    (r"a &\le b \tag{by Lemma 2} \intertext{and so} &\le c \qquad (*)", "a <= b; b <= c"),
    (r"a &\le b = \\ &= c + \\ &+ d", "a <= b; b == c + d"),
    (r"a &\le b \\ -c &\le d", "a <= b; -c <= d"),
    (r"a &\le b \\ &\quad -c \le d", "a <= b - c; b - c <= d"),
    (r"a &= b+1 & c &= d+1 \\ f &= g", "a == b + 1; c == d + 1; f == g"),
    (r"a &\le b & x &= y \\ &\le c & &= z", "a <= b; x == y; b <= c; y == z"),
    (r"a+1 \le b, \quad c \le d+1", "a + 1 <= b; c <= d + 1"),
    (r"2a \le b \quad\text{and hence}\quad a \le b", "2*a <= b; a <= b"),
    (r"\log(1+x) \le x, \qquad x > -1.", "log(1 + x) <= x given x > -1"),
    (r"\log x \le x \quad \forall x \in (0,\infty)", "log(x) <= x given 0 < x"),
    (r"\forall x > 0, \quad \log x \le x", "log(x) <= x given x > 0"),
    (r"\forall x > 0, \; \log x \le x", "log(x) <= x given x > 0"),
    (r"x \le e^x \quad \text{for all $x$}", "x <= exp(x)"),
    (r"0 \le xy, \quad x, y \ge 0", "0 <= x*y given x >= 0 and y >= 0"),
    (r"\sup_{x \ge 0} xe^{-x} \le 1", "x*exp(-x) <= 1 given x >= 0"),
    (r"0 \le \min_{t \in [1, T]} \log t", "0 <= log(t) given 1 <= t <= T"),
    (r"\sup_{x \ge 0} -x \le x", "-x_any <= x given x_any >= 0"),
    (r"\sup_x -x^2 \lesssim 1", "max(-x^2, 0) <~ 1"),
    (r"a_t \le 2 \quad (a_t - a_{t-1} \le 1)", "a_t <= 2"),
    (r"a \le 2 \quad \text{(Jensen, then \eqref{x})} \quad \eqref{y}", "a <= 2"),
    (r"x \le x^2 \quad (x \ge 1)", "x <= x^2 given x >= 1"),
    (r"a \le b \text{ where } b = 2c \text{ and } c > 0", "a <= b given b == 2*c given c > 0"),
]
REFUSALS = [
    (r"a \le b \quad\Longleftrightarrow\quad c \le d", "implications"),
    (r"a \le b \\ \Rightarrow c \le d", "implications"),
    (r"a \le b \quad\text{for some } C > 0", "bear on the claim"),
    (r"a \le b \text{ with probability } 1-\delta", "bear on the claim"),
    (r"a \le b \quad\text{or}\quad c \le d", "bear on the claim"),
    (r"a \le b \quad\text{for $n$ prime}", "bear on the claim"),
    (r"a \le b \quad\text{for } a \ll 1", "no one meaning"),
    (r"a \le b \quad\text{for $T$ large enough}", "eventually"),
    (r"a \le b \quad\text{as } T \to \infty", "eventually"),
    (r"a \le 2 \text{ times } b", "words stand within"),
    (r"a \le b\ \text{Jensen}", "a factor or a remark"),
    (r"2a \le b, \quad b \le c + 1", "a condition or a claim"),
    (r"&a \le b \\ &-c \le d", "a new statement"),
    (r"a &\le b - \\ &- c", "one sign or two"),
    (r"a &\le b \\ &\quad c", "no relation"),
    (r"\sup_{x \ge 0} x \ge 1", "some point exists"),
    (r"\sup_{x \ge 0} -x < 1", "some point exists"),
    (r"\max_{1 \le k \le M} k \le M", "integers or reals"),
    (r"a^2 \le a, \quad |a| \le 1", "a condition or a claim"),
    (r"a \le b \quad\text{asymptotically}", "bear on the claim"),
    (r"x \le 1,500", "decimal comma"),
    (r"&\le b", "nothing stands on its left"),
    (r"a &= 1 \text{ if } x > 0 \\ &= 2 \text{ if } x < 0", "two places"),
    (r"\left." * 200 + r"x \le 1", "nested too deeply"),
    (r"X \stackrel{d}{=} Y", "only a reason"),
]


@pytest.fixture
def relations(tmp_path):
    def read(source):
        (tmp_path / "a.tex").write_text(source)
        (display,) = list_displays(tmp_path / "a.tex").displays
        return display.relations

    return read


def told(relations):
    return "; ".join(" given ".join([r.reading or r.problem, *r.given]) for r in relations)


@pytest.mark.parametrize(("body", "reading"), READINGS)
def test_readings(relations, body, reading):
    assert told(relations(rf"\begin{{align}}{body}\end{{align}}")) == reading


@pytest.mark.parametrize(("body", "cause"), REFUSALS)
def test_refusals(relations, body, cause):
    (relation,) = relations(rf"\begin{{align}}{body}\end{{align}}")
    assert relation.reading is None
    assert cause in relation.problem


@pytest.mark.parametrize(
    "source",
    [
        r"\[ a \le b - c = d \]",
        r"$$ a \le b - c = d \eqno(1) $$",
        r"\begin{equation}\begin{split} a &\le b \\ &\quad - c \\ &= d \end{split}\end{equation}",
        r"\begin{eqnarray*} \lefteqn{a} \\ &\le& b \\ && {}- c \\ &=& d \end{eqnarray*}",
        r"\begin{multline} a \le b \\ - c = d \end{multline}",
        r"\begin{gather*} a \le b - c, \\ b - c = d. \end{gather*}",
        r"\begin{alignat}{2} a &\le b - c &\quad& \text{(why)} \\ &= d \end{alignat}",
        r"\[\begin{array}{rcl} a &\le& b - c \\ &=& d \end{array}\]",
    ],
)
def test_every_kind_of_display(relations, source):
    assert told(relations(source)) == "a <= b - c; b - c == d"
