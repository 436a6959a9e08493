"""The `design` command against its limits, and how the search itself grows."""

from functools import partial

from benchmarks.measure import Row, command_usage, cpu_seconds
from policies import Bernoulli, design


def run() -> list[Row]:
    tuned = command_usage("design -T 1e6 -M 5 --tune-test")
    binary = command_usage("design -T 2e6 -M 3 --arms bernoulli --base 0.02")
    usual, huge, many, untuned, few_counts, more_counts = cpu_seconds(
        partial(design, 10**6, 5, tune_test=True),
        partial(design, 10**12, 5, tune_test=True),
        partial(design, 10**6, 10, tune_test=True),
        partial(design, 10**6, 5),
        *(partial(design, 2 * 10**6, M, arms=Bernoulli(0, base=0.02)) for M in (3, 6)),
        repeats=2,
    )
    return [
        Row("The command at T = 10^6, M = 5, tuned, against 10 s", tuned.seconds, 10, at_most=1),
        Row(
            "The command for a rate of 2% at T = 2·10^6, M = 3, against 30 s",
            binary.seconds,
            30,
            at_most=1,
        ),
        Row("The search at T = 10^12, against 10^6", huge, usual),
        Row("The search at M = 10, against 5", many, usual),
        Row("The search under the paper's test, against tuned", untuned, usual),
        Row("The search for a rate of 2% at M = 6, against 3", more_counts, few_counts),
    ]
