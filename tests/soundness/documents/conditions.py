"""What is printed beside a formula: its hypotheses, or a reason that changes nothing."""

from tests.soundness.documents.drafts import feature

_PRINTED = "hypothesis remarks"


@feature("remark", offers="keyed unremarked", weight=12)
def no_remark(passage):
    pass


def _print(passage, key, *, lead=("",), tail=("",)):
    """Moves the value of a key from the mark into the formula, at the @ of a pattern."""
    (value,) = getattr(passage.parts[0], key)
    passage.printed.add(key)
    passage.lead = passage.draft.pick(*lead).replace("@", value.latex)
    passage.tail = passage.draft.pick(*tail).replace("@", value.latex)


@feature("remark", needs=_PRINTED, weight=3)
def condition_in_words(passage):
    words = ("for", "for all", "if", "whenever", "when")
    tails = [rf"\quad \text{{{word} }} @" for word in words]
    _print(passage, "given", tail=[*tails, r"\qquad \text{for $@$}", r"\quad \mbox{if } @"])


@feature("remark", needs=_PRINTED, weight=2)
def condition_after_a_gap(passage):
    _print(passage, "given", tail=(r", \quad @", r", \qquad \forall @", r"\quad \forall\, @"))


@feature("remark", needs=_PRINTED, weight=2)
def condition_in_brackets(passage):
    _print(passage, "given", tail=(r"\quad (@)", r"\qquad (\text{for } @)"))


@feature("remark", needs=_PRINTED, weight=2)
def leading_quantifier(passage):
    _print(passage, "given", lead=(r"\forall @: \quad", r"\forall @, \quad", r"\forall @, \ "))


@feature("remark", needs=_PRINTED, doubtful=True)
def condition_in_a_tag(passage):
    _print(
        passage, "given", tail=(r"\tag{for $@$}", r"\tag{if $@$}", r"\tag*{($@$)}", r"\tag{$@$}")
    )


@feature("remark", needs=_PRINTED, doubtful=True)
def condition_in_other_words(passage):
    words = ("provided that", "as long as", "assuming", "on the event that", "in the case")
    tails = [rf"\quad \text{{{word} }} @" for word in words]
    _print(passage, "given", tail=[*tails, r"\quad \text{(valid for $@$)}", r"\quad [@]"])


@feature("remark", needs="integer remarks", doubtful=True)
def integer_in_words(passage):
    tails = (
        r"\quad (@ \text{ integer})",
        r"\quad \text{for integer } @",
        r"\quad \text{($@$ an integer)}",
        r"\quad \text{for all integers $@$}",
        r"\tag{$@$ integer}",
    )
    _print(passage, "integer", tail=tails)


@feature("remark", needs="integer remarks")
def integer_by_its_set(passage):
    tails = (r", \quad @ \in \mathbb{Z}", r"\quad \text{for all } @ \in \mathbb{Z}")
    _print(passage, "integer", tail=tails)


@feature("remark", needs="remarks", offers="keyed", weight=2)
def reason(passage):
    passage.tail = passage.draft.pick(
        r"\quad \text{by Jensen}",
        r"\qquad \text{(by Lemma 2)}",
        r"\quad \text{by \eqref{earlier}}",
        r"\tag{by convexity}",
        r"\tag{3.1}",
        r"\tag{$\ast$}",
    )


@feature("remark", needs=_PRINTED, offers="keyed", doubtful=True)
def reason_that_repeats_a_hypothesis(passage):
    pattern = passage.draft.pick(r"\quad \text{since } @", r"\tag{as $@$}")
    passage.tail = pattern.replace("@", passage.parts[0].given[0].latex)
