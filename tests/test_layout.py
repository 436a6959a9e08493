"""The rules that hold across packages."""

import ast
import doctest
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MAY_IMPORT = {
    "grids": {"grids"},
    "bounds": {"grids", "bounds"},
    "policies": {"grids", "policies"},
    "proofs_check": {"grids", "bounds", "policies", "proofs_check"},
}


def imports(package):
    found = set()
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                found.add(node.module)
    return {name.partition(".")[0] for name in found}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_go_one_way(package):
    assert "grids" in imports(package)
    assert imports(package) & {*MAY_IMPORT, "benchmarks", "tests"} <= MAY_IMPORT[package]


def test_grids_does_without_sympy():
    assert "sympy" not in imports("grids")


def modules_with_examples():
    for package in MAY_IMPORT:
        for path in sorted((ROOT / package).rglob("*.py")):
            if ">>> " in path.read_text(encoding="utf-8"):
                name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
                yield name.removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_examples_in_docstrings(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0
