"""A document as an HTML fragment. It has no inline script or style, so a strict CSP lets it through."""

from base64 import b64encode
from html import escape

from assignments.drawing.cache import cached
from assignments.drawing.svg import PIXELS_PER_MM
from assignments.sheets.document import Bullets, Document, Figure, Heading, Paragraph, Table, Working
from assignments.text import Text
from assignments.typesetting.notation import to_html as marked_up
from assignments.typesetting.notation import to_plain


def to_html(document: Document) -> str:
    """The title is the page's `h1`. The page loads the static files `sheets.css` and `sheets.js`."""
    language = document.language
    parts = [
        f'<article class="sheet" lang="{escape(language)}"><h1>{escape(document.title)}</h1>',
        f'<p class="sheet-subtitle">{escape(document.subtitle)}</p>',
    ]
    if document.addressee:
        parts.append(f'<p class="sheet-addressee">{escape(document.addressee)}</p>')
    sections = [x for x in document.blocks if isinstance(x, Heading) and x.level == 1]
    if len(sections) > 3:
        links = (f'<a href="#part-{n}">{marked_up(x.text)}</a>' for n, x in enumerate(sections, 1))
        name = Text("Зміст", "Contents")[language]
        parts.append(f'<nav class="sheet-contents" aria-label="{name}">{" ".join(links)}</nav>')
    figures = tables = section = 0
    heading = document.title
    for block in document.blocks:
        match block:
            case Heading(heading, 1):
                section += 1
                parts.append(f'<h2 id="part-{section}">{marked_up(heading)}</h2>')
            case Heading(heading, level):
                parts.append(f"<h{level + 1}>{marked_up(heading)}</h{level + 1}>")
            case Paragraph(text, small):
                opening = '<p class="sheet-note">' if small else "<p>"
                parts.append(f"{opening}{marked_up(text)}</p>")
            case Bullets(items):
                parts.append("<ul>" + "".join(f"<li>{marked_up(item)}</li>" for item in items) + "</ul>")
            case Table():
                tables += 1
                parts.append(_table(block, f"{tables}. {to_plain(block.caption or heading)}"))
            case Figure():
                figures += 1
                parts.append(_figure(block, figures, language))
            case Working():
                parts.append(_working(block))
    return "\n".join([*parts, "</article>"])


def _table(table: Table, name: str) -> str:
    def cell(tag: str, column: int, text: str, scope: str = "") -> str:
        attributes = f' scope="{scope}"' if scope else ""
        attributes += ' class="sheet-text"' if column < table.text_columns else ""
        return f"<{tag}{attributes}>{marked_up(text)}</{tag}>"

    head = "".join(cell("th", i, x, "col") if x else "<td></td>" for i, x in enumerate(table.header))
    rows = [
        f"<tr>{cell('th', 0, row[0], 'row')}{''.join(cell('td', i, x) for i, x in enumerate(row) if i)}</tr>"
        for row in table.rows
    ]
    caption = f"<caption>{marked_up(table.caption)}</caption>" if table.caption else ""
    middle = (len(rows) + 1) // 2
    halves = [rows[:middle], rows[middle:]] if table.fold and middle > 6 and not caption else [rows]
    tables = (
        f"<table>{caption}<thead><tr>{head}</tr></thead><tbody>{''.join(x)}</tbody></table>" for x in halves
    )
    kind = "sheet-table sheet-folded" if len(halves) == 2 else "sheet-table"
    return (
        f'<div class="{kind}" role="group" tabindex="0" aria-label="{escape(name)}">{"".join(tables)}</div>'
    )


def _figure(figure: Figure, number: int, language: str) -> str:
    picture = figure.picture(language)
    description = escape(to_plain(figure.description or figure.caption))
    image = (
        f'<img src="data:image/svg+xml;base64,{b64encode(picture.svg.encode()).decode()}" alt="{description}"'
        f' width="{picture.width * PIXELS_PER_MM:.0f}" height="{picture.height * PIXELS_PER_MM:.0f}">'
    )
    motion = (
        cached(figure.problem, language, f"{figure.name} in motion", figure.motion) if figure.motion else ""
    )
    caption = marked_up(figure.numbered_caption(number, language))
    return f'<figure class="sheet-figure">{image}{motion}<figcaption>{caption}</figcaption></figure>'


def _working(working: Working) -> str:
    lines = (
        f"<dt>{marked_up(line.name)}</dt><dd>{marked_up(line.lead)}<b>{marked_up(line.result)}</b></dd>"
        for line in working.lines
    )
    return f'<dl class="sheet-working">{"".join(lines)}</dl>'
