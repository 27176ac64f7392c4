"""The manual's links, anchors and repository paths lead somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("tests/*/README.md")])
FOLDERS = ".ci assignments benchmarks docs grading mechanisms mechgrade samples templates tests".split()  # noqa: SIM905
# The reader of adding-a-type.md makes these.
TO_BE_MADE = {"assignments/types/tie_rod.py", "assignments/catalogue/tasks/tie-rod.json"}

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page)):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


def missing_paths(page):
    """Code that is one path, and either starts in a folder of ours or names a Python file in some folder."""
    paths = re.findall(r"`([\w.-]+/[\w./*-]*)`", prose(page))
    ours = {path for path in paths if path.split("/")[0] in FOLDERS or path.endswith(".py")} - TO_BE_MADE
    return sorted(path for path in ours if not any(ROOT.glob(path)) and not any(page.parent.glob(path)))


@every_page
def test_links_lead_to_pages_and_headings(page):
    assert broken_links(page) == []


@every_page
def test_named_paths_exist(page):
    assert missing_paths(page) == []


def test_what_leads_nowhere_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# Перший день\n[a](#перший-день) [b](page.md#gone) [c](gone.md) `grading/gone.py` `grading/marking/`",
        encoding="utf-8",
    )
    assert broken_links(page) == ["page.md#gone", "gone.md"]
    assert missing_paths(page) == ["grading/gone.py"]
