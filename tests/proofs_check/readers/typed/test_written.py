"""The terms that the readers build, against the kernel's own parser and against plain Python."""

import operator
import pickle
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_check import InputError
from proofs_check.kernel.syntax import parse
from proofs_check.readers.translation import Reader
from proofs_check.typeset import latex
from proofs_check.typeset.notation import Notation
from tests.proofs_check.typeset.formulas import DEFINE, FORMULAS, VALUES

SIGNS = {"<": operator.lt, r"\le": operator.le, ">": operator.gt, r"\ge": operator.ge}
SIGNS |= {"=": operator.eq, r"\ne": operator.ne}
_PYTHON = dict(zip(["<", "<=", ">", ">=", "==", "!="], SIGNS.values(), strict=True))


@settings(max_examples=200)
@given(FORMULAS, st.booleans())
def test_the_term_that_is_built_is_the_one_that_is_shown(text, typeset):
    show = Notation(DEFINE)
    texts = [f"0 = {text} >= -1", " + ".join(VALUES) + " > 0"]
    if typeset:
        texts = [latex.formula(show(text.replace(" = ", " == "))) for text in texts]
    reader = Reader(DEFINE, texts)
    try:
        read = reader.statement(texts[0])
    except InputError:
        assert typeset
    else:
        assert read.value is parse(read, reader.scope)
        assert type(pickle.loads(pickle.dumps(read))) is str


def _at(term, point):
    """None where it has no value."""
    if term.op == "if":
        test = term.args[0]
        holds = _PYTHON[test.op](*(_at(side, point) for side in test.args))
        return _at(term.args[1 if holds else 2], point)
    return {"var": point.get(term.head), "num": term.head}.get(term.op)


ROW = st.tuples(st.sampled_from(["0", "1", "x"]), st.sampled_from(list(SIGNS)), st.integers(-1, 1))


@settings(max_examples=200)
@given(st.lists(st.tuples(ROW, st.booleans()), min_size=1, max_size=4), st.booleans())
def test_cases_take_the_value_of_each_row_that_holds(rows, otherwise):
    printed = [
        f"{value} & " + (f"{end} {sign} x" if turned else f"x {sign} {end}")
        for (value, sign, end), turned in rows
    ] + [r"5 & \text{otherwise}"] * otherwise
    text = r"0 \le \begin{cases}" + r" \\ ".join(printed) + r"\end{cases}"
    term = Reader([], [text]).statement(text).value.args[1]
    for x in (Fraction(k, 2) for k in range(-3, 4)):
        values = {
            x if value == "x" else int(value)
            for (value, sign, end), turned in rows
            if SIGNS[sign](*((end, x) if turned else (x, end)))
        }
        taken = {_at(term, {"x": x, "case_taken": row}) for row in range(6)}
        assert taken == (values or {5 if otherwise else None})


@given(st.integers(0, 99_999), st.text("0123456789", min_size=1, max_size=5))
def test_a_comma_in_a_number_is_read_only_where_one_country_would_write_it(whole, rest):
    thousands = int(f"{whole}{rest}")
    english = f"{thousands:,}" == f"{whole},{rest}"
    text = rf"0 \le {whole}{{,}}{rest}"
    try:
        value = Reader([], [text]).statement(text).value.args[1].head
    except InputError as error:
        assert english and f"{thousands} or {whole}.{rest}" in str(error)
    else:
        assert value == (thousands if english else Fraction(f"{whole}.{rest}"))
        assert not english or rest == "000"
