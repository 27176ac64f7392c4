"""The forms of marking by hand."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models import Course
from grading.gradebook.signing import Particulars
from grading.models import Criterion, HandPart
from grading.services.rubrics import RubricLine
from mechgrade.web.course.forms.filters import GroupFilter
from mechgrade.web.form_fields import MomentField, NumberField, reason_field

_SPARE_LINES = 3


class PartForm(forms.Form):
    """A part with its rubric, and a few empty lines for more."""

    title = forms.CharField(label=_("Title"), max_length=100)
    weight = forms.IntegerField(
        label=_("Share of the grade, %"),
        min_value=0,
        max_value=100,
        help_text=_("The calculation gets what the parts leave."),
    )
    takes_files = forms.BooleanField(label=_("Students attach files to it"), required=False)

    def __init__(self, data: Any, part: HandPart, rubric: Sequence[RubricLine]) -> None:
        initial = {"title": part.title, "weight": part.weight, "takes_files": part.takes_files}
        super().__init__(data, initial=initial)
        # A stored criterion's fields are named by its id, so that its marks never pass to another.
        self._lines: dict[str, int | None] = {}
        for index, line in enumerate([*rubric, *[RubricLine("", 5)] * _SPARE_LINES], 1):
            key = str(line.criterion_id) if line.criterion_id else f"new-{index}"
            self._lines[key] = line.criterion_id
            self.fields[f"text-{key}"] = forms.CharField(
                label=_("Criterion %(number)s") % {"number": index},
                max_length=300,
                required=False,
                initial=line.text,
            )
            self.fields[f"points-{key}"] = forms.IntegerField(
                label=_("Points"), min_value=1, max_value=100, required=False, initial=line.points
            )

    def lines(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"text-{key}"], self[f"points-{key}"]) for key in self._lines]

    def clean(self) -> None:
        for text, points in self.lines():
            if self.cleaned_data.get(text.name) and self.cleaned_data.get(points.name, 0) is None:
                self.add_error(points.name, points.field.error_messages["required"])

    @property
    def rubric(self) -> list[RubricLine]:
        given = self.cleaned_data
        return [
            RubricLine(given[f"text-{key}"], given[f"points-{key}"], criterion_id)
            for key, criterion_id in self._lines.items()
            if given[f"text-{key}"]
        ]


class MarksForm(forms.Form):
    comment = reason_field(
        _("Comment"), required=False, help_text=_("The student sees it at once. It changes no score.")
    )
    keep = forms.BooleanField(label=_("Save it for other students"), required=False)

    def __init__(self, data: Any, parts: Sequence[HandPart], given: Mapping[int, float]) -> None:
        super().__init__(data)
        self._parts = parts
        for criterion in self._criteria():
            # The page remembers what it showed, so a colleague's newer marks are not written over.
            self.fields[_field_of(criterion)] = NumberField(
                most=criterion.points,
                label=criterion.text,
                required=False,
                initial=given.get(criterion.pk),
                show_hidden_initial=True,
            )

    def rubrics(self) -> list[tuple[HandPart, list[tuple[Criterion, forms.BoundField]]]]:
        return [(part, [(x, self[_field_of(x)]) for x in part.criteria.all()]) for part in self._parts]

    @property
    def changed_points(self) -> dict[Criterion, float | None]:
        changed = (x for x in self._criteria() if _field_of(x) in self.changed_data)
        return {criterion: self.cleaned_data[_field_of(criterion)] for criterion in changed}

    def _criteria(self) -> Iterator[Criterion]:
        return (criterion for part in self._parts for criterion in part.criteria.all())


def _field_of(criterion: Criterion) -> str:
    return f"criterion-{criterion.pk}"


class FinalMarkForm(forms.Form):
    value = NumberField(label=_("Final mark, from 0 to 100"))
    reason = reason_field(_("Reason"), help_text=_("The student sees it."))


class StaffUploadForm(forms.Form):
    file = forms.FileField(label=_("File with the student’s tables"))
    at = MomentField(
        label=_("When the student handed it in"),
        initial=timezone.now,
        help_text=_("Lateness is counted from this."),
    )

    def clean_at(self) -> datetime:
        at: datetime = self.cleaned_data["at"]
        if at > timezone.now():
            raise forms.ValidationError(_("This time has not come yet."))
        return at


class GradeSheetForm(GroupFilter):
    field_order = ["assignment", "group"]
    assignment = forms.TypedChoiceField(label=_("Assignment"), coerce=int, required=False)
    institution = forms.CharField(label=_("Institution"), max_length=200, required=False)
    faculty = forms.CharField(label=_("Faculty or department"), max_length=200, required=False)
    term = forms.CharField(label=_("Term and academic year"), max_length=60, required=False)
    number = forms.CharField(label=_("Number of the sheet"), max_length=30, required=False)
    day = forms.DateField(
        label=_("Date"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    examiner = forms.CharField(label=_("Examiner"), max_length=200, required=False)
    head = forms.CharField(label=_("Dean or director"), max_length=200, required=False)

    def __init__(self, data: Any, course: Course) -> None:
        super().__init__(data, course)
        self.offer("assignment", _("All assignments"), course.assignments.values_list("pk", "title"))

    @property
    def particulars(self) -> Particulars:
        given = {name: x for name, x in self.cleaned_data.items() if name not in ("assignment", "group")}
        return Particulars(**given)
