"""Fields that take numbers and dates as people here type them."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.text import UserError
from assignments.typesetting.notation import format_number


class NumberField(forms.FloatField):
    """Takes a decimal comma or point in either language."""

    def __init__(self, most: float = 100, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "short", "autocomplete": "off"})
        super().__init__(min_value=0, max_value=most, widget=widget, **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace(",", ".").strip(" %") if isinstance(value, str) else value)

    def prepare_value(self, value: Any) -> Any:
        return format_number(value, current_language(), 9) if isinstance(value, int | float) else value


class MomentField(forms.DateTimeField):
    """On the local clock, to the minute."""

    widget = forms.DateTimeInput({"type": "datetime-local", "class": "short"}, "%Y-%m-%dT%H:%M")

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and not 2000 <= value.year <= 2100:
            raise forms.ValidationError(_("Check the year."))


def reason_field(label: Any, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=2000, widget=forms.Textarea({"rows": 3}), **options)


@contextmanager
def refusal_on(form: forms.BaseForm) -> Iterator[None]:
    """A service's refusal is shown on the form, which keeps what was typed."""
    try:
        yield
    except UserError as error:
        form.add_error(None, error.text[current_language()])
