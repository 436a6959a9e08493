"""What is said about a claim, before it takes the form of a screen, a web page or a document."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from proofs_check.typeset.boxes import Row


@dataclass(frozen=True)
class Ref:
    """The id of a claim, a lemma or an assumption."""

    id: str


@dataclass(frozen=True)
class Verbatim:
    """Text to be shown as it is, such as the name of a file."""

    text: str


@dataclass(frozen=True)
class Tex:
    """A formula of a corrigendum, in LaTeX. Text from a file never becomes one."""

    source: str
    large: bool = False


#: Prose, a formula, a reference or a name.
Span: TypeAlias = str | Row | Tex | Ref | Verbatim


@dataclass(frozen=True)
class Line:
    spans: tuple[Span, ...]
    depth: int = 0


@dataclass(frozen=True)
class Field:
    label: str
    lines: tuple[Line, ...]


def line(*spans: Span, depth: int = 0) -> Line:
    return Line(spans, depth)


def field(label: str, *spans: Span) -> list[Field]:
    """A field of one line, or none if there is nothing to say."""
    return [Field(label, (Line(spans),))] if any(spans) else []


def block(label: str, lines: Iterable[Line]) -> list[Field]:
    """A field of several lines, or none if there are none."""
    kept = tuple(lines)
    return [Field(label, kept)] if kept else []


def with_tex(text: str, *, large: bool = False) -> list[Span]:
    """A corrigendum's text, whose formulas stand between dollar signs."""
    parts = text.split("$")
    return [Tex(part, large) if index % 2 else part for index, part in enumerate(parts) if part]


def listed(items: Sequence[Span], separator: str = ", ") -> list[Span]:
    return [span for item in items for span in (separator, item)][1:]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def sentence(text: str) -> str:
    """The text with a full stop, unless it is empty or has one."""
    return text if not text or text.endswith((".", "?", "!")) else f"{text}."
