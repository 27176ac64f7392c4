"""A simulated explanatory note of about thirty pages: prose, both kinds of equation, and tables."""

from random import Random

from tests.assignments.documents.samples import (
    Mtef,
    docx_parts,
    equation_object,
    omml,
    paragraph,
    run,
    word_equation,
    word_object,
    word_table,
)
from tests.grading.reading.writers import zipped

_WORDS = [
    "будуємо",
    "план",
    "механізму",
    "у",
    "вибраному",
    "масштабі",
    "та",
    "відкладаємо",
    "від",
    "полюса",
    "відрізок",
    "що",
    "зображує",
    "вектор",
    "перпендикулярно",
    "до",
    "ланки",
    "через",
    "кінець",
    "якого",
    "проводимо",
    "пряму",
    "паралельну",
    "напрямній",
]
_LETTERS = (("v", "B", "м/с"), ("v", "D", "м/с"), ("a", "B", "м/с^2"), ("ω", "2", "рад/с"), ("R", "12", "Н"))
_PAGE_BREAK = '<w:r><w:br w:type="page"/></w:r>'


def long_report(pages=30, old_equations=5):
    """Each page has 4 paragraphs, 5 Word equations and `old_equations` objects; every second has a table."""
    random, mtef, body, objects = Random(0), Mtef(3), [], []

    def number():
        return f"{random.uniform(0.1, 20):.3f}".replace(".", ",")

    for page in range(pages):
        body.append(
            paragraph(run(f"{page // 5 + 1}.{page % 5 + 1} Побудова для положення {page % 12}", "<w:b/>"))
        )
        for index, (letter, point, unit) in enumerate(_LETTERS):
            if index < 4:
                body.append(paragraph(*(" ".join(random.choices(_WORDS, k=5)) + " " for _ in range(4))))
            fraction = omml("f", num=number(), den=number())
            body.append(
                paragraph(
                    word_equation(omml("sSub", e=letter, sub=point), "=", fraction, f"={number()}"),
                    f" {unit}",
                )
            )
            if index < old_equations:
                pieces = ("l", mtef.scripts(point), "=", mtef.fraction(number(), number()), f"={number()}")
                body.append(paragraph(word_object(len(objects)), " мм"))
                objects.append(equation_object(mtef.equation(*pieces)))
        if page % 2:
            rows = [[f"{a}{b}, {unit}", *(number() for _ in range(12))] for a, b, unit in _LETTERS]
            body.append(word_table(["Положення", *map(str, range(12))], *rows))
        body.append(paragraph(_PAGE_BREAK))
    parts = docx_parts("".join(body), objects=objects)
    # python-docx reads the table's width from its grid.
    grid = b"<w:tbl><w:tblPr/><w:tblGrid>" + b'<w:gridCol w:w="720"/>' * 13 + b"</w:tblGrid>"
    parts["word/document.xml"] = parts["word/document.xml"].replace(b"<w:tbl>", grid)
    return zipped(parts)
