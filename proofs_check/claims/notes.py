"""What a reader has to say of a line of a user's file."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Note:
    """Something to be said of a line: an error, a warning, or a link that is taken on trust."""

    file: str
    line: int
    text: str
    id: str | None = None

    def told(self, kind: str) -> str:
        """As a compiler says it."""
        return f"{self.file}:{self.line}: {kind}: {self.text}" + f"  [{self.id}]" * bool(self.id)

    def to_json(self) -> dict[str, Any]:
        return dict(vars(self))


def without_marks(count: int) -> str:
    """How many displays were passed over, as a summary says it."""
    return "1 display carries no mark" if count == 1 else f"{count} displays carry no mark"
