"""What stands under a sum, a product or a maximum: its indices, their limits, and a condition."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from proofs_check.kernel.terms import INF, Term, make, var
from proofs_check.readers.latex.letters import Letters
from proofs_check.readers.latex.usage import mentioned
from proofs_check.readers.typed.names import GREEK
from proofs_check.readers.typed.pieces import Token, outermost
from proofs_check.readers.typed.written import is_whole, numeral, parts

#: An index with its first and last value.
Run = tuple[str, Term, Term]
NO_RANGE = (
    "its range is unknown; write it with both limits, as in _{k=1}^{n}, "
    "or mark it with % range: $k \\in [n]$"
)
SUCH_THAT = (":", ";", r"\mid", r"\text{s.t}", r"\text{such that}", r"\text{with}")
#: The letters that need not be whole. Others, such as n and T, must be declared integers.
_REAL = {*"uvwxyz", *GREEK}
_ONE = numeral(1)


@dataclass(frozen=True)
class Scope:
    #: The outermost first.
    runs: list[Run]
    condition: Sequence[Token] = ()

    @property
    def indices(self) -> set[str]:
        return {index for index, _, _ in self.runs}


def _whole(limit: Term, *, upper: bool, strict: bool) -> Term:
    """The last integer that an inequality allows."""
    if limit in (INF, -INF):
        return limit
    if limit.op not in ("floor", "ceil") and not all(map(_keeps_whole, parts(limit))):
        limit = make("floor" if upper != strict else "ceil", limit)
    terms = limit.args if limit.op == "add" else [limit]
    return make("add", *terms, -_ONE if upper else _ONE) if strict else limit


def _keeps_whole(term: Term) -> bool:
    plain = term.op in ("add", "neg", "mul", "pow") or is_whole(term)
    return plain or (term.op == "var" and term.head not in _REAL)


class Scopes(Letters):
    @contextmanager
    def binding(self, indices: Iterable[str]) -> Iterator[None]:
        outer, self.bound = self.bound, self.bound.union(indices)
        try:
            yield
        finally:
            self.bound = outer

    def limits(self, start: int) -> tuple[Sequence[Token], Sequence[Token]]:
        """The subscript and the superscript of a large operator."""
        scripts: dict[str, Sequence[Token]] = {}
        while (mark := self.take("_", "^")) and mark not in scripts:
            scripts[mark] = self.script()
        if mark or not scripts.get("_"):
            self.fail(NO_RANGE, start)
        return scripts["_"], scripts.get("^", ())

    def end(self, tokens: Sequence[Token]) -> Term:
        reader = self.inner(tokens)
        return reader.whole(reader.limit).term

    def index(self) -> str:
        start, (letter, exponent) = self.at, self.decorated()
        name = self.name_of(letter)
        if exponent or name in ("e", "pi") or name in self.symbols.declared:
            self.fail(f"{name} has another meaning, and cannot be an index; rename it", start)
        return name

    def scope(self, lower: Sequence[Token], upper: Sequence[Token]) -> Scope | None:
        """None if neither the scripts nor the mark give each index both limits."""
        if [token.text for token in upper[:2]] == [lower[0].text, "=="]:
            upper = upper[2:]
        cut = next((at for at, word in outermost(lower) if word in SUCH_THAT), len(lower))
        head, rest = lower[:cut], lower[cut:]
        reader = self.inner(head)
        if runs := reader.runs(self.end(upper) if upper else None):
            rest = [*head[reader.at :], *rest]
            if rest and rest[0].text not in (",", *SUCH_THAT):
                return None
        elif upper or not (runs := self._declared(head)):
            return None
        elif any(word in ("<", "<=", "!=") for _, word in outermost(head)):
            rest = [head[0], *head, *rest]
        return Scope(runs, rest[1:])

    def _declared(self, head: Sequence[Token]) -> list[Run]:
        """The runs that the mark gives to `t`, to `i, j`, or to the i of `i \\ne j`."""
        reader, ranges = self.inner(head), self.symbols.ranges
        indices = reader.index_list() if reader.starts_letter() else []
        others = (mentioned(head[reader.at :]) & ranges.keys()) - self.bound - set(indices)
        if others or reader.peek() not in ("", "<", "<=", "!=") or set(indices) - ranges.keys():
            return []
        return [(index, *ranges[index]) for index in indices]

    def runs(self, high: Term | None) -> list[Run]:
        """Read `k=1` under a limit, or `1 <= j < k <= n`, `k >= 1`, `k in [n]` or `k=1,...,n`."""
        words = [word for _, word in outermost(self.tokens)]
        signs = [word for word in words if word in ("<", "<=", "==", "in", ">", ">=", "!=")]
        if high is None and len(signs) > 1 and {*signs[:2]} <= {"<", "<="}:
            return self._ascending()
        if not self.starts_letter():
            return []
        indices, sign = self.index_list(), self.take("==", ">=", ">", "in")
        if not sign or (high is not None and sign != "=="):
            return []
        if sign in (">=", ">"):
            ends = _whole(self.limit().term, upper=False, strict=sign == ">"), INF
        elif high is not None:
            ends = self.limit().term, high
        elif sign == "in" and self.take("["):
            ends = _ONE, self.expression().term
            if not self.take("]"):
                return []
        elif any(token.text == "..." for token in self.tokens):
            if sign == "in":
                self.expect(r"\{")
            items, last = self.enumeration()
            if last is None or (sign == "in" and not self.take(r"\}")):
                return []
            ends = items[0], last
        else:
            return []
        return [(index, *ends) for index in indices]

    def _ascending(self) -> list[Run]:
        low, sign, groups = self.limit().term, self.take("<", "<="), []
        while True:
            groups.append((self.index_list(), sign == "<"))
            sign = self.take("<", "<=")
            ahead = [word for _, word in outermost(self.tokens[self.at :])] + [","]
            if not sign or not {"<", "<="} & set(ahead[: ahead.index(",")]):
                break
        if not sign or (len(groups) > 1 and any(len(indices) > 1 for indices, _ in groups)):
            return []
        if low.head in {"i", "j"} - self.bound and groups[0][0][0] in ("j", "k"):
            self.two_readings("over one index", "over two", 0, "write 1 \\le i < j, or j=i+1")
        high, found = _whole(self.limit().term, upper=True, strict=sign == "<"), []
        for indices, strict in groups:
            found += [(index, _whole(low, upper=False, strict=strict), high) for index in indices]
            low = var(indices[0])
        return found

    def index_list(self) -> list[str]:
        found = [self.index()]
        while self.take(","):
            found.append(self.index())
        return found
