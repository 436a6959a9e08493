"""The paper's variables.

They are real or integer and nothing more. A sign would let sympy turn a hypothesis such as
Δ > 0 into True, and so lose it.
"""

from sympy import Symbol

T = Symbol("T", integer=True)
M = Symbol("M", integer=True)
K = Symbol("K", integer=True)
j = Symbol("j", integer=True)
k = Symbol("k", integer=True)
m = Symbol("m", integer=True)
n = Symbol("n", integer=True)
s = Symbol("s", integer=True)
t = Symbol("t", integer=True)

Delta = Symbol("Delta", real=True)
delta = Symbol("delta", real=True)
a = Symbol("a", real=True)
b = Symbol("b", real=True)
u = Symbol("u", real=True)
C = Symbol("C", real=True)
KL = Symbol("KL", real=True)
