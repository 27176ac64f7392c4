"""An assignment's settings. What there is to set comes from the worksheets of its type."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.language import current_language
from assignments.models import Assignment, Group, TaskVersion
from assignments.personal import has_personal_mode
from assignments.rosters.record_book import reach
from assignments.services.key_results import stored_offer
from assignments.services.task_choice import variant_counts
from assignments.services.versions import NO_WORK
from assignments.task_store import stored_outline
from assignments.typesetting.notation import format_number
from assignments.worksheets.model import Quantity, Section, ToleranceRow
from grading.marking import Policy, Tolerance
from grading.services.configuring import SETTINGS
from mechgrade.web.form_fields import MomentField, NumberField


class SettingsForm(forms.ModelForm):
    key_results = forms.MultipleChoiceField(required=False)

    class Meta:
        model = Assignment
        fields = [name for name in SETTINGS if name != "group_deadlines"]
        field_classes = dict.fromkeys(("opens_at", "deadline", "release_at"), MomentField)
        widgets = {
            "instructions": forms.Textarea({"rows": 4}),
            "allocate": forms.RadioSelect,
            "counted": forms.RadioSelect,
        }
        help_texts = {
            "instructions": _(
                "Plain text, which students see on the assignment’s page. Addresses become links."
            ),
            "opens_at": _(
                "Until then students see only its title and this date. Leave it empty to open it at once."
            ),
            "weight": _(
                "The total is the weighted mean of the assignments. With 0 this one is for practice."
            ),
            "allocate": _(
                "A change affects only those who have handed nothing in. A later stage of the same type and "
                "rule keeps each student’s variant."
            ),
            "record_book_rule": _(
                "The digits count through the variants, task by task, and start again after the last. The "
                "manual’s rule knows only the supplied tasks."
            ),
            "personal": _(
                "Each student gets sizes, masses, speed and load of their own, and gears and a cam where the "
                "task has them, so that other people’s answers are of no use. Set it before you hand out the "
                "task sheets."
            ),
            "max_attempts": _("Leave it empty for no limit."),
            "release_at": _(
                "From then on students see the reference values and the worked solution, and can hand in no "
                "more. Leave it empty to release them by hand."
            ),
        }

    def __init__(self, data: Any, assignment: Assignment, tasks: Iterable[TaskVersion]) -> None:
        # The form works on a copy, so that refused input does not show in the page around it.
        super().__init__(data, initial={name: getattr(assignment, name) for name in SETTINGS})
        self.fields["release_at"].show_hidden_initial = True
        if not has_personal_mode(assignment.type):
            del self.fields["personal"]
        self._add_group_deadlines(assignment)
        self._has_work = (
            assignment.pk and assignment.is_shown and assignment.allocations.exclude(NO_WORK).exists()
        )
        self._offer_rules(assignment.type, variant_counts(tasks))
        self._offer = stored_offer(tasks)
        self.fields["key_results"].choices = [(x.key, x.key) for x in self._offer.quantities]  # type: ignore[attr-defined]
        if assignment.pk is None:
            self.initial["key_results"] = self._offer.suggested

    def _add_group_deadlines(self, assignment: Assignment) -> None:
        self._groups = {
            f"deadline_of_{group.pk}": group for group in Group.objects.filter(course=assignment.course_id)
        }
        for name, group in self._groups.items():
            own = assignment.own_deadline_of(group.pk)
            self.fields[name] = MomentField(label=group.name, required=False, initial=own)

    @property
    def group_deadlines(self) -> list[forms.BoundField]:
        return [self[name] for name in self._groups]

    @property
    def shows_group_deadlines(self) -> bool:
        return any(field.value() for field in self.group_deadlines)

    def _offer_rules(self, assignment_type: str, counts: dict[str, int]) -> None:
        label, total = _("%(rule)s (reaches %(reached)s of %(total)s)"), sum(counts.values())
        field = self.fields["record_book_rule"]
        field.required = False
        field.choices = [  # type: ignore[attr-defined]
            (rule, label % {"rule": name, "reached": reach(rule, counts, assignment_type), "total": total})
            for rule, name in Assignment.RecordBookRule.choices
        ]

    def clean_record_book_rule(self) -> str:
        return str(self.cleaned_data["record_book_rule"] or self.initial["record_book_rule"])

    @property
    def key_result_groups(self) -> list[tuple[Section, list[Quantity], list[Quantity]]]:
        """Each section, its quantities, and those of them that are ticked."""
        ticked = self["key_results"].value() or ()
        return [
            (section, quantities, [quantity for quantity in quantities if quantity.key in ticked])
            for section, quantities in self._offer.by_section.items()
        ]

    def clean(self) -> None:
        self._clean_opening()
        self._clean_release()
        own = {str(group.pk): self.cleaned_data.pop(name, None) for name, group in self._groups.items()}
        self.cleaned_data["group_deadlines"] = {pk: time.isoformat() for pk, time in own.items() if time}

    def _clean_opening(self) -> None:
        opens_at = self.cleaned_data.get("opens_at")
        for name in ("deadline", *self._groups, "release_at"):
            if opens_at and (moment := self.cleaned_data.get(name)) and moment <= opens_at:
                self.add_error(name, _("This must be after the opening date."))
        hiding = {
            "is_draft": self.cleaned_data.get("is_draft"),
            "opens_at": opens_at and opens_at > timezone.now(),
        }
        for name, hides in hiding.items():
            if hides and self._has_work:
                self.add_error(name, _("Students have already sent work, so it cannot be hidden from them."))

    def _clean_release(self) -> None:
        deadline, release = self.cleaned_data.get("deadline"), self.cleaned_data.get("release_at")
        if deadline and release and timezone.now() < release < deadline:
            self.add_error("release_at", _("The answers would be released before the deadline."))
        elif "release_at" not in self.changed_data:
            # A page opened before the answers were released or hidden must not undo that.
            self.cleaned_data.pop("release_at", None)
        elif release and release <= timezone.now():
            passed = _("This time has passed. To release the answers now, use the assignment’s overview.")
            self.add_error("release_at", passed)


class PolicyForm(forms.Form):
    preset = forms.ChoiceField(
        label=_("Tolerances"),
        widget=forms.RadioSelect,
        choices=[
            ("graphical", _("Graphical: for values measured on drawings")),
            ("analytic", _("Analytic: for values that are computed")),
        ],
    )
    carried_credit = NumberField(
        label=_("Credit for a carried error, %"),
        help_text=_("For a value that follows rightly from the student’s own earlier wrong one."),
    )
    require_signs = forms.BooleanField(
        label=_("Require signs in graphical work too, not just magnitudes"), required=False
    )
    full_working = forms.BooleanField(
        label=_("Ask for the full working"),
        required=False,
        help_text=_(
            "Also the rows that a report works out on the way, such as the reactions’ normal and tangential "
            "parts. Task sheets and workbooks change, so set it before you hand them out."
        ),
    )
    strict_conditions = forms.MultipleChoiceField(
        label=_("Treat these warnings as errors"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, data: Any, policy: Policy, tasks: Iterable[TaskVersion]) -> None:
        super().__init__(data, initial=policy.model_dump() | {"carried_credit": 100 * policy.carried_credit})
        self._tasks = list(tasks)
        self.outline = outline = stored_outline(self._tasks)
        # Counts have no tolerance to set.
        self._rows = [row for row in outline.tolerance_rows if row.relative or row.floor]
        language = current_language()
        warnings = [(condition.key, condition.text[language]) for condition in outline.warnings]
        self.fields["strict_conditions"].choices = warnings  # type: ignore[attr-defined]
        if not warnings:
            del self.fields["strict_conditions"]
        self._further_rows = policy.further_rows or outline.further_rows
        self.initial["full_working"] = bool(policy.further_rows)
        if not self._further_rows:
            del self.fields["full_working"]
        if not outline.has_drawn_signs:
            del self.fields["require_signs"]
        for section in outline.sections:
            name, is_asked = section.name[language], policy.sections is None or section.key in policy.sections
            self.fields[f"ask_{section.key}"] = forms.BooleanField(
                label=name, required=False, initial=is_asked
            )
            self._add_number(f"weight_{section.key}", name, _("Weight"), policy.weight(section), most=1000)
        for row in self._rows:
            own, name = policy.tolerances.get(row.key), row.name[language]
            relative, floor = (100 * own.relative, 100 * own.floor) if own else (None, None)
            self._add_number(f"relative_{row.key}", name, _("Of the value, %"), relative)
            if row.floor:
                self._add_number(f"floor_{row.key}", name, _("But no less than, %"), floor)

    @property
    def sections(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"ask_{x.key}"], self[f"weight_{x.key}"]) for x in self.outline.sections]

    @property
    def tolerances(self) -> list[dict[str, Any]]:
        return [
            {
                "row": row,
                "relative": self[f"relative_{row.key}"],
                "floor": self[f"floor_{row.key}"] if row.floor else None,
                "presets": [_in_words(Policy(preset=preset), row) for preset in ("graphical", "analytic")],
            }
            for row in self._rows
        ]

    @property
    def shows_tolerances(self) -> bool:
        own = (name for name in self.fields if name.startswith(("relative_", "floor_")))
        return any(self[name].value() not in (None, "") for name in own)

    def clean(self) -> None:
        if self.errors:
            return
        policy = self.policy
        asked = [x for x in self.outline.sections if policy.sections is None or x.key in policy.sections]
        if not any(map(policy.weight, asked)):
            raise forms.ValidationError(_("Choose at least one section, with a weight above zero."))
        keys = {section.key for section in asked}
        # Its students would have nothing to hand in.
        for task in self._tasks:
            if not any(map(policy.weight, (x for x in stored_outline([task]).sections if x.key in keys))):
                lacking = _("Task %(code)s has none of the chosen sections.")
                raise forms.ValidationError(lacking % {"code": task.code})

    @property
    def policy(self) -> Policy:
        """It holds only what differs from the worksheet's own settings."""
        given, sections = self.cleaned_data, self.outline.sections
        asked = tuple(section.key for section in sections if given[f"ask_{section.key}"])
        weights = {section: given[f"weight_{section.key}"] for section in sections}
        preset = Policy(preset=given["preset"])
        tolerances = {}
        for row in self._rows:
            typed = {part: given.get(f"{part}_{row.key}") for part in ("relative", "floor")}
            if shares := {part: _share(x) for part, x in typed.items() if x is not None}:
                tolerances[row.key] = Tolerance(**preset.tolerance(row).model_dump() | shares)
        return Policy(
            preset=given["preset"],
            tolerances=tolerances,
            sections=None if len(asked) == len(sections) else asked,
            weights={section.key: x for section, x in weights.items() if x not in (None, section.weight)},
            carried_credit=_share(given["carried_credit"]),
            require_signs=given.get("require_signs", False),
            strict_conditions=given.get("strict_conditions", ()),
            further_rows=self._further_rows if given.get("full_working") else (),
        )

    def _add_number(self, key: str, row: str, column: Any, initial: float | None, most: float = 100) -> None:
        self.fields[key] = field = NumberField(most, required=False, initial=initial)
        field.widget.attrs["aria-label"] = f"{row}: {column}"


def _share(percent: float) -> float:
    return round(percent / 100, 12)


def _in_words(policy: Policy, row: ToleranceRow) -> str:
    tolerance = policy.tolerance(row)
    shares = [tolerance.relative, tolerance.floor] if row.floor else [tolerance.relative]
    return " / ".join(format_number(100 * share, current_language()) for share in shares)
