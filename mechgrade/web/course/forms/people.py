"""Courses, groups, staff and students."""

from typing import Any

from django import forms
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.utils.translation import gettext_lazy as _

from assignments.language import current_language
from assignments.models import Course, StaffMember, User
from assignments.rosters import check_entry
from assignments.rosters.entries import RosterEntry


class CourseForm(forms.Form):
    title = forms.CharField(
        label=_("Title"), max_length=200, help_text=_("Students see it on their pages and in their reports.")
    )


class GroupForm(forms.Form):
    name = forms.CharField(label=_("Group name"), max_length=60)


class StaffForm(forms.Form):
    login = forms.CharField(
        label=_("Login"),
        max_length=150,
        validators=[UnicodeUsernameValidator()],
        help_text=_("A colleague’s present login, or a new one."),
    )
    role = forms.ChoiceField(label=_("Role"), choices=StaffMember.Role.choices, initial="assistant")
    name = forms.CharField(
        label=_("Full name"), max_length=200, required=False, help_text=_("Only for a new account.")
    )
    email = forms.EmailField(label=_("Email"), max_length=254, required=False)
    may_create_courses = forms.BooleanField(label=_("May create courses"), required=False)

    def __init__(self, data: Any, by: User) -> None:
        super().__init__(data)
        if not by.is_instructor:
            del self.fields["may_create_courses"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=[*StaffMember.Role.choices, ("none", _("Remove from the course"))],
        widget=forms.RadioSelect,
    )


class StudentForm(forms.Form):
    name = forms.CharField(label=_("Full name"), max_length=200)
    record_book = forms.CharField(label=_("Record book"), max_length=40)
    group: forms.Field = forms.ModelChoiceField(
        None, label=_("Group"), required=False, empty_label=_("No group")
    )
    email = forms.EmailField(
        label=_("Email"),
        max_length=254,
        required=False,
        help_text=_("For notices, and for resetting a password by mail."),
    )

    def __init__(self, data: Any, course: Course, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["group"].queryset = course.groups.all()  # type: ignore[attr-defined]
        listed = [(group.pk, group.name) for group in course.groups_in_order]
        self.fields["group"].widget.choices = [("", _("No group")), *listed]

    @property
    def entry(self) -> RosterEntry:
        given = self.cleaned_data
        return RosterEntry(given["name"], given["record_book"], str(given["group"] or ""), given["email"])

    def clean(self) -> None:
        if not self.errors:
            for field, fault in check_entry(self.entry).items():
                self.add_error(field, fault[current_language()])


class RosterForm(forms.Form):
    file = forms.FileField(
        label=_("File with the list"),
        required=False,
        help_text=_("Excel, OpenDocument, CSV, Word or PDF, with columns for the name and the record book."),
    )
    text = forms.CharField(
        label=_("Or paste the table"), required=False, strip=False, widget=forms.Textarea({"rows": 4})
    )
    group = forms.CharField(
        label=_("Group"), max_length=60, required=False, help_text=_("For rows that name no group.")
    )

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["text"].strip()):
            raise forms.ValidationError(_("Either choose a file or paste a table."))
