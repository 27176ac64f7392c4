"""The scheme and variant editor. The form carries all of its own state, so the server keeps no drafts."""

from dataclasses import dataclass, field
from typing import Any, Self

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.catalogue import Task, dump_task
from assignments.editor.assumptions import as_own_task
from assignments.editor.building import build_task
from assignments.editor.checking import check_variants, require_sound
from assignments.editor.comparing import changes
from assignments.editor.draft import LONGEST_TEXT, Draft
from assignments.editor.drawings import drawing_of, panel_figures
from assignments.editor.importing import LARGEST_FILE, read_task_file
from assignments.editor.layout import Layout
from assignments.editor.merging import merge
from assignments.editor.places import in_the_forms_words
from assignments.language import current_language
from assignments.models import Course, TaskVersion
from assignments.rosters.record_book import SIX_BAR
from assignments.services.task_editing import EditedMeanwhile, course_tasks, free_code, save_task
from assignments.sheets import task_sheet, to_pdf
from assignments.text import Text, UserError
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, download
from mechgrade.web.editor.tasks import asked_version, list_page, versions_or_404

_NO_FILE = Text("Виберіть файл завдання.", "Choose a task file.")
_HAS_FAULTS = Text(
    "Нічого не збережено. Спершу виправте такі поля:", "Nothing has been saved. First mend these fields:"
)


@allow(Who.INSTRUCTOR, Course)
def edit(request: Request, course: Course, code: str) -> HttpResponse:
    versions = versions_or_404(course, code)
    return _Editor.opened(request, course, asked_version(request, versions).definition, versions[0]).page()


@allow(Who.INSTRUCTOR, Course)
def copy(request: Request, course: Course) -> HttpResponse:
    """A new task: a copy of the one that `?like=` names, or with `?blank` an empty mechanism."""
    if "blank" in request.GET:
        draft = Draft.blank(SIX_BAR, free_code(course), current_language())
        return _Editor(request, course, draft, seen=None, may_renumber=True).page()
    like = course_tasks(course).get(request.GET.get("like", ""))
    if like is None:
        return redirect("course-tasks", course.pk)
    task = as_own_task(like.definition, free_code(course))
    return _Editor.opened(request, course, task, None, may_renumber=True).page()


@allow(Who.INSTRUCTOR, Course)
def import_file(request: Request, course: Course) -> HttpResponse:
    """Opens the file in the editor. Nothing is stored until it is saved there."""
    if request.method != "POST":
        return redirect("course-tasks", course.pk)
    try:
        if "file" not in request.FILES:
            raise UserError(_NO_FILE)
        task = read_task_file(request.FILES.getlist("file")[0].read(LARGEST_FILE + 1))
    except UserError as error:
        return list_page(request, course, in_the_forms_words(error.text, of_a_file=True))
    return _Editor.opened(
        request, course, task, course_tasks(course).get(task.code), may_renumber=True
    ).page()


@allow(Who.INSTRUCTOR, Course)
@require_POST
def act(request: Request, course: Course) -> HttpResponse:
    """Does what the pressed button says. Whatever goes wrong, the form comes back as it was typed."""
    editor, command = _Editor.posted(request, course), request.POST.get("do", "")[:100]
    try:
        if command in ("save", "file", "sheet"):
            return editor.finish(command)
        if command == "check" and editor.is_live:
            return render(request, "editor/check.html", editor.check())
        editor.draft.rearrange(command)
    except UserError as error:
        editor.notices["refusal"] = in_the_forms_words(error.text)
    return editor.page()


