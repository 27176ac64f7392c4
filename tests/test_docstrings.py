"""The examples in docstrings and in the manual give what they say."""

import doctest
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def with_examples(*patterns):
    paths = sorted(path for pattern in patterns for path in ROOT.glob(pattern))
    return [path.relative_to(ROOT) for path in paths if ">>> " in path.read_text(encoding="utf-8")]


@pytest.mark.parametrize(
    "path",
    with_examples("mechanisms/**/*.py", "assignments/**/*.py", "grading/**/*.py", "mechgrade/**/*.py"),
    ids=str,
)
def test_docstrings(path):
    module = importlib.import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
    failed, attempted = doctest.testmod(module)
    assert attempted > failed == 0


@pytest.mark.parametrize("path", with_examples("README.md", "docs/**/*.md"), ids=str)
def test_pages(path):
    # A code fence would otherwise be taken for the last line of the output.
    text = (ROOT / path).read_text(encoding="utf-8").replace("```", "")
    failed, attempted = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, path.name, None, 0)
    )
    assert attempted > failed == 0
