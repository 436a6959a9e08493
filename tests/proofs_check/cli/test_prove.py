import json
import shlex

import pytest

from proofs_check.cli.prove import prepare
from tests.proofs_check.cli.running import refusal, run, run_json

FILE = '[[claim]]\nid = "square"\nstates = "(x - 3)^2 > 0"\n'


@pytest.mark.parametrize(
    ("arguments", "status", "verdict"),
    [
        ("'log(1+x) <= x' --given '-1 < x'", 0, "proved"),
        ("'m + 1 <= n' --given 'm < n' --integer m,n", 0, "proved"),
        ("'k*T <~ T' --given 'T > 0' --fixed k", 0, "proved"),
        ("'log(1+x) < x' --given 'x > -1'", 1, "refuted"),
        ("'x/x == 1'", 1, "ill-posed"),
        ("'exp(x) <= x + exp(x^2)' --timeout 0.0001", 3, "undecided"),
    ],
)
def test_the_status_follows_the_verdict(arguments, status, verdict):
    told, data = run(f"prove {arguments}"), run(f"prove {arguments} --json")
    assert told.status == data.status == status
    assert told.out.startswith(f"{verdict}: ")
    (claim,) = json.loads(data.out)["claims"]
    assert claim["verdict"] == verdict
    assert {"id", "witness", "rests_on", "certificate", "repair"} <= claim.keys()


@pytest.mark.parametrize("statement", ["-x^2 <= 0", "-h<=abs(h)", "-(x^2) < 1", "-1 < 0"])
def test_a_statement_may_begin_with_a_minus(statement):
    arguments = ["--given", "-1 < 2", statement]
    (claim,) = run_json(f"prove {shlex.join(arguments)}")["claims"]
    assert (claim["statement"], claim["given"]) == (statement, ["-1 < 2"])


def test_options_are_left_alone():
    assert prepare(["-h", "--json", "--", "--timeout", "-1"]) == [
        "-h",
        "--json",
        "--",
        "--timeout",
        "-1",
    ]


def test_steps():
    out = run("prove 'x - x^2/2 <= log(1+x)' --given 'x >= 0' --steps").out
    assert "  Proof  " in out
    assert "By " in out


def test_a_file_passes_when_every_verdict_is_the_expected_one(tmp_path):
    path = tmp_path / "claims.toml"
    path.write_text(FILE)
    failed = run(f"prove --file {path}")
    assert failed.status == 1
    assert failed.out.split()[:6] == ["FAIL", "refuted", "square", "x", "=", "3"]
    path.write_text(FILE + 'expect = "refuted"')
    data = run_json(f"prove --file {path}")
    assert (data["passed"], data["claims"][0]["witness"]) == (True, {"x": "3"})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "nothing to prove"),
        ("'1/2x < 1'", "1/(2*x) or (1/2)*x"),
        ("absent.toml", "there is no file"),
        ("'x < 1' 'x < 2'", "'x < 2' is an extra argument"),
        ("'x < 1' claims.toml", "takes no STATEMENT"),
        ("'x < 1' --file claims.toml", "--file takes no STATEMENT"),
        ("--file absent.toml", "there is no file"),
        ("'x < 1' --timeout 0", "timeout"),
        ("'x < 1' --timeout nan", "timeout"),
        ("'x < 1' --timeout soon", "--timeout"),
        ("'9^9^9^9 > 0'", "too large"),
    ],
)
def test_bad_input(arguments, message):
    assert message in refusal(f"prove {arguments}")


@pytest.mark.parametrize(
    ("arguments", "lines"),
    [
        ("'x^2 >= x' --integer x", ["integer x"]),
        ("'k*T <~ T' --given 'T > 0' --fixed k", ["given T > 0", "fixed k", "with C = "]),
        ("'f(x) >= 0' --define 'f(y) = y^2'", ["define f(y) = y^2"]),
        ("'T^2 > 9T' --eventually T", ["eventually: for all large T", "threshold T >= "]),
        ("'T <~ 1' --given 'T > 0'", [", for each integer n >= "]),
        (r"'\log(1+x) \le x' --given '$x \in (-1, 2]$'", ["log(1 + x) <= x", "given -1 < x <= 2"]),
    ],
)
def test_the_screen_shows_all_that_was_decided(arguments, lines):
    out = run(f"prove {arguments} --timeout 120").out
    assert [line for line in lines if line not in out] == []


def test_a_refutation_shows_the_assumption_that_it_rests_on(tmp_path):
    (tmp_path / "a.toml").write_text(
        '[setting]\ndefine = "quantity R(x)"\n[[assumption]]\nid = "big"\nstates = "R(x) > 1"\n'
        '[[claim]]\nstates = "R(x) < 0"\nexpect = "refuted"\nwitness = { x = 0 }\n'
        'refutation = "use big(x = 0)"'
    )
    outcome = run(f"prove --file {tmp_path / 'a.toml'} --timeout 120")
    assert outcome.status == 0
    assert "rests on big, assumed: R(x) > 1; where quantity R(x)" in outcome.out


PAPER = r"""% check: slip
% trust: 1
\begin{align}
  \Pr(A) &\le 2x - 1 \\
         &\le x^2 \\
         &< x^2 + |x - 7|
\end{align}
"""


def test_a_paper_is_reported_as_a_compiler_would(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.tex").write_text(PAPER)
    outcome = run("prove --file a.tex --timeout 120")
    assert outcome.status == 1
    assert outcome.out.splitlines()[:4] == [
        r"a.tex:4: trusted: \Pr(A) \le 2x - 1  [slip.1]",
        "a.tex:5: proved: 2*x - 1 <= x^2  [slip.2]",
        "a.tex:6: refuted: x^2 < x^2 + abs(x - 7)  [slip.3]",
        "  witness x = 7",
    ]
    (tmp_path / "a.tex").write_text(PAPER.replace("% trust: 1", "%"))
    outcome = run("prove --file a.tex --json --timeout 120")
    data = json.loads(outcome.out)
    assert (outcome.status, data["passed"]) == (2, False)
    assert outcome.err.startswith(r"a.tex:4: error: cannot read `\Pr(A)`")
    assert [(c["id"], c["line"]) for c in data["claims"]] == [("slip.2", 5), ("slip.3", 6)]
    (display,) = run_json("prove --file a.tex --list")["displays"]
    assert [r["reading"] for r in display["relations"]][:2] == [None, "2*x - 1 <= x^2"]
