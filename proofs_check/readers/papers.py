"""A user's own file as a paper."""

import os
from pathlib import Path

from proofs_check.claims.paper import Paper
from proofs_check.readers.claims_file import read_claims


def read_paper(path: str | os.PathLike[str]) -> Paper:
    """The claims of a file, for `check` and `write_report`."""
    return Paper(title=Path(path).name, claims=[entry.claim for entry in read_claims(path)])
