"""Extensions, overrides, appeals and replies."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assignments.language import current_language
from assignments.terms import Terms
from assignments.worksheets.working import shown_value
from grading.cell_names import cell_name
from grading.models import GradingRun
from grading.services.worksheets import worksheet_of
from mechgrade.web.form_fields import MomentField, NumberField, reason_field

Choices = list[tuple[Any, Any]]

# In place of a cell: the final mark for the whole assignment.
FINAL_MARK = "*"


class ExtensionForm(forms.Form):
    days = forms.IntegerField(
        label=_("More days"),
        min_value=1,
        max_value=366,
        required=False,
        help_text=_("Counted from the student’s present deadline, to the same time of day."),
    )
    until = MomentField(label=_("Or a new deadline"), required=False)
    extra_attempts = forms.IntegerField(label=_("More attempts"), min_value=1, max_value=100, required=False)
    reason = reason_field(_("Reason"), required=False, help_text=_("Only the course’s staff see it."))

    def __init__(self, data: Any, terms: Terms) -> None:
        super().__init__(data)
        # A form that was sent is judged whole, so that what cannot be granted is refused in words.
        if data is None and terms.deadline is None:
            del self.fields["days"], self.fields["until"]
        if data is None and terms.max_attempts is None:
            del self.fields["extra_attempts"]


class OverrideForm(forms.Form):
    cell = forms.ChoiceField(label=_("What to change"), required=False, initial=FINAL_MARK)
    value = NumberField(
        label=_("New score, from 0 to 100"),
        help_text=_(
            "For a value, the per cent of its points to give. A final score stands as typed: no late penalty "
            "is taken from it."
        ),
    )
    reason = reason_field(_("Reason"), help_text=_("The student sees it."))

    def __init__(self, data: Any, run: GradingRun) -> None:
        super().__init__(data)
        choices = [
            (FINAL_MARK, _("The final mark: no attempt displaces it")),
            ("", _("This attempt’s score only")),
            *_cells(run, correct=False),
            *_cells(run, correct=True),
        ]
        self.fields["cell"].choices = choices  # type: ignore[attr-defined]


class AppealForm(forms.Form):
    cell = forms.ChoiceField(label=_("Value"))
    message = reason_field(
        _("Why do you think it is right?"),
        help_text=_("Show how you found it: the formula, the scale, the lengths."),
    )

    def __init__(self, data: Any, run: GradingRun) -> None:
        super().__init__(data)
        choices = [("", _("Choose a value")), *_cells(run, correct=False)]
        self.fields["cell"].choices = choices  # type: ignore[attr-defined]


class ReplyForm(forms.Form):
    decision = forms.ChoiceField(
        label=_("Decision"),
        choices=[("accept", _("Accept the appeal")), ("decline", _("Decline the appeal"))],
        widget=forms.RadioSelect,
    )
    percent = NumberField(label=_("If accepted, the per cent of the value’s points to give"), initial=100)
    reply = reason_field(_("Reply"), help_text=_("The student sees it at once, so give away no answers."))


def _cells(run: GradingRun, *, correct: bool) -> Choices:
    """By section, each with the student's own value."""
    worksheet, language = worksheet_of(run), current_language()
    sections = {section.key: section.name[language] for section in worksheet.sections}
    groups: dict[str, Choices] = {}
    for cell, mark in run.marks.cells.items():
        if (mark.verdict == "correct") != correct:
            continue
        quantity = worksheet.quantity_of(cell)
        given = "—" if mark.value is None else shown_value(quantity, mark.value, language)[:24]
        title = f"{'✓ ' if correct else ''}{sections[quantity.section]}"
        groups.setdefault(title, []).append((cell, f"{cell_name(worksheet, cell, language)}: {given}"))
    return list(groups.items())
