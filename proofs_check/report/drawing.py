"""The dependency graph as SVG, in rows from the top down, never wider than the page's column."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from html import escape
from itertools import count, pairwise
from random import Random
from statistics import fmean
from urllib.parse import quote

from scipy.optimize import isotonic_regression

from proofs_check.report.findings import FALSE
from proofs_check.report.graph import Edge

_WIDTH, _MARGIN = 920, 10
#: The boxes of a row may fill this much; the rest is for the edges that pass between them.
_FILL = 700
_CHARACTER, _PADDING, _SPACE, _LANE = 6.7, 12, 10, 10
_BOX, _ROW, _CLOSE = 20, 66, 28
_LONGEST_LABEL, _SWEEPS = 40, 12
#: The starts tried, times the places to be set: a large graph gets few.
_EFFORT = 3000

#: A box by its id, or the lane that an edge from that box keeps in some row.
_Place = str | tuple[str, int]


def svg(nodes: Mapping[str, str], edges: Sequence[Edge], marker: str) -> str:
    """A box for each node, which links to its entry on the page. `marker` is an unused anchor."""
    x: dict[_Place, float] = {}
    y: dict[_Place, int] = {}
    routes: dict[Edge, list[_Place]] = {}
    top = _MARGIN
    for part in _connected(list(nodes), edges):
        inside = [edge for edge in edges if edge.source in part]
        row: dict[_Place, int] = dict(_rows(part, inside).items())
        for edge in inside:
            lanes = [(edge.source, r) for r in range(row[edge.source] + 1, row[edge.target])]
            row |= {lane: lane[1] for lane in lanes}
            routes[edge] = [edge.source, *lanes, edge.target]
        rows = [[place for place in row if row[place] == r] for r in sorted(set(row.values()))]
        x |= _across(rows, list(dict.fromkeys(li for e in inside for li in pairwise(routes[e]))))
        y |= {place: top + _ROW * r for r, places in enumerate(rows) for place in places}
        top += _ROW * len(rows)
    # The boxes with no edge are set below, like words in a paragraph.
    left = float(_MARGIN)
    for id in [id for id in nodes if id not in x]:
        if left + _size(id) > _WIDTH:
            left, top = _MARGIN, top + _CLOSE
        x[id], y[id], left = left + _size(id) / 2, top, left + _size(id)
    height = max(y.values(), default=0) + _BOX + _MARGIN
    parts = [
        f'<svg class="graph" viewBox="0 0 {_WIDTH} {height}" style="--width:{_WIDTH}px" '
        f'role="group" aria-label="Dependency graph"><marker id="{marker}" viewBox="0 0 8 8" '
        'refX="8" refY="4" markerWidth="7" markerHeight="7" markerUnits="userSpaceOnUse" '
        'orient="auto"><path d="M0 0L8 4L0 8z"/></marker>'
    ]
    for edge, route in routes.items():
        path = f"M{x[edge.source]:.0f} {y[edge.source] + _BOX}"
        for a, b in pairwise(route):
            middle = (y[a] + _BOX + y[b]) // 2
            path += f"C{x[a]:.0f} {middle} {x[b]:.0f} {middle} {x[b]:.0f} {y[b]}"
            path += "" if b in nodes else f"v{_BOX}"
        style = " printed" * edge.printed_only + " false" * (nodes[edge.source] in FALSE)
        parts.append(
            f'<path class="edge{style}" d="{path}" marker-end="url(#{marker})" '
            f'data-source="{escape(edge.source)}" data-target="{escape(edge.target)}"/>'
        )
    parts += [_box(id, verdict, x[id], y[id]) for id, verdict in nodes.items()]
    return "\n".join([*parts, "</svg>"])


def _box(id: str, verdict: str, middle: float, top: int) -> str:
    wide = _size(id) - _SPACE
    return (
        f'<a href="#{quote(id)}" class="node {verdict}" data-id="{escape(id)}">'
        f'<title>{escape(id)}: {verdict}</title><rect x="{middle - wide / 2:.0f}" y="{top}" '
        f'width="{wide:.0f}" height="{_BOX}" rx="4"/><text x="{middle:.0f}" y="{top + 14}" '
        f'text-anchor="middle">{escape(_label(id))}</text></a>'
    )


def _label(id: str) -> str:
    return id if len(id) <= _LONGEST_LABEL else f"{id[: _LONGEST_LABEL - 1]}…"


def _size(place: _Place) -> float:
    return len(_label(place)) * _CHARACTER + _PADDING + _SPACE if isinstance(place, str) else _LANE


def _connected(nodes: list[str], edges: Sequence[Edge]) -> list[list[str]]:
    """The parts of the graph that have an edge, the largest first."""
    part = {id: [id] for id in nodes}
    for edge in edges:
        if part[edge.source] is not part[edge.target]:
            joined = part[edge.source] + part[edge.target]
            part |= dict.fromkeys(joined, joined)
    parts = {ids[0]: [id for id in nodes if id in ids] for ids in part.values() if len(ids) > 1}
    return sorted(parts.values(), key=len, reverse=True)


def _rows(nodes: Sequence[str], edges: Sequence[Edge]) -> dict[str, int]:
    """Each node in the nearest row with room: below its sources, and then above its users."""
    sources = {id: [e.source for e in edges if e.target == id] for id in nodes}
    users = {id: [e.target for e in edges if e.source == id] for id in nodes}
    order = list(TopologicalSorter(sources).static_order())
    row: dict[str, int] = {}

    def place(id: str, start: int, step: int) -> None:
        def filled(r: int) -> float:
            return sum(_size(other) for other in row if row[other] == r and other != id)

        row[id] = next(r for r in count(start, step) if filled(r) + _size(id) <= _FILL)

    # A node that nothing cites waits, and so holds up no other; one that cites nothing comes last.
    for id in sorted(filter(sources.get, order), key=lambda id: not users[id]):
        place(id, 1 + max(row.get(a, 0) for a in sources[id]), 1)
    for id in filter(users.get, reversed(order)):
        place(id, min(row[b] for b in users[id]) - 1, -1)
    return row


def _across(rows: list[list[_Place]], links: list[tuple[_Place, _Place]]) -> dict[_Place, float]:
    """Of a few seeded starts, the placing whose edges run the least way sideways."""
    neighbours: dict[_Place, list[_Place]] = {place: [] for row in rows for place in row}
    for a, b in links:
        neighbours[a].append(b)
        neighbours[b].append(a)
    tries = max(1, _EFFORT // max(len(neighbours), 100))
    starts = (_swept(rows, neighbours, Random(seed)) for seed in range(tries))
    return min(starts, key=lambda x: sum(abs(x[a] - x[b]) for a, b in links))


def _swept(
    rows: list[list[_Place]], neighbours: Mapping[_Place, list[_Place]], random: Random
) -> dict[_Place, float]:
    """Sweep to and fro, moving each place towards its neighbours as far as its row has room."""
    x = {place: random.uniform(0, _WIDTH) for place in neighbours}
    for sweep in range(_SWEEPS):
        for row in rows[:: -1 if sweep % 2 else 1]:
            wish = {place: fmean(x[other] for other in neighbours[place]) for place in row}
            ordered = sorted(row, key=wish.__getitem__)
            x |= _spaced(ordered, [wish[place] for place in ordered])
    ends = [middle + side * _size(place) / 2 for place, middle in x.items() for side in (-1, 1)]
    return {place: middle + (_WIDTH - min(ends) - max(ends)) / 2 for place, middle in x.items()}


def _spaced(row: list[_Place], wishes: list[float]) -> dict[_Place, float]:
    """The nearest placing that keeps the order and the spacing: an isotonic regression."""
    room = _WIDTH - 2 * _MARGIN
    lanes = sum(not isinstance(place, str) for place in row)
    # Lanes crowd together where there are too many of them.
    lane = min(_LANE, (room - sum(_size(p) for p in row if isinstance(p, str))) / max(lanes, 1))
    offsets, total = [], 0.0
    for place in row:
        size = _size(place) if isinstance(place, str) else lane
        offsets.append(total + size / 2)
        total += size
    fit = isotonic_regression([wish - o for wish, o in zip(wishes, offsets, strict=True)])
    starts = fit.x.clip(_MARGIN, _MARGIN + room - total)
    return {place: float(s + o) for place, s, o in zip(row, starts, offsets, strict=True)}
