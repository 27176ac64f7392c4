"""What narrows a list. Each is read from the address, so a filtered list can be bookmarked."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assignments.models import Course, Enrolment
from grading.gradebook.book import Filters, in_list_order
from grading.gradebook.scale import LETTERS


class Filter(forms.Form):
    def chosen(self, name: str) -> Any:
        """A value that is no longer offered, such as a deleted group, narrows nothing."""
        self.is_valid()
        return self.cleaned_data.get(name) or None


class GroupFilter(Filter):
    group = forms.TypedChoiceField(label=_("Group"), coerce=int, required=False)

    def __init__(self, data: Any, course: Course) -> None:
        super().__init__(data)
        self.course = course
        self.offer("group", _("All groups"), [(x.pk, x.name) for x in course.groups_in_order])

    def offer(self, name: str, everything: Any, choices: Any) -> None:
        self.fields[name].choices = [("", everything), *choices]  # type: ignore[attr-defined]


class PeopleFilter(GroupFilter):
    search = forms.CharField(label=_("Name or record book"), required=False, widget=forms.SearchInput)

    def enrolments(self, **conditions: Any) -> list[Enrolment]:
        listed = self.course.enrolments.filter(**conditions).select_related("student", "group")
        if group := self.chosen("group"):
            listed = listed.filter(group=group)
        return in_list_order(list(listed), self.chosen("search") or "")


class GradebookFilter(PeopleFilter):
    field_order = ["assignment", "group", "show", "search"]
    assignment = forms.TypedChoiceField(label=_("Assignment"), coerce=int, required=False)
    show = forms.ChoiceField(
        label=_("Show"),
        required=False,
        choices=[
            ("", _("All students")),
            ("marked", _("With marked work")),
            ("missing", _("With work not handed in")),
            ("late", _("Handed in late")),
            ("failing", _("Below the pass mark")),
            ("returned", _("With work returned for correction")),
            ("overridden", _("With a score changed by hand")),
            *((letter, f"ECTS {letter}") for letter in LETTERS),
        ],
    )

    def __init__(self, data: Any, course: Course) -> None:
        super().__init__(data, course)
        self.offer("assignment", _("All assignments"), course.assignments.values_list("pk", "title"))

    @property
    def filters(self) -> Filters:
        chosen = self.chosen
        return Filters(chosen("assignment"), chosen("group"), chosen("show") or "", chosen("search") or "")


class InsightFilter(GroupFilter):
    attempt = forms.ChoiceField(
        label=_("Attempt"),
        required=False,
        choices=[("", _("Each student’s last")), ("first", _("Each student’s first"))],
    )


class AuditFilter(Filter):
    area = forms.ChoiceField(
        label=_("Show"),
        required=False,
        choices=[
            ("", _("All changes")),
            ("override|appeal|regrade", _("Scores and appeals")),
            ("mark|rubric|comment|attachment|attempt", _("Marking by hand")),
            ("assignment|answers|extension", _("Assignments and extensions")),
            ("variant|task", _("Schemes and variants")),
            ("course|student|group|staff|access", _("People and access")),
        ],
    )
    search = forms.CharField(label=_("Search"), required=False, widget=forms.SearchInput)
