"""The dependency graph as SVG: what each proof cites, in columns from left to right."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter
from html import escape
from itertools import pairwise
from statistics import fmean

from scipy.optimize import isotonic_regression

from proofs_check.claims import Claim
from proofs_check.claims.citations import cited
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report.findings import FALSE, findings

_CHARACTER, _PADDING, _NODE, _LANE, _GAP, _MARGIN = 6.7, 12, 34, 12, 44, 10
_SWEEPS = 12


@dataclass(frozen=True)
class Edge:
    source: str
    target: str
    #: The paper's proof relies on the source; the checked proof does without it.
    printed_only: bool = False


def dependencies(paper: Paper, results: Results) -> tuple[dict[str, str], list[Edge]]:
    """The verdict of each node, and the edges between them.

    The nodes are the paper's statements, their repairs, the false steps and the
    assumptions. A path through anything else, such as an auxiliary lemma, becomes one edge.
    """
    shown = [f for f in findings(paper, results) if not f.step_of or f.result.verdict in FALSE]
    proofs = {r.id: r for f in shown for r in (f.result, f.result.repair) if r and not f.step_of}
    nodes: dict[str, str] = {f.claim.id: f.result.verdict for f in shown}
    nodes |= {id: result.verdict for id, result in proofs.items()}
    nodes |= {id: "assumed" for result in proofs.values() for id in result.rests_on}
    known = paper.everything

    def nearest(ids: Iterable[str]) -> set[str]:
        reached: set[str] = set()
        for id in ids:
            source = known[id]
            inner = cited(source) if id not in nodes and isinstance(source, Claim) else []
            reached |= {id} if id in nodes else nearest(c.id for c in inner)
        return reached

    sources = {id: nearest(result.cites) for id, result in proofs.items()}
    # A repair that nothing cites would only double its claim, so it lends the claim its edges.
    wanted = set().union(*sources.values())
    for finding in shown:
        repair = finding.result.repair
        if repair and repair.id in sources and repair.id not in wanted:
            sources[finding.claim.id] |= sources.pop(repair.id)
            del nodes[repair.id]
    edges = [Edge(a, b) for b, found in _reduced(sources).items() for a in sorted(found)]
    printed = [(f.claim.id, f.step_of) for f in shown if f.step_of]
    for finding in findings(paper, results):
        user = finding.claim.id if finding.claim.id in nodes else finding.step_of
        printed += [(used, user) for used in getattr(finding.claim, "uses", ())]
    for a, b in printed:
        # Every use of a false claim is drawn; that of a true one, only if no path shows it yet.
        drawn = sources.get(b, set()) if nodes.get(a) in FALSE else _ancestors(b, sources)
        if a in nodes and b in nodes and a not in {b, *drawn} and b not in _ancestors(a, sources):
            edges.append(Edge(a, b, printed_only=True))
            sources.setdefault(b, set()).add(a)
    return nodes, edges


def _ancestors(id: str, sources: Mapping[str, set[str]]) -> set[str]:
    found: set[str] = set()
    frontier = [id]
    while frontier:
        new = sources.get(frontier.pop(), set()) - found
        found |= new
        frontier += new
    return found


def _reduced(sources: Mapping[str, set[str]]) -> dict[str, set[str]]:
    """Without the edges that a longer path implies."""
    return {
        id: direct - set().union(*(_ancestors(a, sources) for a in direct))
        for id, direct in sources.items()
    }


def _columns(nodes: list[str], edges: list[Edge]) -> dict[str, int]:
    """Each node as far left as its sources allow, then moved right to meet its first user."""
    sources = {id: [e.source for e in edges if e.target == id] for id in nodes}
    order = list(TopologicalSorter(sources).static_order())
    column: dict[str, int] = {}
    for id in order:
        column[id] = 1 + max((column[a] for a in sources[id]), default=-1)
    for id in reversed(order):
        users = [column[e.target] for e in edges if e.source == id]
        if users:
            column[id] = min(users) - 1
    return column


def _heights(
    columns: list[list[str]], links: list[tuple[str, str]], size: Mapping[str, int]
) -> dict[str, float]:
    """Sweep to and fro, moving each node towards its neighbours as far as its column has room."""
    neighbours: dict[str, list[str]] = {id: [] for id in size}
    for a, b in links:
        neighbours[a].append(b)
        neighbours[b].append(a)
    y = {id: float(_NODE * row) for column in columns for row, id in enumerate(column)}
    for sweep in range(_SWEEPS):
        for column in columns[:: -1 if sweep % 2 else 1]:
            wish = {id: fmean(y[other] for other in neighbours[id]) for id in column}
            column.sort(key=wish.__getitem__)
            offsets = [0.0]
            for a, b in pairwise(column):
                offsets.append(offsets[-1] + (size[a] + size[b]) / 2)
            # The nearest placing that keeps the order and the spacing is an isotonic regression.
            fit = isotonic_regression([wish[id] - o for id, o in zip(column, offsets, strict=True)])
            y |= {id: float(f + o) for id, f, o in zip(column, fit.x, offsets, strict=True)}
    top = min(y.values())
    return {id: value - top + _MARGIN + _NODE / 2 for id, value in y.items()}


def _labels(paper: Paper, ids: list[str]) -> dict[str, str]:
    """The ids, less what the picture already says: that of a step's result, and `assume`."""
    known, labels = paper.everything, {}
    for id in ids:
        step_of = getattr(known[id], "step_of", "")
        step = f"step {id.removeprefix(f'{step_of}.')}"
        labels[id] = step if step_of else id.removeprefix("assume.")
    return labels


