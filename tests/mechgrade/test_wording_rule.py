"""The rule for gettext and `Text`, as `assignments.text` states it."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def sources(*packages):
    paths = (path for package in packages for path in (ROOT / package).rglob("*.py"))
    return {path.relative_to(ROOT): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def uses_gettext(tree):
    names = [node.name for node in ast.walk(tree) if isinstance(node, ast.alias)]
    names += [node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)]
    return any("gettext" in name for name in names)


def calls(tree, name):
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call) and ast.unparse(node.func) == name]


def texts_that_are_no_refusal(tree):
    """The lines of those written out in words that reach no `UserError`, directly or under a name."""
    refused = [node for call in calls(tree, "UserError") for node in ast.walk(call)]
    names = {node.id for node in refused if isinstance(node, ast.Name)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) in names:
            refused += ast.walk(node.value)
    written = [call for call in calls(tree, "Text") if any(isinstance(x, ast.Constant) for x in call.args)]
    return [call.lineno for call in written if call not in refused]


def test_below_the_site_only_models_use_gettext():
    users = [
        path for path, tree in sources("grading", "assignments", "mechanisms").items() if uses_gettext(tree)
    ]
    assert Path("assignments/models/people.py") in users
    assert [path for path in users if "models" not in path.parts] == []


def test_pages_use_text_only_for_refusals():
    found = {path: texts_that_are_no_refusal(tree) for path, tree in sources("mechgrade/web").items()}
    assert {path: lines for path, lines in found.items() if lines} == {}


def test_a_text_on_a_page_is_noticed():
    code = 'NO = Text("Ні", "No")\nTITLE = Text("Курс", "Course")\nraise UserError(NO)'
    assert texts_that_are_no_refusal(ast.parse(code)) == [2]