@dataclass
class _Editor:
    request: Request
    course: Course
    draft: Draft
    # The course's version of the task when the form was opened.
    seen: TaskVersion | None
    may_renumber: bool
    notices: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def opened(
        cls,
        request: Request,
        course: Course,
        task: Task,
        seen: TaskVersion | None,
        may_renumber: bool = False,
    ) -> Self:
        return cls(request, course, Draft.of(task, current_language()), seen, may_renumber)

    @classmethod
    def posted(cls, request: Request, course: Course) -> Self:
        fields, seen = request.POST, request.POST.get("seen", "")
        draft = Draft.posted(read_task_file(fields.get("base", "").encode()), fields.dict())
        versions = TaskVersion.objects.filter(Q(course=course) | Q(course=None))
        version = versions.filter(pk=seen).first() if seen.isdecimal() and len(seen) < 18 else None
        return cls(request, course, draft, version, "may_renumber" in fields)

    @property
    def is_live(self) -> bool:
        """The page's script is asking, and wants only a part of the page."""
        return "X-Editor" in self.request.headers

    @property
    def variant(self) -> int:
        """The one that is drawn."""
        numbers = range(1, self.draft.variants + 1)
        return next((n for n in numbers if str(n) == self.request.POST.get("variant")), 1)

    def check(self) -> dict[str, Any]:
        task, faults = build_task(self.draft)
        context = {"faults": faults, "numbers": range(1, self.draft.variants + 1), "variant": self.variant}
        if task is None:
            return context
        verdicts, problem, language = check_variants(task), task.problem(self.variant), current_language()
        return context | {
            "verdicts": verdicts,
            "failures": list(dict.fromkeys(filter(None, verdicts.values()))),
            "drawing": mark_safe(drawing_of(problem, language)),
            "figures": {name: mark_safe(svg) for name, svg in panel_figures(problem, language).items()},
        }

    def page(self) -> HttpResponse:
        # A row that has just been added is blank, which is no fault until the task is saved.
        faults = build_task(self.draft)[1] if "refusal" in self.notices else []
        context = self.notices | {
            "course": self.course,
            "task": self.draft.base,
            "base": self.draft.base.model_dump_json(exclude_defaults=True),
            "seen": self.seen,
            "may_renumber": self.may_renumber,
            "faults": faults,
            "form": Layout(self.draft, faults, self.may_renumber),
            "command": self.request.POST.get("do", "").split(":"),
            "longest": LONGEST_TEXT,
            "reason": self.request.POST.get("reason", ""),
        }
        if self.is_live:
            return render(self.request, "editor/fields.html", context)
        return render(self.request, "editor/editor.html", context | self.check())

    def finish(self, command: str) -> HttpResponse:
        task, _faults = build_task(self.draft)
        if task is None:
            raise UserError(_HAS_FAULTS)
        content = dump_task(task).encode()
        # What is saved must open again.
        read_task_file(content)
        # A file may hold a mechanism that does not assemble yet, so that the work can be put aside.
        if command == "file":
            return download(content, f"task-{task.code}.json", "application/json")
        if command == "sheet":
            require_sound(task)
            problem = task.problem(self.variant)
            return download(
                to_pdf([task_sheet(problem, current_language())]), f"task-{problem.label}.pdf", PDF
            )
        return self._save(task)

    def _save(self, task: Task) -> HttpResponse:
        reason = "".join(filter(str.isprintable, self.request.POST.get("reason", "")))[:LONGEST_TEXT]
        try:
            version = save_task(self.course, task, self.request.user, self.seen, reason)
        except EditedMeanwhile as error:
            return self._merged_with(error.newest, task)
        if version == self.seen:
            messages.info(self.request, _("Nothing was changed, so no new version was made."))
        else:
            messages.success(self.request, _("Saved as version %(number)s.") % {"number": version.number})
        address = reverse("course-task", args=[self.course.pk, version.code])
        return HttpResponse(status=204, headers={"X-Saved": address}) if self.is_live else redirect(address)

    def _merged_with(self, newest: TaskVersion, mine: Task) -> HttpResponse:
        assert self.seen
        language, before, theirs = current_language(), self.seen.definition, newest.definition
        merged = merge(before, mine, theirs)
        compared = changes(language, before, theirs, mine, merged)
        # Left out: the instructor's own changes, where they simply stand.
        listed = [x for x in compared if x.values[0] != x.values[1] or x.values[2] != x.values[3]]
        self.draft, self.seen = Draft.of(merged, language), newest
        self.notices |= {"newest": newest, "their_changes": listed}
        return self.page()