def svg(paper: Paper, nodes: Mapping[str, str], edges: list[Edge]) -> str:
    """The nodes that have an edge. Each links to its entry on the page."""
    linked = [id for id in nodes if any(id in (e.source, e.target) for e in edges)]
    if not linked:
        return ""
    column, labels = _columns(linked, edges), _labels(paper, linked)
    # A long edge keeps a lane in each column that it crosses; edges from one source share it.
    routes = {}
    for edge in edges:
        crossed = range(column[edge.source] + 1, column[edge.target])
        lanes = {f"{edge.source} {c}": c for c in crossed}
        column |= lanes
        routes[edge] = [edge.source, *lanes, edge.target]
    columns = [[id for id in column if column[id] == c] for c in sorted(set(column.values()))]
    links = [link for route in routes.values() for link in pairwise(route)]
    y = _heights(columns, links, {id: _NODE if id in nodes else _LANE for id in column})
    span: dict[str, tuple[float, float]] = {}
    x = float(_MARGIN)
    for ids in columns:
        wide = max(len(labels.get(id, "")) for id in ids) * _CHARACTER + _PADDING
        span |= dict.fromkeys(ids, (x, x + wide))
        x += wide + _GAP
    size = f"{x - _GAP + _MARGIN:.0f} {max(y.values()) + _NODE / 2 + _MARGIN:.0f}"
    parts = [
        f'<svg class="graph" viewBox="0 0 {size}" style="--width:{size.split()[0]}px" role="group" '
        'aria-label="Dependency graph"><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" '
        'markerWidth="7" markerHeight="7" markerUnits="userSpaceOnUse" orient="auto">'
        '<path d="M0 0L8 4L0 8z"/></marker>'
    ]
    for edge, route in routes.items():
        path = f"M{span[route[0]][1]:.0f} {y[route[0]]:.0f}"
        for a, b in pairwise(route):
            middle = span[b][0] - _GAP / 2
            path += f"C{middle:.0f} {y[a]:.0f} {middle:.0f} {y[b]:.0f} {span[b][0]:.0f} {y[b]:.0f}"
            path += "" if b in nodes else f"H{span[b][1]:.0f}"
        style = " printed" * edge.printed_only + " false" * (nodes[edge.source] in FALSE)
        parts.append(
            f'<path class="edge{style}" d="{path}" '
            f'data-source="{escape(edge.source)}" data-target="{escape(edge.target)}"/>'
        )
    for id in linked:
        (left, right), name = span[id], escape(id)
        parts.append(
            f'<a href="#{name}" class="node {nodes[id]}" data-id="{name}">'
            f"<title>{name}: {nodes[id]}</title>"
            f'<rect x="{left:.0f}" y="{y[id] - 10:.0f}" width="{right - left:.0f}" '
            f'height="20" rx="4"/><text x="{left + 6:.0f}" y="{y[id] + 4:.0f}">'
            f"{escape(labels[id])}</text></a>"
        )
    return "\n".join([*parts, "</svg>"])
