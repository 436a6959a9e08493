from fractions import Fraction

import pytest
from sympy import sqrt

import bounds
from bounds import Order
from grids import InputError
from proofs_check.paper.table1 import derivation as table1
from proofs_check.paper.table1.derivation import derive_table1


def test_one_printed_cell_differs():
    table = derive_table1()
    assert len(table.cells) == 10
    (cell,) = table.differences
    assert (cell.M, cell.m) == (3, 2)
    assert cell.derived == Order(Fraction(6, 7), Fraction(-2, 7))
    assert cell.printed == Order(Fraction(6, 7), Fraction(-1, 7))


@pytest.mark.parametrize("M", [2, 3, 5, 6, 17, 64, 150])
def test_mpmath_confirms_any_row(M):
    cells = derive_table1(M, only=True).cells
    assert [cell.m for cell in cells] == list(range(1, M))
    assert all(cell.confirmed for cell in cells)
    assert all((cell.agrees is None) == (M > 5) for cell in cells)


def test_a_wrong_recurrence_is_neither_confirmed_nor_in_agreement(monkeypatch):
    def without_logarithm(M):
        return bounds.minimax_orders(M, step=bounds.a * sqrt(bounds.u))

    monkeypatch.setattr(table1, "minimax_orders", without_logarithm)
    table = derive_table1()
    assert all(cell.confirmed == cell.agrees == (cell.m == 1) for cell in table.cells)
    assert "mpmath gives T^(6/7) log(T)^(-2/7)" in table._repr_html_()


def test_a_changed_print_is_marked(monkeypatch):
    monkeypatch.setitem(table1.PRINTED_TABLE, (5, 4), (Fraction(29, 31), Fraction(-14, 31)))
    assert [(cell.M, cell.m) for cell in derive_table1().differences] == [(3, 2), (5, 4)]


def test_latex_has_full_rows_and_marks_the_cell():
    latex = derive_table1(6).latex()
    rows = [line for line in latex.splitlines() if line.startswith("$")]
    assert [row.count("&") for row in rows] == [5] * 6
    assert [r"\dagger" in row for row in rows] == [False, False, True, False, False, False]
    assert "T^{6/7} l_T^{-2/7}" in rows[2]
    assert "prints $t_{2}$ as $T^{6/7} l_T^{-1/7}$" in latex


@pytest.mark.parametrize(("M", "cause"), [(1, "at least 2"), (201, "only"), (1001, "at most 1000")])
def test_limits(M, cause):
    with pytest.raises(InputError, match=cause):
        derive_table1(M)
