"""Every public name of the release can still be imported, and called as it was. Additions are allowed."""

import pytest

from tests.promises import recorded
from tests.promises.interface import REQUIRED, SOME_DEFAULT, describe, signature_of

RELEASED = recorded.load("interface.json")
_BY_PLACE = ("positional_only", "positional_or_keyword")
_BY_NAME = ("positional_or_keyword", "keyword_only")
_VARIADIC = ("var_positional", "var_keyword")


def broken_calls(old, new):
    """Why a call that suited the old parameters may fail, or mean something else, with the new ones."""
    old_order, new_order = ([name for name, kind, _ in each if kind in _BY_PLACE] for each in (old, new))
    if new_order[: len(old_order)] != old_order:
        yield f"took {old_order} in this order, and now takes {new_order}"
    kinds = {kind for _, kind, _ in new}
    defaults = {name: default for name, kind, default in new if kind in _BY_NAME}
    for name, kind, default in old:
        if kind in _VARIADIC and kind not in kinds:
            yield f"no longer takes *{name}"
        elif kind in _BY_NAME and name not in defaults:
            yield f"no longer takes {name}="
        elif kind in _BY_NAME and not _keeps_default(default, defaults[name]):
            yield f"the default of {name} was {default}, and is {defaults[name]}"
    known = {name for name, _, _ in old}
    for name, kind, default in new:
        if name not in known and kind not in _VARIADIC and default == REQUIRED:
            yield f"now needs {name}"


def _keeps_default(old, new):
    return old in (REQUIRED, new) or (old == SOME_DEFAULT and new != REQUIRED)


@pytest.mark.parametrize("module", RELEASED["modules"])
def test_a_module_keeps_its_names_members_and_parameters(module):
    faults = []
    for name in RELEASED["modules"][module]:
        today = describe(module, name)
        for path, old in RELEASED["names"].items():
            if not f"{path}.".startswith(f"{module}.{name}."):
                continue
            if path not in today or (old is not None and today[path] is None):
                faults.append(f"{path} is gone")
            elif old is not None:
                faults += [f"{path} {why}" for why in broken_calls(old, today[path])]
    assert faults == []


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda a, b=1, *, c=2: None, False),
        (lambda a=0, b=1, d=3, *, c=2, e=4: None, False),
        (lambda b, a=1, *, c=2: None, True),
        (lambda a, d=3, b=1, *, c=2: None, True),
        (lambda a, b=5, *, c=2: None, True),
        (lambda a, b, *, c=2: None, True),
        (lambda a, *, b=1, c=2: None, True),
        (lambda a, b=1, *, renamed=2: None, True),
        (lambda a, b=1, *, c=2, d: None, True),
    ],
)
def test_the_comparison_tells_an_addition_from_a_break(changed, breaks):
    assert any(broken_calls(signature_of(lambda a, b=1, *, c=2: None), signature_of(changed))) == breaks


def test_the_manual_lists_every_public_module():
    page = (recorded.ROOT / "docs" / "developer" / "library.md").read_text(encoding="utf-8")
    assert [module for module in RELEASED["modules"] if f"`{module}`" not in page] == []
