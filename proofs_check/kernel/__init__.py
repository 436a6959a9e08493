"""The trusted kernel: it checks certificates, and it alone hands out verdicts.

Read it in this order: terms, syntax, calculus, intervals, polynomials, normal, context, axioms,
arithmetic, rules, verdicts. It does not search, and it knows nothing of the paper.

Inside the kernel every function is total: where 1/x, log or a power has no value, it stands for
some real number about which nothing is known. So each rewrite is guarded by the sign that it
needs, and `verdicts` asks separately that the statement itself be defined.
"""
