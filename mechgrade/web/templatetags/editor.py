"""The task editor's controls. A page has hundreds, which would be slow as included templates."""

from django import template
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from assignments.editor.draft import LONGEST_TEXT
from assignments.editor.layout import Field
from assignments.language import current_language

register = template.Library()

_SHORT = 16


@register.simple_tag
def cell(field: Field) -> SafeString:
    """In a table, where no label stands beside it."""
    return _control(field, field.label[current_language()])


@register.simple_tag
def entry(field: Field) -> SafeString:
    markup = '<div class="entry {}"><label for="{}">{}</label>{}</div>'
    kind = f"{field.kind} long" if len(field.value) > _SHORT and not field.choices else field.kind
    return format_html(markup, kind, field.name, field.label[current_language()], _control(field))


@register.simple_tag
def row_buttons(part: str, index: int, is_listing: bool = True, may_add: bool = True) -> SafeString:
    buttons = [
        (f"up:{part}:{index}", _("Move the row up"), "↑", is_listing and index > 0),
        (f"add:{part}:{index + 1}", _("Insert a row below"), "+", is_listing and may_add),
        (f"remove:{part}:{index}", _("Remove the row"), "×", True),
    ]
    markup = '<button name="do" value="{0}" title="{1}" aria-label="{1}: {2}">{3}</button>'
    offered = ((command, words, index + 1, sign) for command, words, sign, applies in buttons if applies)
    return format_html('<span class="row-buttons">{}</span>', format_html_join("", markup, offered))


def _control(field: Field, label: str | None = None) -> SafeString:
    language, fault_id = current_language(), f"{field.name}:fault"
    attributes = {
        "id": field.name,
        "name": field.name,
        "aria-label": label,
        "class": field.is_assumed and "assumed",
        "aria-invalid": field.fault and "true",
        "aria-describedby": fault_id if field.fault else field.is_assumed and "assumed-key",
        "data-reshapes": field.reshapes,
    }
    if field.choices:
        options = (
            (value, " selected" if value == field.value else "", text[language])
            for value, text in field.choices.items()
        )
        listed = format_html_join("", '<option value="{}"{}>{}</option>', options)
        control = format_html("<select{}>{}</select>", flatatt(attributes), listed)
    else:
        typing = {"value": field.value, "maxlength": LONGEST_TEXT, "autocapitalize": "off"}
        # Browsers add room for about three more characters.
        typing["size"] = min(max(len(field.value) - 3, 1), 30)
        control = format_html("<input{}>", flatatt(attributes | typing))
    if field.fault is None:
        return control
    return format_html(
        '{}<span class="errorlist" id="{}">{}</span>', control, fault_id, field.fault[language]
    )
