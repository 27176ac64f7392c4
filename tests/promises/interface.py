"""Describes the interface of whichever mechgrade is imported: a release when recording, this one in tests."""

import dataclasses
import hashlib
import importlib
import inspect
import io
from contextlib import redirect_stderr, redirect_stdout

from django.core.management import BaseCommand, ManagementUtility, get_commands, load_command_class
from django.urls import URLResolver, get_resolver

PACKAGES = ("mechgrade", "grading", "assignments", "mechanisms")
REQUIRED = "(required)"
# Stands for a default that has no stable spelling, such as an object or a factory.
SOME_DEFAULT = "(some default)"


def exported_names(module_name):
    """Those in `__all__`; without one, the functions and classes that the module defines."""
    module = importlib.import_module(module_name)
    defined = [
        name
        for name, thing in vars(module).items()
        if not name.startswith("_") and getattr(thing, "__module__", None) == module_name
    ]
    return getattr(module, "__all__", defined)


def describe(module_name, name):
    """By dotted path, the parameters of a name and of its members. What is not called has `None`."""
    thing = getattr(importlib.import_module(module_name), name)
    path = f"{module_name}.{name}"
    found = {path: _parameters(thing)}
    if inspect.isclass(thing):
        found |= {f"{path}.{member}": _parameters(getattr(thing, member, None)) for member in _members(thing)}
    return found


def _members(cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith(PACKAGES)]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    operators = {"__add__", "__call__", "__contains__", "__getitem__", "__iter__", "__len__"}
    return sorted(name for name in names if name in operators or not name.startswith(("_", "model_")))


def _parameters(thing):
    if not (callable(thing) and (getattr(thing, "__module__", None) or "").startswith(PACKAGES)):
        return None
    try:
        return signature_of(thing)
    except ValueError:  # An exception that keeps the built-in constructor.
        return None


def signature_of(function):
    """Each parameter as [name, kind, default]."""
    listed = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name.lower(), _default(each.default)] for each in listed]


def _default(value):
    if value is inspect.Parameter.empty:
        return REQUIRED
    return repr(value) if isinstance(value, int | float | complex | str | None) else SOME_DEFAULT


def arguments_of(command):
    """By flag, or by place for a positional argument. Django's own flags are left out."""
    loaded = load_command_class(get_commands()[command], command)
    common = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    actions = [action for action in loaded.create_parser("", command)._actions if action.dest not in common]
    positional = [action for action in actions if not action.option_strings]
    named = {f"argument {place}": action for place, action in enumerate(positional, 1)}
    named |= {flag: action for action in actions for flag in action.option_strings}
    return {
        name: {
            "takes_value": action.nargs != 0,
            "required": action.required,
            "default": action.default,
            "choices": action.choices and list(action.choices),
        }
        for name, action in named.items()
    }


def run_command(*arguments):
    """The exit status and the output of `mechgrade ARGUMENTS`, without the cost of a new process."""
    output = io.StringIO()
    try:
        with redirect_stdout(output), redirect_stderr(io.StringIO()):
            ManagementUtility(["mechgrade", *map(str, arguments)]).execute()
    except SystemExit as stop:
        return stop.code, output.getvalue()
    return 0, output.getvalue()


def json_fields(value, path=""):
    """The path and type of everything in it.

    >>> sorted(json_fields({"cells": {"W": {"value": 1}}, "notes": ["x"]}))
    ['.cells.*.value: number', '.notes[]: str']
    """
    if isinstance(value, list):
        return {field for item in value for field in json_fields(item, f"{path}[]")}
    if isinstance(value, dict):
        # These are keyed by data, not by the names of fields.
        is_table = path in (".cells", ".sections")
        return {
            field
            for key, item in value.items()
            for field in json_fields(item, f"{path}.{'*' if is_table else key}")
        }
    return {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}


@dataclasses.dataclass(frozen=True)
class Route:
    name: str
    path: str
    view: object


def routes(patterns=None, prefix=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        path = f"{prefix}{entry.pattern}"
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, path)
        else:
            yield Route(entry.name, path, entry.callback)


def digest(content):
    return hashlib.sha256(content).hexdigest()
