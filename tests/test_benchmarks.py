"""The page of benchmarks has a table for each topic, which a run can rewrite."""

import pytest

from benchmarks.__main__ import PAGE, markdown, recorded, topics
from benchmarks.measure import Row


@pytest.mark.parametrize("topic", topics())
def test_a_run_replaces_the_table_of_its_topic_and_nothing_else(topic):
    page, table = PAGE.read_text("utf-8"), markdown([Row("A measure", 3, 2, at_most=1)])
    before, after = (text.split("\n## ") for text in (page, recorded(page, topic, table)))
    ((old, new),) = [pair for pair in zip(before, after, strict=True) if pair[0] != pair[1]]
    assert new.splitlines()[0].endswith(f"(`{topic}`)")
    assert new == old[: old.index("\n|")] + f"\n{table}\n"
    assert table.endswith("| A measure | 3 s | 2 s | 1.5 | ≤ 1 | **no** |")
