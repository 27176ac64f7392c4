"""The routes that the site has, and the tables that say who should be let into each."""

import pkgutil
from dataclasses import dataclass
from importlib import import_module

from django.urls import URLPattern, URLResolver, get_resolver

from tests.routes import audiences


@dataclass(frozen=True)
class Route:
    pattern: URLPattern
    arguments: tuple[str, ...]

    @property
    def name(self):
        return self.pattern.name

    @property
    def view(self):
        return self.pattern.callback


def all_routes(patterns=None, inherited=()):
    routes = []
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            routes += all_routes(entry.url_patterns, arguments)
        else:
            routes.append(Route(entry, arguments))
    return routes


def all_audiences():
    found = pkgutil.iter_modules(audiences.__path__, prefix=f"{audiences.__name__}.")
    return [import_module(module.name) for module in found]


def admitted_by_route():
    """The tables of all audiences as one."""
    admitted = {}
    for audience in all_audiences():
        repeated = admitted.keys() & audience.ADMITTED.keys()
        assert not repeated, f"{audience.__name__} lists routes that another audience has: {repeated}"
        admitted |= audience.ADMITTED
    return admitted
