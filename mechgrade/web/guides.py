"""The manual, shown on the site. Its files come with the package, so it needs no internet."""

import posixpath
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import lxml.html
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from markdown_it import MarkdownIt

from assignments.language import current_language
from assignments.models import StaffMember, User
from mechgrade.web.access import Request, Who, allow

_PACKAGE = Path(__file__).resolve().parents[1]
# A checkout has the manual at its top; the wheel has it inside the package.
_DOCS = _PACKAGE / "docs" if (_PACKAGE / "docs").is_dir() else _PACKAGE.parent / "docs"
_STUDENTS_PAGES = ("student/*.md",)
# These quote worked values, so they are for staff.
_STAFF_PAGES = (*_STUDENTS_PAGES, "lecturer/*.md", "administrator/*.md", "glossary.md")
_PICTURE = re.compile(r"!\[[^\]]*\]\(([^)\s]+\.png)\)")


@allow(Who.ANYONE)
def help_(request: Request) -> HttpResponse:
    """Leads to the guide for this person, in their language."""
    name = "guide.uk.md" if current_language() == "uk" else "guide.md"
    if request.user.is_authenticated and _is_staff(request.user):
        return redirect("staff-guide", f"lecturer/{name}")
    return redirect("guide", f"student/{name}")


@allow(Who.ANYONE)
def guide(request: Request, page: str) -> HttpResponse:
    return _show(request, page, _STUDENTS_PAGES)


@allow(Who.SIGNED_IN)
def staff_guide(request: Request, page: str) -> HttpResponse:
    if not _is_staff(request.user):
        raise PermissionDenied
    return _show(request, page, _STAFF_PAGES)


def _is_staff(user: User) -> bool:
    return user.is_instructor or user.is_superuser or StaffMember.objects.filter(user=user).exists()


def _show(request: Request, page: str, patterns: tuple[str, ...]) -> HttpResponse:
    if page not in _files(patterns):
        raise Http404
    if page.endswith(".png"):
        return HttpResponse((_DOCS / page).read_bytes(), "image/png")
    title, body = _rendered(page, patterns)
    context = {"title": title, "body": mark_safe(body), "written_in": "uk" if ".uk." in page else "en"}
    return render(request, "guide.html", context)


@cache
def _files(patterns: tuple[str, ...]) -> frozenset[str]:
    """The pages, and the pictures that they show."""
    pages = {file.relative_to(_DOCS).as_posix() for pattern in patterns for file in _DOCS.glob(pattern)}
    pictures = {_target(page, link) for page in pages for link in _PICTURE.findall(_source(page))}
    return frozenset(pages | pictures)


def _source(page: str) -> str:
    return (_DOCS / page).read_text(encoding="utf-8")


def _target(page: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), unquote(link)))


@cache
def _rendered(page: str, patterns: tuple[str, ...]) -> tuple[str, str]:
    """The title and the HTML. Addresses follow the files' paths, so links between pages work as written."""
    html = MarkdownIt("commonmark", {"html": False}).enable("table").render(_source(page))
    root = lxml.html.fragment_fromstring(html, create_parent="div")
    for heading in root.iter("h1", "h2", "h3", "h4"):
        heading.set("id", re.sub(r"[^\w\- ]", "", heading.text_content().lower()).replace(" ", "-"))
    for link in list(root.iter("a")):
        address = urlsplit(link.get("href"))
        if address.path and not address.scheme and _target(page, address.path) not in _files(patterns):
            link.drop_tag()
    for cell in root.iter("th", "td"):
        # The content security policy forbids the style that aligns a column.
        cell.attrib.pop("style", None)
    for table in list(root.iter("table")):
        frame = root.makeelement("div", {"class": "scroll", "tabindex": "0"})
        table.addprevious(frame)
        frame.append(table)
    return root.findtext("h1", ""), lxml.html.tostring(root, encoding="unicode")
