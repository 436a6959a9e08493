"""Written steps as text, one a line, and the shelf of claims that they may cite."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from grids import InputError
from grids.text import quoted
from proofs_check.claims import (
    Above,
    Assumption,
    AtLeast,
    AtMost,
    Below,
    Cases,
    Citation,
    Claim,
    Equals,
    Have,
    Induct,
    Instance,
    Step,
    Use,
)
from proofs_check.claims.library import LIBRARY
from proofs_check.kernel.syntax import MAX_NESTING
from proofs_check.readers import intake
from proofs_check.readers.typed.written import Read

Source: TypeAlias = Claim | Assumption
_LINKS = {
    sign: link
    for link, signs in (
        (AtMost, r"<= ≤ \leq \le"),
        (AtLeast, r">= ≥ \geq \ge"),
        (Equals, "== ="),
        (Below, "<"),
        (Above, ">"),
    )
    for sign in signs.split()
}
_LINK = re.compile(rf"(\$?)\s*({'|'.join(map(re.escape, _LINKS))})(.*)")
_FORMS = "start a step with <=, <, ==, >=, >, have, use, cases or induct"


class Located(InputError):
    """A fault that already names its place."""


class Shelf:
    """What can be cited, by id. The id of a chain stands for all its links."""

    def __init__(self) -> None:
        self._makers: dict[str, Callable[[], Sequence[Source]]] = {}

    def __contains__(self, id: str) -> bool:
        return id in self._makers

    def add(self, id: str, maker: Callable[[], Sequence[Source]]) -> None:
        if id in self._makers:
            raise InputError("an earlier claim has the same id; rename one of them")
        self._makers[id] = maker

    def find(self, id: str) -> Sequence[Source]:
        if id in self._makers:
            return self._makers[id]()
        if id in LIBRARY:
            return [LIBRARY[id]]
        if id.endswith(".repair") and id.removesuffix(".repair") in self._makers:
            sources = self.find(id.removesuffix(".repair"))
            if repairs := [s.repaired for s in sources if isinstance(s, Claim) and s.repair]:
                return repairs
        nearest = difflib.get_close_matches(id[:60], [*list(self._makers)[-500:], *LIBRARY], n=1)
        mend = f"did you mean {nearest[0]!r}?" if nearest else "cite a claim by its id"
        raise InputError(f"nothing that can be cited here has the id {quoted(id)}; {mend}")


@dataclass
class _Line:
    text: str
    indent: int
    below: list[_Line] = field(default_factory=list)


def apart(text: str) -> list[str]:
    """The text, cut at the commas outside brackets."""
    parts, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and not depth and not parts[-1].endswith("\\"):
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def equations(text: str) -> dict[str, str]:
    """`x = 1, f(k) = 1/k` as a table. Dollar signs round a part make both its sides LaTeX."""
    found: dict[str, str] = {}
    whole = re.fullmatch(r"\s*\$([^$]*)\$\s*", text)
    for part in apart(whole[1] if whole else text):
        inner = re.fullmatch(r"\$([^$]*)\$", part)
        name, _, value = (side.strip() for side in (inner[1] if inner else part).partition("="))
        if not name or not value or name in found:
            raise InputError(f"cannot read {quoted(part)}; give each variable once, as in x = 1/2")
        found |= {f"${name}$": f"${value}$"} if whole or inner else {name: value}
    return found


class Scripts:
    """`read` turns the text of a formula into the plain language."""

    def __init__(self, shelf: Shelf, read: Callable[[str], Read]) -> None:
        self._shelf, self._read = shelf, read
        #: Every formula read, and every claim cited.
        self.texts: list[Read] = []
        self.sources: list[Source] = []
        #: The id of each claim cited, with a variable of its hypotheses that was given no value.
        self.unset: list[tuple[str, str]] = []

    def read(self, text: str) -> Read:
        self.texts.append(self._read(text.strip()))
        return self.texts[-1]

    def steps(self, script: str, cited: Sequence[str] = ()) -> list[Step]:
        """The steps of a script, after a use of what is `cited`."""
        open_lines = [_Line("", -1)]
        for row in script.expandtabs().split("\n"):
            if row.strip() and not row.lstrip().startswith("#"):
                line = _Line(" ".join(row.split()), len(row) - len(row.lstrip()))
                while line.indent <= open_lines[-1].indent:
                    open_lines.pop()
                open_lines[-1].below.append(line)
                open_lines.append(line)
                if len(open_lines) > MAX_NESTING:
                    raise InputError(
                        f"the steps are indented past {MAX_NESTING} levels; use lemmas"
                    )
        first: list[Step] = [Use(*self._reasons(", ".join(cited)))] if cited else []
        return first + self._block(open_lines[0].below)

    def _block(self, lines: list[_Line]) -> list[Step]:
        found: list[Step] = []
        for position, line in enumerate(lines):
            try:
                if re.match(r"(cases|induct)\b", line.text, re.IGNORECASE):
                    return [*found, self._branching(line, line.below + lines[position + 1 :])]
                found.append(self._step(line))
            except InputError as error:
                if isinstance(error, Located) or str(error).startswith("in the step"):
                    raise
                raise InputError(f"in the step {quoted(line.text)}: {error}") from None
        return found

    def _step(self, line: _Line) -> Step:
        text, _, why = line.text.partition("#")
        word, _, rest = text.partition(" ")
        if word.lower() in ("use", "by") and not line.below:
            return Use(*self._reasons(rest), why=why.strip())
        text, *reasons = re.split(r"\sby\b", text, maxsplit=1)
        by = self._reasons(reasons[0]) if reasons else []
        proof, why = self._block(line.below), why.strip()
        if word.lower() == "have":
            return Have(self.read(text[4:]), by=by, proof=proof, why=why)
        if link := _LINK.fullmatch(text):
            return _LINKS[link[2]](self.read(link[1] + link[3]), by=by, proof=proof, why=why)
        raise InputError(_FORMS)

    def _branching(self, line: _Line, branches: list[_Line]) -> Step:
        word, _, rest = line.text.partition("#")[0].strip().rstrip(":").partition(" ")
        names = ("then", "otherwise") if word.lower() == "cases" else ("base", "step")
        scripts = {branch.text.lower().rstrip(":"): branch.below for branch in branches}
        if len(scripts) < len(branches) or not scripts.keys() <= set(names):
            raise InputError(f"only {' and '.join(names)} may follow, each with its steps indented")
        first, second = (self._block(scripts.get(name, [])) for name in names)
        if word.lower() == "cases":
            return Cases(self.read(rest), first, second)
        found = re.fullmatch(r"(?:on )?(\S+) from (.+)", rest)
        if not found:
            raise InputError("write induct k from 1")
        return Induct(self.read(found[1]), self.read(found[2]), first, second)

    def _reasons(self, text: str) -> list[Citation | Instance]:
        if not apart(text):
            raise InputError("nothing is cited; give an id, as in half-floor(x = u)")
        return [reason for part in apart(text) for reason in self._reason(part)]

    def _reason(self, text: str) -> list[Citation | Instance]:
        call = None if text in self._shelf else re.fullmatch(r"([^(=]*?)\s*\((.*)\)", text)
        if not call and "=" in text and text not in self._shelf:
            ((name, value),) = equations(text).items()
            return [Instance(self.read(name), self.read(value))]
        sources = self._shelf.find(call[1] if call else text)
        self.sources += sources
        values = {self._key(x): self.read(v) for x, v in equations(call[2] if call else "").items()}
        for source in sources:
            self.unset += [(source.id, x) for x in intake.limited(source) if x not in values]
        if len(sources) == 1:
            return [Citation(sources[0], values)]
        shares = [{x: v for x, v in values.items() if intake.has(s, x)} for s in sources]
        for name in values.keys() - {x for share in shares for x in share}:
            raise InputError(f"no link of {quoted(text)} has the variable {name}")
        return [Citation(source, share) for source, share in zip(sources, shares, strict=True)]

    def _key(self, name: str) -> str:
        """A lemma's own name, which the citing claim's definitions do not touch."""
        return self._read(name) if "\\" in name or "$" in name else name
