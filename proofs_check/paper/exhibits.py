"""Table 1, Figure 2 and the plots of regret, as the paper hands them to the report.

The figures are imported late, since a check has no use for matplotlib.
"""

from bounds import Order
from proofs_check.claims.paper import Exhibit, Formula, Progress, Table
from proofs_check.paper.section6 import figure as section6
from proofs_check.paper.table1.derivation import derive_table1


def table1(progress: Progress | None) -> Exhibit:
    table = derive_table1()

    def typeset(order: Order | None) -> Formula | str:
        return Formula(str(order).replace(" ", "*")) if order else ""

    rows = [
        [str(c.M), str(c.m), typeset(c.printed), typeset(c.derived), "yes" if c.agrees else "no"]
        for c in table.cells
    ]
    flagged = [index for index, cell in enumerate(table.cells) if not cell.agrees]
    text = (
        "The order of each point t_m of the minimax grid, as printed and as derived from "
        f"recurrence (6). They agree in {len(table.cells) - len(table.differences)} of "
        f"{len(table.cells)} cells."
    )
    return Exhibit(
        "table-1", "Table 1", text, Table(["M", "m", "Printed", "Derived", "Agree"], rows, flagged)
    )


def figure2(progress: Progress | None) -> Exhibit:
    from proofs_check.paper.figures import panels

    if progress:
        panels.simulate(progress)
    chosen = section6.DEFAULTS
    text = (
        f"The paper's Figure 2, redrawn from seeded simulations with M = {section6.BATCHES} and "
        f"Delta = {section6.GAP}. Points are means of {chosen.runs} runs ({chosen.student_runs} "
        "for Student's rewards), and bars are two standard errors. Where the paper gives no value "
        f"we take variance {chosen.variance:g}, {chosen.df:g} degrees of freedom, and "
        f"alpha = {chosen.alpha:g} for UCB2. Grid points at or past T are dropped."
    )
    return Exhibit("figure-2", "Figure 2", text, pictures=panels.figure2())


def regret(progress: Progress | None) -> Exhibit:
    from proofs_check.paper.figures import panels

    text = (
        "The regret of the paper's policy on Gaussian arms of unit variance, computed by "
        "numerical integration with no sampling. Proposition 1 bounds it from above and the "
        "repaired Proposition A.1 from below. The dashed line is Proposition A.1 as printed."
    )
    return Exhibit("regret", "Regret and its bounds", text, pictures=panels.regret_between_bounds())
