"""Short texts in LaTeX: a statement, a hypothesis, a definition or a list of names."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.claims.printing import show
from proofs_check.kernel.terms import TRUE, Term, make, var
from proofs_check.readers.latex.choices import LOGIC
from proofs_check.readers.latex.cleaning import COLUMNS, GAP, ROW, Aside, cleaned, prose
from proofs_check.readers.latex.displays import Display, Link
from proofs_check.readers.latex.macros import Macros
from proofs_check.readers.latex.prose import CONDITION
from proofs_check.readers.latex.segments import refuse
from proofs_check.readers.latex.terms import Terms
from proofs_check.readers.latex.tokens import fragment
from proofs_check.readers.latex.usage import is_letter, mentioned, run_at, subscript_letters
from proofs_check.readers.latex.vocabulary import DISPLAYS
from proofs_check.readers.typed.conditions import IS
from proofs_check.readers.typed.pieces import (
    COUNTERS,
    RELATIONS,
    Piece,
    Symbols,
    Token,
    Unreadable,
    outermost,
)
from proofs_check.readers.typed.written import chain, has, is_formula, names_of, parts

_DISPLAY = re.compile(
    rf"\s*(?:\$\$|\\\[|\\begin\{{(?P<name>{'|'.join(map(re.escape, DISPLAYS))})\}})"
    r"(?P<body>.*)(?:\$\$|\\\]|\\end\{(?P=name)\})\s*",
    re.DOTALL,
)


def prepared(
    text: str, macros: Macros, place: Token, asides: list[Aside] | None = None
) -> list[Token]:
    """The text as cleaned tokens. With dollar signs, what stands outside them is prose."""
    if found := _DISPLAY.fullmatch(text):
        text = COLUMNS * ("align" in (found["name"] or "")) + found["body"]
    tokens = fragment(text, place.file, place.at)
    if "%" in text.replace(r"\%", "") and not place.file:
        raise Unreadable("a % would start a comment in LaTeX; write a fraction", place)
    depths = accumulate((token.text == "{") - (token.text == "}") for token in tokens)
    outer = (token.text for token, depth in zip(tokens, depths, strict=True) if not depth)
    if next((word for word in outer if word in ("$", r"\(", r"\text")), "") in ("$", r"\("):
        tokens = [place.saying(r"\text"), place.saying("{"), *tokens, place.saying("}")]
    tokens = cleaned(macros.expanded(tokens), asides)
    while tokens and tokens[-1].text in (",", ".", ";", GAP):
        tokens.pop()
    if not tokens:
        raise Unreadable(f"{text[:40]!r} holds no mathematics; write a formula", place)
    return tokens


def number(tokens: Sequence[Token], symbols: Symbols, bound: Sequence[str] = ()) -> Term:
    reader = Terms(tokens, symbols)
    reader.bound = frozenset(bound)
    return reader.whole(reader.expression).term


def formula(tokens: Sequence[Token], symbols: Symbols, bound: Sequence[str] = ()) -> Term:
    """A formula or a number. `for all t` may stand after a formula about a sequence."""
    tokens = [t._replace(text=LOGIC.get(t.text, t.text)) for t in tokens if t.text != GAP]
    cuts = [at for at, _ in outermost(tokens) if CONDITION.fullmatch(prose(tokens[at]) or "")]
    if not cuts:
        reader = Terms(tokens, symbols)
        reader.bound = frozenset(bound)
        return reader.whole(reader.statement).term
    cut = cuts[0]
    body, scope = tokens[:cut], tokens[cut + 1 :]
    if not cut:
        last = max((at for at, word in outermost(tokens) if word in (":", ",")), default=0)
        body, scope = tokens[last + 1 :], tokens[1:last]
    body = body[:-1] if body and body[-1].text == "," else body
    if not body or not scope or not (prose(tokens[cut]) or "").startswith("for"):
        refuse(tokens[cut:], "write each hypothesis on its own, or as `... for all $t \\ge 1$`")
    return _for_all(body, scope, symbols, tokens[cut])


def _for_all(
    tokens: Sequence[Token], scope: Sequence[Token], symbols: Symbols, place: Token
) -> Term:
    # Beside a_1 or a_{t+1}, the a_t of "for all t" is a sequence.
    lowered = subscript_letters(tokens)
    several = any(len(symbols.lowered.get(stem, ())) > 1 for stem in mentioned(tokens))
    running = lowered & mentioned(scope) & {*COUNTERS}
    body = formula(tokens, symbols, sorted(running) if several else ())
    limited = any(w in ("in", *RELATIONS) or w.startswith(IS) for _, w in outermost(scope))
    limits = formula(scope, symbols) if limited else TRUE
    listed = names_of(limits) if limits.free else set(names(scope, symbols))
    arguments = [arg for part in parts(body) if part.op == "call" for arg in part.args]
    indices = sorted(listed & names_of(*arguments))
    if not indices:
        # With no sequence in this claim, a_t is one variable, and this is what is said of it.
        if listed & Piece(body).letters and not listed & names_of(body):
            return body if limits is TRUE else make("implies", limits, body)
        refuse([place, *scope], "only the index of a sequence can be quantified; write forall(...)")
    if len(indices) > 1 and limited:
        refuse([place, *scope], "it is unclear which index is meant; write forall(...)")
    for index in map(var, reversed(indices)):
        scaled = any(part.op == "mul" and index in part.free for part in parts(*arguments))
        whole = index.head in lowered and (limited or scaled) and not has(limits, "integer")
        where = make("and", make("integer", index) if whole else TRUE, limits)
        body = make("forall", index, body if where is TRUE else make("implies", where, body))
    return body


def relation(left: Term, sign: str, right: Term, symbols: Symbols) -> Term:
    """One that has the form w^{k+1} = w^k - ... could be the rule of an iteration."""
    if sign in ("==", ":=") and left.op == "pow" and right.op == "add":
        (base, counter), ours = left.args, [p for p in parts(right) if left.args[0] in p.args]
        counts = any(x.head in COUNTERS for x in counter.free) and base.op == "var"
        if counts and ours and all(p.op == "pow" and p.args[1].free for p in ours):
            why = f"{show(left)} could be a term of a sequence, and is read as a power"
            symbols.doubts.append(Doubt(f"{why}; lower the counter of a sequence"))
    return chain([left, right], [sign])


def remarks(link: Link, symbols: Symbols) -> Iterator[Doubt | Term]:
    """Each remark on the link: as a hypothesis if it plainly is one, and otherwise as a doubt."""
    for remark in link.remarks:
        said = None
        with suppress(InputError):
            apart = symbols.for_a_remark()
            found = [formula(tokens, apart) for tokens in remark.formulas]
            if found and all(map(is_formula, found)) and apart.sequences == symbols.sequences:
                said = make("and", *found)
        yield said if said is not None and remark.holds else Doubt(remark.why, said)


def display(tokens: Sequence[Token], symbols: Symbols, asides: Sequence[Aside]) -> Term:
    """A whole statement, whose relations must all hold."""
    words = {word for _, word in outermost(tokens)}
    laid_out = asides or any(w in ("&", ROW, GAP, ",") or w.startswith(r"\text{") for w in words)
    listed = {r"\text{or}", "in"} & words or any(word.startswith(IS) for word in words)
    if not laid_out or (listed and not {GAP, ",", r"\text{for}"} & words):
        term = formula(tokens, symbols)
        return relation(term.args[0], "==", term.args[1], symbols) if term.op == "==" else term
    found = []
    for link in Display(tokens, Token(""), asides).links:
        for condition in [c.tokens for c in link.conditions] + [
            r.formulas[0] for r in link.remarks if r.holds
        ]:
            refuse(condition, "this is a hypothesis; give it with --given or given")
        left, right = number(link.left, symbols), number(link.right, symbols)
        found.append(relation(left, link.sign.text, right, symbols))
        symbols.doubts += [doubt for doubt in remarks(link, symbols) if isinstance(doubt, Doubt)]
    return make("and", *found)


def names(tokens: Sequence[Token], symbols: Symbols) -> list[str]:
    reader, found = Terms(tokens, symbols), []
    while reader.peek():
        letter, exponent = reader.decorated()
        if exponent:
            reader.fail("a power is no variable; give its name", 0)
        found.append(reader.name_of(letter))
        reader.take(",", r"\text{and}")
    return found


def ranges(tokens: Sequence[Token], symbols: Symbols) -> dict[str, tuple[Term, Term]]:
    reader = Terms(tokens, symbols)
    runs = reader.runs(None)
    if (
        not runs
        or reader.peek()
        or any(var(index) in low.free for index, _, _ in runs for _, low, _ in runs)
    ):
        refuse(tokens, "write one range on a line, as in $t \\in [T]$ or $0 \\le k \\le n$")
    return {index: (low, high) for index, low, high in runs}


def head(
    tokens: Sequence[Token], kind: str, symbols: Symbols
) -> tuple[str, list[str], Sequence[Token]]:
    """A definition's name, parameters and body. A subscript that the body uses is a parameter."""
    cut = next((at for at, word in outermost(tokens) if word in ("==", ":=")), len(tokens))
    left, body = tokens[:cut] or tokens, tokens[cut + 1 :]
    if len(word := run_at(left, 0)) > 1:  # A name of several letters, such as UCB.
        symbols.declared.setdefault(word, 0)
    reader = Terms(left, symbols)
    letter, exponent = reader.decorated()
    params = []
    if reader.take("(") and left[-1].text == ")":
        params, reader.at = names(left[reader.at : -1], symbols), len(left)
    if exponent or reader.peek() or bool(kind) == bool(body):
        refuse(tokens, "write $f(x) = ...$, $S_k = ...$ or free $a_t$")
    lower = [token.text for token in letter.lower if token.text != ","]
    used = {token.text for token in body}
    indexed = (not params or "".join(lower).islower()) if kind else set(lower) <= used
    if 0 < len(lower) <= 2 and all(map(is_letter, lower)) and indexed:
        return letter.stem, [word.lstrip("\\") for word in lower] + params, body
    return reader.name_of(letter), params, body
