"""Merges the .po files of all areas into the one .mo that Django reads, with no system gettext."""

import io
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from django.utils.translation.template import templatize

_PACKAGE = Path(__file__).resolve().parent
COMPILED = _PACKAGE / "locale" / "uk" / "LC_MESSAGES" / "django.mo"

_KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")},
    "gettext_noop": None,
}
# A fixed date makes the same messages compile to the same bytes.
_DATE = datetime(2000, 1, 1, tzinfo=UTC)


def merged_catalog() -> tuple[Catalog, list[str]]:
    """All translations, and the faults among them."""
    merged = Catalog("uk", creation_date=_DATE, revision_date=_DATE, fuzzy=False)
    faults = []
    for path in sorted((_PACKAGE / "translations").glob("*.po")):
        with path.open("rb") as file:
            messages = [message for message in read_po(file, "uk", abort_invalid=True) if message.id]
        for message in messages:
            earlier = merged.get(message.id, message.context)
            forms = [message.string] if isinstance(message.string, str) else list(message.string or [""])
            if not all(forms):
                faults.append(f"{path.name}: {message.id!r} has an empty translation")
            elif earlier and earlier.string != message.string:
                faults.append(f"{path.name}: {message.id!r} is “{earlier.string}” in another file")
            else:
                faults += [f"{path.name}: {message.id!r}: {error}" for error in message.check(merged)]
                merged.add(message.id, message.string, context=message.context)
    return merged, faults


def compiled(catalog: Catalog) -> bytes:
    buffer = io.BytesIO()
    write_mo(buffer, catalog)
    return buffer.getvalue()


def untranslated(catalog: Catalog) -> list[str]:
    return sorted(
        {
            f"{path.relative_to(_PACKAGE.parent)}: {msgid!r}"
            for path, msgid, context in _used_messages()
            if catalog.get(msgid, context) is None
        }
    )


def unused(catalog: Catalog) -> list[str]:
    """Messages that no code or template has any longer."""
    used = {(msgid, context) for _, msgid, context in _used_messages()}
    held = {(x.id if isinstance(x.id, str) else x.id[0], x.context) for x in catalog if x.id}
    return sorted(repr(msgid) for msgid, _ in held - used)


@cache
def _used_messages() -> list[tuple[Path, str, str | None]]:
    return list(_extracted())


def _extracted() -> Iterator[tuple[Path, str, str | None]]:
    for package in ("mechgrade", "grading", "assignments", "templates"):
        for path in (_PACKAGE.parent / package).rglob("*"):
            if path.suffix == ".py":
                source = path.read_text(encoding="utf-8")
            elif "templates" in path.parts and path.suffix in (".html", ".txt"):
                lines = templatize(path.read_text(encoding="utf-8")).splitlines()
                source = "\n".join(line.strip() for line in lines)
            else:
                continue
            if "gettext" in source:
                for _, message, _, context in extract("python", io.BytesIO(source.encode()), _KEYWORDS):
                    yield path, message if isinstance(message, str) else message[0], context
