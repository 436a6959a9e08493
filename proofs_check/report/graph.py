"""The dependency graph: which result each proof cites, and which the printed proof relies on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from proofs_check.claims import Claim
from proofs_check.claims.citations import cited
from proofs_check.claims.paper import Paper
from proofs_check.claims.results import Results
from proofs_check.report.findings import FALSE, of_paper

#: Assumptions get boxes of their own while the graph stays this small.
_SMALL = 30


@dataclass(frozen=True)
class Edge:
    source: str
    target: str
    #: The paper's proof relies on the source; the checked proof does without it.
    printed_only: bool = False


def dependencies(paper: Paper, results: Results) -> tuple[dict[str, str], list[Edge]]:
    """The verdict of each node, and the edges between them.

    The nodes are the paper's statements, each standing for its repair too. A path through anything
    else, such as a step or an auxiliary lemma, becomes one edge.
    """
    found = of_paper(paper, results)
    checked = {f.claim.id for f in found}
    shown = [f.result for f in found if f.step_of not in checked and f.result.statement]
    nodes: dict[str, str] = {result.id: result.verdict for result in shown}
    assumed = dict.fromkeys((id for result in shown for id in result.rests_on), "assumed")
    nodes |= assumed if len(nodes) + len(assumed) <= _SMALL else {}
    repairs = {result.id: result.repair for result in shown if result.repair is not None}
    box = {repair.id: id for id, repair in repairs.items()} | {n: n for n in nodes}
    known, through = paper.everything, dict[str, set[str]]()

    def nearest(ids: Iterable[str]) -> set[str]:
        reached: set[str] = set()
        for id in ids:
            if id not in box and id not in through:
                source = known.get(id)  # None for a lemma of the library
                through[id] = (
                    nearest(c.id for c in cited(source)) if isinstance(source, Claim) else set()
                )
            reached |= {box[id]} if id in box else through[id]
        return reached

    sources: dict[str, set[str]] = {result.id: set() for result in shown}
    # A claim and its repair share a box, which could close a circle.
    proofs = [*shown, *repairs.values()]
    for a, b in ((a, box[proof.id]) for proof in proofs for a in sorted(nearest(proof.cites))):
        if a != b and b not in _ancestors(a, sources):
            sources[b].add(a)
    proved_from = {id: _ancestors(id, sources) for id in sources}
    edges = [Edge(a, b) for b, found in _reduced(sources).items() for a in sorted(found)]
    for finding in found:
        b = finding.claim.id if finding.claim.id in nodes else finding.step_of
        for a in getattr(finding.claim, "uses", ()):
            # Every use of a false claim is drawn; that of a true one, only if no path shows it yet.
            direct = {e.source for e in edges if e.target == b}
            drawn = direct if nodes.get(a) in FALSE else _ancestors(b, sources)
            if (
                a in nodes
                and b in nodes
                and a not in {b, *drawn}
                and b not in _ancestors(a, sources)
            ):
                edges.append(Edge(a, b, printed_only=a not in proved_from[b]))
                sources[b].add(a)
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
