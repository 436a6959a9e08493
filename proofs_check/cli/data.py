"""`simulate --data`: its options, and the account of what was read."""

from typing import TYPE_CHECKING, Annotated

import typer

from proofs_check.cli import PROGRAM, output
from proofs_check.cli.trial import Text, option

if TYPE_CHECKING:
    from policies.trials.data import TrialData

Files = Annotated[
    list[str] | None,
    option("--data", "FILE", "Draw the rewards from a trial's outcomes (CSV). May repeat."),
]
ArmColumn = Annotated[Text, option("--arm-column", "NAME", "The data's column of arms.")]
OutcomeColumn = Annotated[Text, option("--outcome-column", "NAME", "Their column of outcomes.")]
Compare = Annotated[Text, option("--compare", "A,B", "Two arms, if the data have more.")]
Lower = Annotated[bool, typer.Option("--lower-is-better", help="As for deaths, costs or pain.")]
Success = Annotated[
    list[str] | None, option("--success", "WORD", "An outcome that is 1, and not 0. May repeat.")
]
Missing = Annotated[
    list[str] | None, option("--missing", "WORD", "A further word for no outcome. May repeat.")
]
Decimal = Annotated[Text, option("--decimal", "MARK", "point or comma, if the data leave it open.")]
Encoding = Annotated[Text, option("--encoding", "NAME", "The code page of data not in Unicode.")]


def fields(data: "TrialData") -> dict[str, object]:
    """The account, for JSON."""
    arms = data.arms
    columns = (data.labels, arms.sizes, data.missing, arms.means, arms.deviations)
    keys = ("label", "outcomes", "missing", "mean", "standard_deviation")
    return {
        "file": data.files[0],
        "files": data.files,
        "rows": data.rows,
        "arm_column": data.arm_column or None,
        "outcome_column": data.outcome_column,
        "arms": [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)],
        "missing": sum(data.missing),
        "unassigned": data.unassigned,
        "others": data.others,
        "lower_is_better": arms.lower_is_better,
        "better": data.labels[arms.better] if arms.gap else None,
        "gap": float(arms.gap),
        "gap_standard_error": arms.gap_error,
        "notes": data.notes,
    }


def show(data: "TrialData") -> None:
    """The account, for reading."""
    arms = data.arms
    print(f"Read {data.rows} rows of {', '.join(data.files)}")
    place = repr(data.arm_column) if data.arm_column else "separate files"
    lines = [f"The arms are in {place}, and the outcomes in {data.outcome_column!r}."]
    if data.notes:
        lines.append(f"Took {'; '.join(data.notes)}.")
    for count, kind in ((data.unassigned, "with no arm"), (data.others, "of other arms")):
        lines += [f"Left out {count} row{'s' * (count > 1)} {kind}."] * bool(count)
    print(output.wrapped(" ".join(lines)), end="\n\n")
    rows = [
        (data.labels[k], arms.sizes[k], data.missing[k], f"{mean:.6g}", f"{arms.deviations[k]:.4g}")
        for k, mean in enumerate(arms.means)
    ]
    output.print_table(["arm", "outcomes", "missing", "mean", "SD"], rows, align="<")
    side = "Lower is better" if arms.lower_is_better else "Higher is better (see --lower-is-better)"
    verdict = "the means are equal, so no policy has any regret."
    if arms.gap:
        verdict = (
            f"{data.labels[arms.better]!r} is the better arm, by {float(arms.gap):.6g}. The "
            f"simulation takes this gap as true, though its standard error is {arms.gap_error:.2g}."
        )
    print(f"\n{output.wrapped(f'{side}, and {verdict}')}\n")


def exact_hint(data: "TrialData") -> str:
    """How to get the same regret without sampling, if the outcomes are 0 or 1."""
    if not data.arms.binary:
        return ""
    setting = f"--base {min(data.arms.means):.6g} --gap {float(data.arms.gap):.6g}"
    return f"For the exact value, give `{PROGRAM} regret` --arms bernoulli {setting}"
