from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models import Allocation, Course, Group
from grading.models import BatchWork
from mechgrade.web.form_fields import MomentField

_CSV = forms.FileInput({"accept": ".csv"})


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    widget = _SeveralFiles

    def clean(self, data: Any, initial: Any = None) -> Any:
        return [forms.FileField.clean(self, file) for file in data or [None]]


class BatchForm(forms.Form):
    works = _FilesField(
        label=_("The works"),
        allow_empty_file=True,
        help_text=_(
            "Moodle’s zip of all submissions, any other zip, or up to 90 files. At most 100 MB in all."
        ),
    )
    worksheet = forms.FileField(
        label=_("Moodle’s grading worksheet"),
        required=False,
        widget=_CSV,
        help_text=_("Optional. You will get it back with the grades filled in."),
    )
    handed_in_at = MomentField(
        label=_("When they were handed in"),
        required=False,
        help_text=_("Leave it empty, and none of them is late."),
    )

    def clean_handed_in_at(self) -> Any:
        moment = self.cleaned_data["handed_in_at"]
        if moment and moment > timezone.now():
            raise forms.ValidationError(_("That time has not come yet."))
        return moment


class HandOutForm(forms.Form):
    group = forms.ModelChoiceField(
        Group.objects.none(), label=_("Group"), required=False, empty_label=_("All groups")
    )
    worksheet = forms.FileField(
        label=_("Moodle’s grading worksheet"),
        required=False,
        widget=_CSV,
        help_text=_("Optional. With it, the zip is one that Moodle takes as feedback files."),
    )

    def __init__(self, course: Course, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files, prefix="out")
        self.fields["group"].queryset = course.groups.all()  # type: ignore[attr-defined]


class WhoIsWhoForm(forms.Form):
    """A box for each work. They share one list of suggestions, since a list each would be huge."""

    def __init__(self, data: Any, rows: Sequence[BatchWork], allocations: Sequence[Allocation]) -> None:
        super().__init__(data)
        self.students: dict[str, Allocation] = {}
        for each in allocations:
            words = [str(each.enrolment), each.enrolment.student.record_book]
            label = " ".join(" · ".join(filter(None, words)).split())
            self.students[f"{label} ({each.pk})" if label in self.students else label] = each
        labels = {each.pk: label for label, each in self.students.items()}
        for row in rows:
            attributes = {
                "list": "students",
                "autocomplete": "off",
                "aria-labelledby": f"student work-{row.pk}",
            }
            self.fields[str(row.pk)] = forms.CharField(
                required=False, initial=labels.get(row.allocation_id or 0), widget=forms.TextInput(attributes)
            )

    def clean(self) -> None:
        for name, typed in list(self.cleaned_data.items()):
            if typed and typed not in self.students:
                self.add_error(name, _("Choose a student from the list, or leave the box empty."))

    @property
    def owners(self) -> dict[int, Allocation | None]:
        return {
            int(name): self.students.get(typed)
            for name, typed in self.cleaned_data.items()
            if name in self.data
        }
