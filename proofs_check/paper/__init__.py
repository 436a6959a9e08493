"""The claims of "Batched bandit problems" as data. No verdict is written here.

`contents` gathers them. Each part has a folder, which opens with its statements as printed, in
`claims.py`. `proofs.py` gives them their proofs, witnesses and repairs, and holds the steps of the
printed proof. Beside these are the part's `lemmas`, its `experiments` and the assumptions of its
`model`.
"""

from pathlib import Path

PROOFS = Path(__file__).with_name("proofs.json")
