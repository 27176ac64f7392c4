"""Reading against its peers, how it grows with a file's size, and how quickly a file over a limit is refused."""

import io
import multiprocessing
import os
import resource
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import docx
from pdfminer.high_level import extract_text
from reportlab.pdfgen.canvas import Canvas

from assignments.catalogue import bundled_task
from assignments.documents import limits, read_document
from assignments.text import UserError
from assignments.types.six_bar.simulation import honest
from assignments.worksheets import Worksheet, worksheet_for
from benchmarks.timing import median_cpu_seconds
from grading.reading import read
from tests.assignments.documents import samples
from tests.assignments.documents.long_report import long_report
from tests.grading.reading import students, writers

# "About tenfold", with room for the noise of timing.
GROWTH_TARGET = 12
REFUSAL_TARGET = 2.0
# As multiples of the time that python-docx and pdfminer take only to give the text.
PEER_TARGETS = {"docx": 3.0, "pdf": 1.0}
MEMORY_CAP = 512 * limits.MEGABYTE
FORMATS = ("csv", "xlsx", "ods", "docx", "pdf")


def sheet() -> Worksheet:
    return worksheet_for(bundled_task("1").problem(1))


def peak_bytes(work: Callable[[], object]) -> int:
    """Of Python's own heap; the XML parser's trees, which are outside it, are left out."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def python_docx_text(data: bytes) -> list[str]:
    document = docx.Document(io.BytesIO(data))
    cells = (cell for table in document.tables for row in table.rows for cell in row.cells)
    return [part.text for part in (*document.paragraphs, *cells)]


def peers() -> bool:
    """A simulated note of 30 pages, and the same as LibreOffice prints it."""
    worksheet, report = sheet(), long_report()
    with tempfile.TemporaryDirectory() as folder:
        [printed] = writers.resaved(Path(folder), {"report.docx": report}, "pdf")
    theirs = {"docx": partial(python_docx_text, report), "pdf": lambda: extract_text(io.BytesIO(printed))}
    is_met = True
    print("format   peer, ms   document, ms   whole reader, ms   ratio")
    for name, data in (("docx", report), ("pdf", printed)):
        works = {
            "peer": theirs[name],
            "document": partial(read_document, data),
            "all": partial(read, data, worksheet),
        }
        # The first round builds the vocabulary, and some pay for a full collection of garbage.
        peer, document, whole = median_cpu_seconds(works, rounds=25 if name == "docx" else 3).values()
        print(
            f"{name:6} {1000 * peer:10.0f} {1000 * document:14.0f} {1000 * whole:18.0f} {whole / peer:7.2f}"
        )
        is_met &= whole / peer <= PEER_TARGETS[name]
    return is_met


def growth() -> bool:
    """Ten simulated students' reports in one file, so that no cache of repeated numbers flatters it."""
    worksheet = sheet()
    reports = [
        students.plain_report(worksheet, worksheet.reference | honest(worksheet, seed)) for seed in range(10)
    ]
    is_met = True
    print("\nformat   usual, ms   tenfold, ms   time grows   memory grows")
    for name in FORMATS:
        write = writers.WRITERS[name]
        files = {
            "usual": write(reports[0]),
            "tenfold": write([block for report in reports for block in report]),
        }
        works = {size: partial(read, data, worksheet) for size, data in files.items()}
        usual, tenfold = median_cpu_seconds(works, rounds=5 if name == "pdf" else 9).values()
        small, large = map(peak_bytes, works.values())
        print(
            f"{name:6} {1000 * usual:11.0f} {1000 * tenfold:13.0f} {tenfold / usual:11.1f}× {large / small:13.1f}×"
        )
        is_met &= max(tenfold / usual, large / small) <= GROWTH_TARGET
    return is_met


def pdf_of(pages: int, lines: int) -> bytes:
    content = io.BytesIO()
    canvas = Canvas(content)
    for _ in range(pages):
        for line in range(lines):
            canvas.drawString(10, line % 800, "1.5 " * 100)
        canvas.showPage()
    canvas.save()
    return content.getvalue()


