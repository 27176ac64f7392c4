"""The defence sheet: one page with a student's scheme, their weak points and five questions."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from random import Random

from reportlab import platypus
from reportlab.lib.units import mm

from assignments.catalogue import Problem
from assignments.sheets.data import variant_line
from assignments.sheets.document import Figure
from assignments.sheets.pdf import PictureFlowable
from assignments.sheets.task import task_sheet
from assignments.text import Text
from assignments.typesetting import printing
from assignments.worksheets import worksheet_for
from assignments.worksheets.asking import respeller
from assignments.worksheets.questions import Question, formula_questions, pick
from assignments.worksheets.registry import type_named

QUESTIONS = 5
_FIGURE_HEIGHT = 115 * mm
_TITLE = Text("Аркуш захисту", "Defence sheet")
_STAFF_TITLE = Text("Аркуш захисту: примірник викладача", "Defence sheet: the examiner’s copy")
_REDUCED = Text("Рисунок зменшено.", "The figure is reduced.")
_WEAK = Text("Слабкі місця", "Weak points")
_ASKED = Text("Запитання", "Questions")
_ANSWER = Text("Відповідь:", "Answer:")
_SIGNATURE = Text(
    "Оцінка ______________   Дата ______________   Підпис ______________",
    "Mark ______________   Date ______________   Signature ______________",
)


@dataclass(frozen=True)
class DefenceSheet:
    """`addressee` and `subtitle` are plain text, and the rest is notation markup."""

    addressee: str
    subtitle: str
    figure: Figure | None
    weak_points: Sequence[str]
    # Each with its answer.
    questions: Sequence[tuple[str, str]]


def defence_questions(problem: Problem, sections: Collection[str] | None, seed: str) -> list[Question]:
    """The same for the same `seed`, in the order of the work. Fewer only if the task offers fewer."""
    worksheet, chance = worksheet_for(problem), Random(seed)
    own = list(type_named(problem.task.type).defence_questions(problem, chance))
    general = list(formula_questions(worksheet.whole, chance))
    asked = [section.key for section in worksheet.chosen_sections(sections)]
    picked = pick(own, general, asked, QUESTIONS, chance)
    return sorted(picked, key=lambda question: [*asked, question.section].index(question.section))


def defence_sheet(
    problem: Problem,
    language: str,
    sections: Collection[str] | None,
    *,
    seed: str,
    addressee: str,
    weak_points: Sequence[str],
) -> DefenceSheet:
    spelt = respeller(worksheet_for(problem).respellings)
    questions = [
        (spelt(question.text[language]), spelt(question.answer[language]) + ".")
        for question in defence_questions(problem, sections, seed)
    ]
    figure = next(iter(task_sheet(problem, language, sections).figures), None)
    subtitle = f"{problem.task.title[language]}, {variant_line(problem, language)}"
    return DefenceSheet(addressee, subtitle, figure, weak_points, questions)


def defence_pdf(sheets: Iterable[DefenceSheet], language: str, *, with_answers: bool) -> bytes:
    """A page for each sheet. One that would run over is set smaller."""
    story: list[platypus.Flowable] = []
    for sheet in sheets:
        page = list(_page(sheet, language, with_answers))
        story += [platypus.PageBreak()] if story else []
        story += [
            printing.NewFooter(sheet.addressee),
            platypus.KeepInFrame(printing.TEXT_WIDTH, printing.TEXT_HEIGHT - 1, page, mode="shrink"),
        ]
    title = _STAFF_TITLE if with_answers else _TITLE
    return printing.build_pdf(story, title=title[language], language=language)


def _page(sheet: DefenceSheet, language: str, with_answers: bool) -> Iterator[platypus.Flowable]:
    styles = printing.styles()
    yield printing.paragraph((_STAFF_TITLE if with_answers else _TITLE)[language], "title")
    yield platypus.Paragraph(f"<b>{escape(sheet.addressee)}</b><br/>{escape(sheet.subtitle)}", styles["body"])
    if sheet.figure:
        picture = PictureFlowable(sheet.figure.picture(language), _FIGURE_HEIGHT)
        yield picture
        if picture.shrink < 1:
            yield printing.paragraph(_REDUCED[language], "caption")
    yield printing.paragraph(_WEAK[language], "heading")
    yield from (printing.paragraph(point, "bullet", "•") for point in sheet.weak_points)
    yield printing.paragraph(_ASKED[language], "heading")
    numbered = styles["bullet"].clone("numbered", leftIndent=16)
    for number, (question, answer) in enumerate(sheet.questions, 1):
        text = printing.paragraph_markup(question, numbered.fontSize)
        if with_answers:
            text += f"<br/><b>{_ANSWER[language]}</b> {printing.paragraph_markup(answer, numbered.fontSize)}"
        yield platypus.Paragraph(text, numbered, bulletText=f"{number}.")
        yield platypus.Spacer(0, (2 if with_answers else 9) * mm)
    yield platypus.Spacer(0, 4 * mm)
    yield printing.paragraph(_SIGNATURE[language])
