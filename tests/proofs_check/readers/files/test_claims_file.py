from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grids import InputError
from proofs_check.readers.files.claims_file import read_claims
from proofs_check.runner.suite import prove_file

CORPUS = sorted((Path(__file__).parents[2] / "corpus").glob("*.toml"))
TEXT = """# Two claims.
[[claim]]
id = "line"
states = "log(1+x) <= x"
given = ["x > -1"]

[[claim]]
id = "pair"
states = "m*n < 0"
integer = ["m", "n"]
expect = "refuted"
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    def save(text, encoding="utf-8"):
        path = tmp_path_factory.mktemp("file") / "claims.toml"
        path.write_bytes(text.encode(encoding))
        return path

    return save


def content(path):
    return [
        (e.claim.id, e.claim.states, e.claim.given, e.claim.integer, e.expect, e.line)
        for e in read_claims(path)
    ]


EXPECTED = [
    ("line", "log(1+x) <= x", ("x > -1",), (), "proved", 2),
    ("pair", "m*n < 0", (), ("m", "n"), "refuted", 7),
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_however_it_was_saved(saved, encoding, ending):
    assert content(saved(TEXT.replace("\n", ending), encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"line"', "“line”"),
        ('"line"', "‘line’"),
        ('["x > -1"]', "[„x > -1“]"),
        ('["x > -1"]', '"x > -1"'),
        ('["m", "n"]', '"m, n"'),
        (" = ", "\u00a0=\u00a0"),
        ("x > -1", "x\u202f>\u00a0-1"),
        ('expect = "refuted"', 'Expect = " Refuted"'),
        ("[[claim]]", "[[Claim]]"),
        ("# Two claims.", "```toml"),
        ("# Two claims.", "# It’s “two claims."),
    ],
)
def test_however_it_was_typed(saved, old, new):
    assert old in TEXT
    assert content(saved(TEXT.replace(old, new))) == EXPECTED


def test_curly_quotes_inside_a_string_stay(saved):
    (entry,) = read_claims(saved('[claim]\nstates = “1 < 2”\nsays = "the “best” one"'))
    assert (entry.claim.id, entry.claim.says) == ("claim-1", "the “best” one")


def test_a_decimal_hint_stays_exact(saved):
    (entry,) = read_claims(saved('[[claim]]\nstates = "x != 1/10"\nwitness = { x = 0.1 }'))
    assert entry.claim.witness == {"x": "0.1"}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("given", "givn", r"line 2 \('line'\): unknown key 'givn'; did you mean 'given'\?"),
        ("given", "hypotheses", "did you mean 'given'"),
        ("states", "statement", "did you mean 'states'"),
        ("given", "zzz", "use id, states, given"),
        ("[[claim]]", "[[claims]]", r"did you mean \[\[claim\]\]"),
        ("# Two claims.", 'expect = "proved"', "outside any claim"),
        ('"pair"', '"line"', "line 7.*same id"),
        ('"refuted"', '"false"', "did you mean 'refuted'"),
        ('"refuted"', "refuted", "line 11, column 10"),
        ('states = "m*n < 0"', "", "line 7.*no statement"),
        ('"m*n < 0"', "true", "write text in quotes"),
        ('"m*n < 0"', '"1/m n < 0"', "line 7.*column 1.*could be"),
        ('"m*n < 0"', r'"m \le n"', "without backslashes"),
        ('["x > -1"]', '[["x > -1"]]', "write text in quotes"),
        ('given = ["x > -1"]', "witness = 3", "write a table"),
        ('id = "pair"', 'id = "pair"\nID = "b"', "given twice"),
        ('[[claim]]\nid = "pair"', 'id = "pair"', r"start each claim with \[\[claim\]\]"),
        pytest.param('"pair"', "9" * 5000, "too long", id="long-integer"),
        pytest.param('"pair"', "[" * 5000, "too deep", id="deep-list"),
        pytest.param(TEXT, "# nothing", "has no claims", id="empty"),
        pytest.param(TEXT, '{"claims": []}', "is JSON", id="json"),
    ],
)
def test_a_fault_is_named(saved, old, new, message):
    with pytest.raises(InputError, match=message) as caught:
        read_claims(saved(TEXT.replace(old, new)))
    assert "\n" not in str(caught.value)


@given(st.integers(0, len(TEXT)), st.integers(0, 5), st.text("\"'“”‘[]{}=#,.\\\n x1", max_size=3))
def test_a_damaged_file_is_read_or_refused(saved, start, length, junk):
    try:
        assert read_claims(saved(TEXT[:start] + junk + TEXT[start + length :]))
    except InputError as error:
        assert "claims.toml" in str(error)


def test_a_suite_names_what_it_did_not_expect(saved):
    assert prove_file(saved(TEXT)).passed
    suite = prove_file(saved(TEXT.replace("<= x", "< x")))
    assert [result.id for result in suite.unexpected] == ["line"]
    assert not suite.passed
    assert "x = 0" in str(suite)
    assert str(suite).endswith("1 of 2 as expected")


def test_the_corpus_reads():
    assert sum(len(read_claims(path)) for path in CORPUS) > 250


@pytest.mark.parametrize(
    ("states", "key", "text"),
    [
        ("x² >= 4", "given", "x >= 2"),
        ("𝑥 >= 1", "given", "x >= 2"),
        ("y₁ > 0", "given", "y1 > 1"),
        ("µ > 0", "given", "μ > T > 0"),
        ("Phi >= 1", "given", "Phi >= T >= 1"),
        ("S² >= 4", "define", "S = 2"),
        ("x1 >= 1", "define", "x₁ = 2"),
        ("kl(p, 1/2) >= 0", "define", "kl(a, b) = a - b"),
    ],
)
def test_a_setting_is_kept_however_its_names_are_spelled(saved, states, key, text):
    (entry,) = read_claims(saved(f'[setting]\n{key} = "{text}"\n[[claim]]\nstates = "{states}"'))
    assert getattr(entry.claim, key) == (text,)


@pytest.mark.parametrize(
    ("states", "cause"),
    [("mu > 0", "two variables"), ("sum(i, 1, 3, xᵢ) > μ", "x_i would be one constant")],
)
def test_a_name_that_would_be_misread_is_refused(saved, states, cause):
    with pytest.raises(InputError, match=cause):
        read_claims(saved(f'[setting]\ngiven = "μ > 0"\n[[claim]]\nstates = "{states}"'))


@pytest.mark.parametrize(
    ("keys", "states", "reading"),
    [
        ("", r"\sup_{x \in [0,1]} x \le 1 < 2", "x <= 1 and 1 < 2; 0 <= x <= 1"),
        ("", r"\sup_{x \in [0,1]} x \le 1 < x", "x_any <= 1 and 1 < x; 0 <= x_any <= 1"),
        ("fixed = 'x'", r"\sup_{x > 0} x \lesssim 1", "max(x_any, 0) <~ 1; x_any > 0"),
        ("", r"\sup_{x \in [1,T]} x \le T < T^2", "state each relation apart"),
    ],
)
def test_a_supremum_has_a_variable_of_its_own(tmp_path, keys, states, reading):
    (tmp_path / "a.toml").write_text(f"[[claim]]\n{keys}\nstates = '{states}'")
    try:
        claim = read_claims(tmp_path / "a.toml")[0].claim
        told = "; ".join([claim.states, *claim.given])
    except InputError as error:
        told = str(error)
    assert told.endswith(reading)
