"""The mistake of working, or copying, another variant. Every type of assignment has it."""

from collections.abc import Callable, Sequence

from assignments.catalogue.problem import Problem
from assignments.text import Text
from assignments.worksheets.model import Mistake, Rule, Way, cell_key, split_cell
from assignments.worksheets.worksheet import Worksheet


def other_variant(ways: Callable[[], Sequence[Way]], least_cells: int = 5) -> Mistake:
    return Mistake(
        key="other_variant",
        title=Text("Розв’язано інший варіант", "This is the work of another variant"),
        explanation=Text(
            "Ваші числа відповідають іншим вихідним даним. Звірте їх зі своїм аркушем завдання.",
            "Your numbers fit another set of data. Check them against your own task sheet.",
        ),
        formula=Text("вихідні дані — з вашого аркуша завдання", "the data come from your own task sheet"),
        ways=ways,
        carries=False,
        least_cells=least_cells,
    )


def whose(problem: Problem) -> Text:
    text = Text(
        "Це завдання {code}, варіант {variant} ({label}).", "It is task {code}, variant {variant} ({label})."
    )
    return text.format(code=problem.task.code, variant=problem.variant, label=problem.label)


def answers_of(worksheet: Worksheet) -> Way:
    """The way of copying that variant's right answers."""
    reference = worksheet.reference

    def looked_up(key: str) -> Rule:
        if key in reference:
            return lambda v: reference[key]
        return lambda v: reference.get(cell_key(key, v.position))

    keys = {split_cell(cell)[0] for cell in reference}
    return Way({key: looked_up(key) for key in keys}, whose(worksheet.problem))
