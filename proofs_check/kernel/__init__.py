"""The trusted kernel: it checks certificates, and it alone hands out verdicts.

Read it in this order: terms, abbreviations, tokens, syntax, definitions, calculus, intervals,
boxes, polynomials, normal, ranges, context, axioms, arithmetic, lemmas, laws, rules, statements,
verdicts. It does not search, and it knows nothing of the paper.

Inside the kernel every function is total: where 1/x, log, a power or a series has no value, it
stands for some real number about which nothing is known. So each rewrite is guarded by the sign
that it needs, and `statements` asks separately that the statement itself be defined.
"""
