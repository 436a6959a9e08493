"""The whole `design` command, start-up included."""

from benchmarks.measure import Row, command_usage, growth


def run() -> list[Row]:
    usual, tenfold, huge = (
        command_usage(f"design -T {T} -M 5 --tune-test") for T in ("1e6", "1e7", "1e12")
    )
    untuned = command_usage("design -T 1e6 -M 5")
    many = command_usage("design -T 1e6 -M 10 --tune-test", repeats=1)
    return [
        Row("T = 10^6, M = 5, tuned, against 10 s", usual.seconds, 10, at_most=1),
        *growth("T = 10^7, against 10^6", usual, tenfold),
        Row("T = 10^12, against 10^6", huge.seconds, usual.seconds),
        Row("The paper's test, against tuned", untuned.seconds, usual.seconds),
        Row("M = 10, against 5", many.seconds, usual.seconds),
    ]
