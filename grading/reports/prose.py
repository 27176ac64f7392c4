"""A report's headings and sentences."""

import html

from reportlab.platypus import Paragraph

from assignments.typesetting.printing import paragraph_markup, styles

_LABEL_INK = "#555555"


def plain(text: str, style: str = "body") -> Paragraph:
    """For words that may be a user's: nothing in them is taken as markup or notation."""
    return Paragraph(html.escape(text), styles()[style])


def notated(markup: str, style: str = "body", label: str = "") -> Paragraph:
    """Notation, after a `label` in grey."""
    chosen = styles()[style]
    lead = f'<font color="{_LABEL_INK}">{html.escape(label)}</font>' if label else ""
    return Paragraph(lead + paragraph_markup(markup, chosen.fontSize), chosen)