def over_limit_files() -> dict[str, bytes]:
    def with_part(data: bytes, name: str, content: bytes) -> bytes:
        return bytes(writers.zipped(writers.unzipped(data) | {name: content}))

    workbook, report = writers.as_xlsx([[["W", 1]]]), writers.as_docx([[["W", 1]]])
    in_sheet = partial(with_part, workbook, "xl/worksheets/sheet1.xml")
    rows = (b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>") * (limits.MAX_CELLS // 100 + 1)
    cell = (
        '<table:table-cell table:number-columns-repeated="999" office:value-type="float" office:value="1"/>'
    )
    paragraph = b"<w:p><w:r><w:t>1</w:t></w:r></w:p>"
    return {
        "21 MB of text": b"1;2\n" * (21 * limits.MEGABYTE // 4),
        "19 MB of cells, csv": b"1;2\n" * (19 * limits.MEGABYTE // 4),
        "200,100 cells, csv": (b"1;" * 99 + b"1\n") * (limits.MAX_CELLS // 100 + 1),
        "200,002 cells in two columns, csv": b"1;2\n" * (limits.MAX_CELLS // 2 + 1),
        "200,100 cells, xlsx": in_sheet(b"<worksheet><sheetData>" + rows + b"</sheetData></worksheet>"),
        "200,100 cells, html": b"<table>" + (b"<tr>" + b"<td>1</td>" * 100 + b"</tr>") * 2001 + b"</table>",
        "a cell repeated a billion times, ods": writers.ods_of(
            f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
        ),
        "300 MB unpacked, xlsx": in_sheet(b" " * 300 * limits.MEGABYTE),
        "9 million empty elements, docx": with_part(
            report, "word/document.xml", b"<d>" + b"<p/>" * 9_000_000 + b"</d>"
        ),
        "200,001 paragraphs, docx": with_part(
            report, "word/document.xml", b'<d xmlns:w="w">' + paragraph * (limits.MAX_CELLS + 1) + b"</d>"
        ),
        "201 pages, pdf": pdf_of(limits.MAX_PDF_PAGES + 1, 5),
        "1.2 million characters, pdf": pdf_of(5, 600),
    }


def over_limit_files_of_rarer_formats() -> dict[str, bytes]:
    mtef, equation = samples.Mtef(3), samples.paragraph(samples.word_object(0))
    row = b"<Row>" + b"<Cell><Data>1</Data></Cell>" * 100 + b"</Row>"
    book = b'<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet><Table>%s</Table></Worksheet>'
    return {
        "3,001 equation objects, docx": samples.docx_of(
            equation * (limits.MAX_EQUATIONS + 1), objects=[samples.equation_object(mtef.equation("W=1"))]
        ),
        "2,000 long equations, docx": samples.docx_of(
            equation * 2000, objects=[samples.equation_object(mtef.equation("1+" * 490))]
        ),
        "200,100 cells, XML 2003": book % (row * 2001) + b"</Workbook>",
        "200,001 paragraphs, odt": writers.zipped(
            samples.odt_parts("<text:p>1</text:p>" * (limits.MAX_CELLS + 1))
        ),
        "200,001 paragraphs, rtf": rb"{\rtf1 " + rb"1\par " * (limits.MAX_CELLS + 1) + b"}",
    }


def refusal(data: bytes) -> tuple[float, str]:
    """Runs in a process of its own, whose whole address space is capped."""
    worksheet = sheet()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    start = time.process_time()
    try:
        read(data, worksheet)
        outcome = "not refused"
    except UserError as error:
        outcome = error.text.en.partition(".")[0]
    return time.process_time() - start, outcome


def refusals() -> bool:
    # Each thread of numpy's reserves address space that it never uses.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    is_met = True
    print(f"\nRefusals under a {MEMORY_CAP // limits.MEGABYTE} MB cap, in seconds of CPU")
    for name, data in (over_limit_files() | over_limit_files_of_rarer_formats()).items():
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            seconds, outcome = process.submit(refusal, data).result()
        print(f"{name:38} {seconds:5.2f}  {outcome}")
        is_met &= seconds <= REFUSAL_TARGET and "too large" in outcome
    return is_met


if __name__ == "__main__":
    results = [peers(), growth(), refusals()]
    print("\nAll targets are met." if all(results) else "\nA target is missed.")
    sys.exit(not all(results))
