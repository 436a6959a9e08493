"""The claims of "Batched bandit problems" as data. No verdict is written here.

`contents` gathers them. Each part has a folder, with its statements and proofs in `claims.py`,
and beside them its `lemmas`, its `experiments` and the assumptions of its `model`.
"""
