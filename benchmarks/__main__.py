"""Run the benchmarks and print one Markdown table for each topic.

A topic is a module of this package that defines `run() -> list[Row]`.
"""

import importlib
import pkgutil
import sys

import benchmarks
from benchmarks.measure import Row


def topics() -> list[str]:
    names = (module.name for module in pkgutil.iter_modules(benchmarks.__path__))
    return sorted(name for name in names if name != "measure" and not name.startswith("_"))


def markdown(rows: list[Row]) -> str:
    lines = ["| Measure | Ours | Against | Ratio | Target | Met |", "|---|---|---|---|---|---|"]
    for row in rows:
        target = f"≤ {row.at_most:g}" if row.at_most is not None else ""
        target = target or (f"≥ {row.at_least:g}" if row.at_least is not None else "")
        ours, peer = (f"{_figure(value)} {row.unit}".strip() for value in (row.ours, row.peer))
        met = {True: "yes", False: "**no**", None: ""}[row.met]
        lines.append(f"| {row.what} | {ours} | {peer} | {_figure(row.ratio)} | {target} | {met} |")
    return "\n".join(lines)


def _figure(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.0f}" if 1000 <= value < 1e9 else f"{value:.3g}"


def main(chosen: list[str]) -> int:
    for name in chosen:
        if name not in topics():
            print(f"error: no topic {name!r}; choose from {', '.join(topics())}", file=sys.stderr)
            return 2
    for name in chosen or topics():
        print(f"measuring {name}", file=sys.stderr)
        rows = importlib.import_module(f"benchmarks.{name}").run()
        print(f"## {name}\n\n{markdown(rows)}\n", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
