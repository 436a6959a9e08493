"""What holds across packages. `make lint` holds the rules for imports."""

import doctest
import importlib
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parent.parent


def test_no_module_lies_loose_beside_the_rooms():
    loose = {path.stem for path in (ROOT / "proofs_check").glob("*.py")}
    assert loose == {"__init__", "__main__", "pytest_plugin"}


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("grids", "bounds", "policies", "proofs_check", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(imports) > 100
    TopologicalSorter(imports).prepare()


def modules_with_examples():
    for package in ("grids", "bounds", "policies", "proofs_check"):
        for path in sorted((ROOT / package).rglob("*.py")):
            if ">>> " in path.read_text(encoding="utf-8"):
                name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
                yield name.removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_examples_in_docstrings(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0
