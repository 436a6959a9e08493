"""The outside programs that the report's tests use."""

import os
import shutil
import subprocess

import pytest


def tool(*names):
    """The first of these programs that is installed. Only CI insists on one."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {names[0]} on the PATH")
    return found


def pdflatex(folder):
    """Compile the folder's errata.tex, and return what pdflatex said."""
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "errata.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert (folder / "errata.pdf").read_bytes().startswith(b"%PDF")
    return log
