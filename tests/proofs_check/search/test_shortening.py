"""A certificate hands the kernel only what it needs."""

import pytest

from proofs_check import Claim, Have, prove
from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.verdicts import judge
from proofs_check.search.shortening import shortened

SPARE = ["u > 1", "u < v", "v <= 9"]


def test_the_search_gives_z3_only_the_hypotheses_that_it_used():
    given = [*SPARE, "x < y", "y < z", "x*w < y*w + 1", "z < w"]
    (step,) = prove("x < w", given=given, timeout=300).certificate["proof"]
    assert step["hypotheses"] == [3, 4, 6]


def test_a_shortened_certificate_heeds_only_what_it_must_and_keeps_the_written_steps():
    claim = Claim("c", "log(x*y) > 0", given=[*SPARE, "x > 1", "y > 2"], proof=[Have("v > 1")])
    entry = prove(claim, timeout=300).to_json()
    short = shortened(entry, {})
    assert judge(entry | {"certificate": short}, {}) == ("proved", [])
    assert short["proof"][0]["formula"] == "v > 1"
    assert {3, 4} <= set(short["heeded"])
    assert shortened(entry | {"certificate": short}, {}) == short
    for place in short["heeded"]:
        fewer = short | {"heeded": [i for i in short["heeded"] if i != place]}
        with pytest.raises(Rejected):
            judge(entry | {"certificate": fewer}, {})
