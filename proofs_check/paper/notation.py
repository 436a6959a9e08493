"""The notation that several parts of the paper share, as `define` strings for claims."""

import re

from sympy import Expr, Symbol

import bounds
from proofs_check.readers.formulas import plain


def recurrence(step: Expr) -> str:
    """The definition of u(k, a, b), from a step in u, a and T such as (6). Here b is 2T."""
    body = plain(step.subs({bounds.u: Symbol("previous"), bounds.T: bounds.b / 2}))
    return "u(k, a, b) = if(k <= 1, a, {})".format(re.sub(r"\bprevious\b", "u(k - 1, a, b)", body))


def step_defined(x: str, b: str = "b") -> str:
    """The conditions under which a step of (6) from x has a value."""
    return f"{x} != 0 and {b}/{x} > 0 and log({b}/{x}) != 0 and {x}/log({b}/{x}) >= 0"


#: S(k), the sum of 2^-j for j from 0 to k, in closed form; 0 for k < 0.
S = f"S(k) = {plain(bounds.S())}"

#: alpha(M), the power of the logarithm in Theorem 3.
ALPHA = f"alpha(M) = {plain(bounds.alpha())}"

#: Theorem 3's parameter `a`, in the claim's variables T and M.
MINIMAX_A = f"a = {plain(bounds.minimax_a())}"

#: Recurrence (6), with b for 2T as in Lemma B.3. The minimax grid rounds u(m, a, 2*T).
U = recurrence(bounds.recurrence())

#: All of them, in an order that `define` accepts.
MINIMAX = (S, ALPHA, U, MINIMAX_A)

#: The hypothesis of Theorem 3.
FEW_BATCHES = plain(bounds.theorem3().hypotheses[-1])
