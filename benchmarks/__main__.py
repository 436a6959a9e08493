"""Run the benchmarks and print one Markdown table for each topic.

A topic is a module of this package that defines `run() -> list[Row]`. With `--record`, each table
also replaces the one in docs/benchmarks.md, under the heading that names its topic.
"""

import importlib
import pkgutil
import re
import sys

import benchmarks
from benchmarks.measure import ROOT, Row

PAGE = ROOT / "docs" / "benchmarks.md"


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


def recorded(page: str, topic: str, table: str) -> str:
    """The page with the first table of the topic's section replaced."""
    found = re.search(rf"^## .*\(`{topic}`\)\n(?:(?!## |\|).*\n)*((?:\|.*\n)+)", page, re.MULTILINE)
    if not found:
        raise LookupError(f"{PAGE.name} has no table under a heading that ends in (`{topic}`)")
    return f"{page[: found.start(1)]}{table}\n{page[found.end(1) :]}"


def main(words: list[str]) -> int:
    chosen = [word for word in words if word != "--record"]
    for name in chosen:
        if name not in topics():
            print(f"error: no topic {name!r}; choose from {', '.join(topics())}", file=sys.stderr)
            return 2
    for name in chosen or topics():
        print(f"measuring {name}", file=sys.stderr)
        rows = importlib.import_module(f"benchmarks.{name}").run()
        print(f"## {name}\n\n{markdown(rows)}\n", flush=True)
        if "--record" in words:
            PAGE.write_text(recorded(PAGE.read_text("utf-8"), name, markdown(rows)), "utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
