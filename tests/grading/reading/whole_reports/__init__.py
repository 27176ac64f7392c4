"""Writes whole simulated reports from their sources, with the values that each one states.

A source's first line is `TASK VARIANT FORMAT`. Then:

- `#` starts a heading (a sheet, in a workbook), `*` a bold line and `$` an equation.
- `|` starts a table's row, where `<` and `^` merge a cell leftwards and upwards.
- `0-11|` repeats a row and `{0-11: …}` a cell, with `#` for the position and `#°` for its angle.
- `_{…}` and `^{…}` are indices, and `\\f{…}{…}` is a fraction.
- `[v_B@3]` states a value's size, `[±x_2]` keeps its sign, `[s@1 mm]` is in a unit and `[P_bal@3~1.02]` a little off.
- `[v_B@3*40]` states nothing: it is a length on the drawing, or a value by a second method.
"""

import math
import re

import docx
import openpyxl
from docx.oxml import OxmlElement

UNITS = {None: 1, "mm": 1000, "d": 2000, "k": 0.001, "deg": 180 / math.pi}
VALUE = re.compile(r"\[(±?)([A-Za-z]\w*(?:@\d+)?)(?:([*~])([\d.]+))?(?: (\w+))?\]")


def fill(source, solution):
    """The source's lines with their numbers in, and the values stated, in SI."""
    stated = {}

    def number(match):
        signed, key, kind, factor, unit = match.groups()
        value = solution[key] * float(factor or 1) * UNITS[unit]
        value = round(value if signed else abs(value), 5) + 0
        text = (
            f"{value:.0f}" if abs(value) >= 1000 else f"{float(f'{value:.4g}'):.5f}".rstrip("0").rstrip(".")
        )
        if kind != "*":
            stated[key] = float(text) / UNITS[unit]
        return text.replace(".", ",")

    def repeated(first, last, text):
        return [
            text.replace("#°", str(30 * i)).replace("#", str(i)) for i in range(int(first), int(last) + 1)
        ]

    lines = []
    for line in source.splitlines()[1:]:
        line = re.sub(r"\{(\d+)-(\d+): (.*?)\}", lambda cell: " | ".join(repeated(*cell.groups())), line)
        rows = re.fullmatch(r"(\d+)-(\d+)(\|.*)", line)
        lines += repeated(*rows.groups()) if rows else [line]
    return [VALUE.sub(number, line) for line in lines], stated


def cells(line):
    return [cell.strip() for cell in line[1:].split("|")]


def add_runs(paragraph, text, bold=False):
    for piece in re.split(r"([_^]\{.*?\})", text):
        is_index = piece[:2] in ("_{", "^{")
        run = paragraph.add_run(piece[2:-1] if is_index else piece)
        run.bold = bold or None
        if is_index:
            setattr(run.font, "subscript" if piece[0] == "_" else "superscript", True)


def element(tag, *children):
    made = OxmlElement(f"m:{tag}")
    made.extend(children)
    return made


def math_run(text):
    letters = element("t")
    letters.text = text
    letters.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    return element("r", letters)


def equation(tokens):
    """OMML for the tokens up to the closing brace, which are used up."""
    made = []
    while tokens and (token := tokens.pop(0)) != "}":
        if token == "\\f{":
            numerator = equation(tokens)
            tokens.pop(0)
            made.append(element("f", element("num", *numerator), element("den", *equation(tokens))))
        elif token in ("_{", "^{"):
            base, index = element("e", made.pop()), equation(tokens)
            if token == "^{":
                made.append(element("sSup", base, element("sup", *index)))
            elif tokens[:1] == ["^{"]:
                tokens.pop(0)
                made.append(
                    element("sSubSup", base, element("sub", *index), element("sup", *equation(tokens)))
                )
            else:
                made.append(element("sSub", base, element("sub", *index)))
        else:
            made.append(math_run(token))
    return made


def add_table(document, rows):
    table = document.add_table(len(rows), max(map(len, rows)), style="Table Grid")
    grid = [list(row.cells) for row in table.rows]
    for down, row in enumerate(rows):
        for across, text in enumerate(row):
            cell = grid[down][across]
            if text in ("<", "^"):
                grid[down][across] = grid[down - (text == "^")][across - (text == "<")].merge(cell)
                continue
            add_runs(cell.paragraphs[0], text)
            for run in cell.paragraphs[0].runs:
                run.font.size = docx.shared.Pt(8 if len(row) > 9 else 11)


def write_docx(lines, path):
    document, rows = docx.Document(), []
    document.sections[0].left_margin = document.sections[0].right_margin = docx.shared.Mm(15)
    for line in [*lines, ""]:
        if line.startswith("|"):
            rows.append(cells(line))
            continue
        if rows:
            add_table(document, rows)
            rows = []
        mark, _, rest = line.partition(" ")
        if mark in ("#", "##"):
            document.add_heading(rest, len(mark))
        elif mark == "$":
            tokens = re.findall(r"\\f\{|[_^]\{|\d+(?:,\d+)?|[а-яіА-Я]+|.", rest)
            document.add_paragraph()._p.append(element("oMath", *equation(tokens)))
        else:
            add_runs(document.add_paragraph(), rest if mark == "*" else line, bold=mark == "*")
    document.save(path)


def write_xlsx(lines, path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for line in lines:
        if line.startswith("#"):
            sheet, down = book.create_sheet(line[2:]), 0
            continue
        down += 1
        for across, text in enumerate(cells(line), 1):
            if text == "<":
                continue
            is_number = re.fullmatch(r"-?\d+(,\d+)?", text)
            sheet.cell(down, across, float(text.replace(",", ".")) if is_number else text or None)
        for run in re.finditer(r"\.<+", "".join("<" if text == "<" else "." for text in cells(line))):
            sheet.merge_cells(
                start_row=down, end_row=down, start_column=run.start() + 1, end_column=run.end()
            )
    book.save(path)
