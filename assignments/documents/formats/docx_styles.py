"""What a Word document's styles and lists add to its text."""

import re
from typing import NamedTuple

from assignments.documents.formats import lists
from assignments.documents.formats.package import Element, Package, attribute, attributes, tag, whole_number
from assignments.documents.model import Role

# A run's or a paragraph's settings by name, such as {"vertAlign": "subscript"}.
Settings = dict[str, str]

_RELEVANT = {"vanish", "strike", "dstrike", "vertAlign", "b", "position", "color", "rStyle", "highlight"} | {
    "pStyle",
    "outlineLvl",
    "numId",
    "ilvl",
}
_HEADING = re.compile(r"(?:heading|заголовок) ?(\d)", re.IGNORECASE)
_ALPHABETS = {
    "lowerLetter": lists.LATIN,
    "upperLetter": lists.LATIN.upper(),
    "russianLower": lists.CYRILLIC,
    "russianUpper": lists.CYRILLIC.upper(),
    "lowerRoman": lists.ROMAN,
    "upperRoman": lists.ROMAN.upper(),
}
_LEVELS = 9
_MAX_ANCESTORS = 20


def settings_of(properties: Element | None) -> Settings:
    settings: Settings = {}
    for child in () if properties is None else properties:
        name = tag(child)
        if name in _RELEVANT:
            settings[name] = attribute(child, "val", "1")
        elif name == "rFonts" and (font := attribute(child, "ascii")):
            settings["font"] = font
        elif name == "shd" and attribute(child, "fill").upper() not in ("", "AUTO", "FFFFFF"):
            settings["highlight"] = "1"
        elif name == "numPr":
            settings |= settings_of(child)
    return settings


def is_on(settings: Settings, name: str) -> bool:
    return settings.get(name) in ("1", "true", "on")


def role_in(settings: Settings) -> tuple[Role, int]:
    name = settings.get("name", "")
    heading = _HEADING.fullmatch(name)
    level = whole_number(settings.get("outlineLvl"), int(heading[1]) - 1 if heading else _LEVELS)
    if 0 <= level < _LEVELS:
        return "heading", level + 1
    return "caption" if name.lower() == "caption" else "text", 0


def _part(package: Package, kind: str) -> list[Element]:
    path = package.find(package.main, kind)
    return list(package.xml(path)) if path else []


class Styles:
    def __init__(self, package: Package) -> None:
        self._elements = {attribute(style, "styleId"): style for style in _part(package, "styles")}
        self._resolved: dict[str, Settings] = {"": {}}

    def resolve(self, style: str, depth: int = 0) -> Settings:
        """With all that it inherits."""
        if style not in self._resolved:
            element = self._elements.get(style)
            if element is None or depth > _MAX_ANCESTORS:
                return {}
            self._resolved[style] = {
                **self.resolve(attribute(element.find("{*}basedOn"), "val"), depth + 1),
                **settings_of(element.find("{*}pPr")),
                **settings_of(element.find("{*}rPr")),
                "name": attribute(element.find("{*}name"), "val"),
            }
        return self._resolved[style]


class _Level(NamedTuple):
    start: int = 1
    kind: str = "none"
    # Such as "%1.%2."
    pattern: str = ""


def _levels(definition: Element) -> dict[int, _Level]:
    levels = {}
    for level in definition.iter("{*}lvl"):
        parts = {tag(part): attribute(part, "val") for part in level}
        levels[whole_number(attribute(level, "ilvl"))] = _Level(
            whole_number(parts.get("start")), parts.get("numFmt", "decimal"), parts.get("lvlText", "")[:100]
        )
    return levels


class Numbering:
    """Lists that share a definition count on from one another, unless one says where it starts."""

    def __init__(self, package: Package) -> None:
        parts = _part(package, "numbering")
        self._definitions = {
            attribute(p, "abstractNumId"): _levels(p) for p in parts if tag(p) == "abstractNum"
        }
        self._unused = {attribute(part, "numId"): part for part in parts if tag(part) == "num"}
        self._lists: dict[str, tuple[list[_Level], list[int], dict[int, int]]] = {}
        self._counts: dict[str, list[int]] = {}

    def next_label(self, settings: Settings) -> str:
        key, depth = settings.get("numId", ""), whole_number(settings.get("ilvl"))
        if key in self._unused:
            self._open(key, self._unused.pop(key))
        if key not in self._lists or not 0 <= depth < _LEVELS:
            return ""
        levels, counts, restarts = self._lists[key]
        lists.count_on(counts, depth, [level.start for level in levels])
        counts[depth] = restarts.pop(depth, counts[depth])
        if levels[depth].kind in ("bullet", "none"):
            return ""
        label = levels[depth].pattern
        for index, count in enumerate(counts):
            label = label.replace(
                f"%{index + 1}", lists.numeral(count, _ALPHABETS.get(levels[index].kind, ""))
            )
        return label

    def _open(self, key: str, element: Element) -> None:
        shared = attribute(element.find("{*}abstractNumId"), "val")
        levels = self._definitions.get(shared, {}) | _levels(element)
        restarts = {
            whole_number(attribute(start.getparent(), "ilvl")): whole_number(attributes(start).get("val"))
            for start in element.iter("{*}startOverride")
        }
        in_order = [levels.get(depth, _Level()) for depth in range(_LEVELS)]
        self._lists[key] = in_order, self._counts.setdefault(shared, []), restarts
