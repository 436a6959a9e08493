"""The examples in the README and the manual are run, and their links are followed."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from proofs_check import prove_file
from tests.proofs_check.cli.running import run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(*languages):
    found = [page for page in PAGES if any(blocks(page, language) for language in languages)]
    return pytest.mark.parametrize("page", found, ids=[page.name for page in found])


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "data", tmp_path / "docs" / "data")
    monkeypatch.chdir(tmp_path)


@pages_with("pycon", "python")
def test_python_examples(page):
    for block in blocks(page, "python"):
        exec(block, {})
    session = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed == 0


@pages_with("console")
def test_command_examples(page):
    Path("paper.tex").write_text("".join(blocks(page, "latex")), "utf-8")
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            line, _, shown = example.partition("\n")
            program, *words = shlex.split(line)
            assert program == "batched-bounds"
            saved = words[-2:-1] == [">"]
            outcome = run(shlex.join(words[:-2] if saved else words))
            if saved:
                Path(words[-1]).write_text(outcome.out, "utf-8")
                continue
            checker = doctest.OutputChecker()
            outputs = (outcome.out, outcome.err + outcome.out)
            matches = any(checker.check_output(shown, output, FLAGS) for output in outputs)
            assert matches, f"$ {line}\n{outcome.err}{outcome.out}"


@pages_with("toml")
def test_claims_file_examples(page):
    for block in blocks(page, "toml"):
        Path("bounds.toml").write_text(block, "utf-8")
        suite = prove_file("bounds.toml", timeout=60)
        assert {result.id: result.verdict for result in suite.results} == suite.expected


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|\$\$.*?\$\$", "", page.read_text("utf-8"), flags=re.S)
    for name, anchor in re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)(?:#([\w-]+))?\)", prose):
        target = page.parent / name
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
