"""Writes a report in each format that students use.

A report is a list of blocks: a string is a paragraph, and a list of rows is a table. Text may use the
notation markup, which becomes real sub- and superscripts where the format has them.
"""

import csv
import html
import io
import shutil
import subprocess
import zipfile
from pathlib import Path

import docx
import matplotlib
import pytest
import xlsxwriter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

from assignments.typesetting.notation import runs, to_html, to_plain

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def table(text):
    """Rows from lines, with "|" between cells."""
    return [[cell.strip() for cell in line.split("|")] for line in text.strip("\n").splitlines()]


def sheet_rows(report):
    rows = []
    for block in report:
        rows += [[block]] if isinstance(block, str) else [*block, []]
    return rows


def as_csv(report, delimiter=";", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [to_plain(str(cell)) for cell in row] for row in sheet_rows(report)
    )
    return text.getvalue().encode(encoding)


def as_xlsx(report, sheet_each=False, more=None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_formulas": False}) as book:
        scripts = {"base": {}, "sup": {"font_script": 1}, "sub": {"font_script": 2}}
        styles = {level: book.add_format(style) for level, style in scripts.items()}
        for part in [[block] for block in report] if sheet_each else [report]:
            sheet = book.add_worksheet()
            for row, cells in enumerate(sheet_rows(part)):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str) and len(runs(cell)) > 1:
                        pieces = [piece for level, text in runs(cell) for piece in (styles[level], text)]
                        sheet.write_rich_string(row, column, *pieces)
                    else:
                        sheet.write(row, column, cell)
        if more:
            more(book, sheet)
    return content.getvalue()


def as_ods(report):
    def cell_xml(cell):
        if not isinstance(cell, str):
            return f'<table:table-cell office:value-type="float" office:value="{cell}"/>'
        spans = "".join(
            f'<text:span text:style-name="{level}">{html.escape(text)}</text:span>'
            for level, text in runs(cell)
        )
        return f'<table:table-cell office:value-type="string"><text:p>{spans}</text:p></table:table-cell>'

    rows = (f"<table:table-row>{''.join(map(cell_xml, row))}</table:table-row>" for row in sheet_rows(report))
    return ods_of("".join(rows))


def ods_of(rows_xml):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    styles = "".join(
        f'<style:style style:name="{name}"><style:text-properties style:text-position="{shift} 58%"/>'
        "</style:style>"
        for name, shift in (("sub", "sub"), ("sup", "super"))
    )
    return zipped({
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "content.xml": f"<office:document-content {spaces}><office:automatic-styles>{styles}"
        '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="Sheet1">'
        f"{rows_xml}</table:table></office:spreadsheet></office:body></office:document-content>",
    })  # fmt: skip


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def as_docx(report, more=None, ruled=True):
    def write(paragraph, markup):
        for level, text in runs(str(markup)):
            font = paragraph.add_run(text).font
            if level != "base":
                setattr(font, "subscript" if level == "sub" else "superscript", True)

    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = docx.shared.Mm(420), docx.shared.Mm(210)
    for block in report:
        if isinstance(block, str):
            write(document.add_paragraph(), block)
            continue
        grid = document.add_table(0, max(map(len, block)), style="Table Grid" if ruled else None)
        for row in block:
            for cell, markup in zip(grid.add_row().cells, row, strict=False):
                write(cell.paragraphs[0], markup)
        document.add_paragraph()
    if more:
        more(document)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def as_pdf(report, ruled=True, align=0, height=842, width=6000, **options):
    if "Sans" not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont("Sans", Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf")))
    style = ParagraphStyle("text", fontName="Sans", fontSize=9, leading=13, alignment=align)
    story = []
    for block in report:
        if isinstance(block, str):
            story += [Paragraph(to_html(block), style), Spacer(0, 6)]
            continue
        count = max(map(len, block))
        rows = [[str(cell) for cell in row] + [""] * (count - len(row)) for row in block]
        widths = [
            16 + max(pdfmetrics.stringWidth(to_plain(cell), "Sans", 9) for cell in column)
            for column in zip(*rows, strict=True)
        ]
        cells = [[Paragraph(to_html(cell), style) for cell in row] for row in rows]
        rules = [("GRID", (0, 0), (-1, -1), 0.5, "black")] * ruled
        story += [Table(cells, widths, style=rules, hAlign="LEFT"), Spacer(0, 14)]
    content = io.BytesIO()
    SimpleDocTemplate(content, pagesize=(width, height), **options).build(story)
    return content.getvalue()


def as_html(report):
    def block_html(block):
        if isinstance(block, str):
            return f"<p>{to_html(block)}</p>"
        rows = ("".join(f"<td>{to_html(str(cell))}</td>" for cell in row) for row in block)
        return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"

    return f"<html><body>{''.join(map(block_html, report))}</body></html>".encode()


WRITERS = {
    "csv": as_csv,
    "comma": lambda report: as_csv(report, ","),
    "tsv": lambda report: as_csv(report, "\t", "utf-16"),
    "xlsx": as_xlsx,
    "ods": as_ods,
    "docx": as_docx,
    "html": as_html,
    "pdf": as_pdf,
    "unruled pdf": lambda report: as_pdf(report, ruled=False, align=1),
}


def resaved(folder, files, target):
    """The files, by name, as LibreOffice saves them in another format."""
    for name, data in files.items():
        (folder / name).write_bytes(data)
    out = folder / "resaved"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", target, "--outdir", out, *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
    return [(out / name).with_suffix(f".{target.partition(':')[0]}").read_bytes() for name in files]
