"""The search for certificates and counterexamples. None of it is trusted: the kernel checks all.

`decide` is the way in. `engine` proves one goal with the tactics in `tactics/`, guided by the
numbers at sample points; `witnesses` and `orders` look for counterexamples and for constants.
"""
