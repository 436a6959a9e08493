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
