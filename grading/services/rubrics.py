"""Sets the parts of an assignment that are marked by hand, and lists them on its task sheets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError

from assignments.models import Assignment, User
from assignments.services.audit import record, record_change
from assignments.sheets import Block, Bullets, Document, Heading, Paragraph
from assignments.text import Text, UserError
from grading.changes import watching
from grading.models import Criterion, HandPart

_OVER_100 = Text(
    "Разом частини не можуть важити понад 100 %. Для цієї лишилося {left} %.",
    "Together the parts cannot weigh over 100 %. For this one {left} % is left.",
)
_SAME_TITLE = Text("Частина з такою назвою вже є.", "There is a part with this title already.")
_NO_CRITERIA = Text("Укажіть хоча б один критерій.", "Give at least one criterion.")
_CRITERION_IN_USE = Text(
    "За критерієм «{text}» уже виставлено бали, тому вилучити його не можна.",
    "Points have been given for “{text}”, so it cannot be removed.",
)
_BELOW_GIVEN = Text(
    "За критерієм «{text}» хтось уже має більше балів, ніж {points}.",
    "Somebody already has more than {points} points for “{text}”.",
)
_PART_IN_USE = Text(
    "Ця частина вже має бали або файли. Щоб вона не впливала на оцінку, дайте їй вагу 0.",
    "This part has marks or files already. To take it out of the grade, give it weight 0.",
)
_HEADING = Text("Що оцінює викладач", "Marked by the instructor")
_CALCULATION = Text(
    "Розрахунок, який перевіряється автоматично, дає {weight} % оцінки.",
    "The calculation, which is marked automatically, gives {weight} % of the grade.",
)
_PART = Text("{title}: {weight} % оцінки", "{title}: {weight} % of the grade")
_CRITERION = Text("{text} (балів: {points})", "{text} (points: {points})")
_ATTACH = Text("Додайте файли на сторінці своєї роботи.", "Attach the files on the page of your work.")


@dataclass(frozen=True)
class RubricLine:
    text: str
    points: int
    # Of the criterion that it rewrites, which keeps its marks.
    criterion_id: int | None = None


def save_part(part: HandPart, rubric: Sequence[RubricLine], by: User) -> None:
    """`part` is new, or has its fields changed. Grades follow at once."""
    if not rubric:
        raise UserError(_NO_CRITERIA)
    assignment = part.assignment
    with transaction.atomic():
        Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
        others = [x for x in assignment.hand_parts.all() if x.pk != part.pk]
        if part.weight > calculation_weight(others):
            raise UserError(_OVER_100.format(left=calculation_weight(others)))
        if any(other.title.casefold() == part.title.casefold() for other in others):
            raise UserError(_SAME_TITLE)
        before = _snapshot(HandPart.objects.get(pk=part.pk)) if part.pk else {}
        with watching(assignment.allocations.all(), "rubric"):
            part.save()
            _write_rubric(part, rubric)
        record_change(part.course_id, by, "rubric.edit", f"{assignment} · {part}", before, _snapshot(part))


def delete_part(part: HandPart, by: User) -> None:
    with watching(part.assignment.allocations.all(), "rubric"):
        record(part.course_id, by, "rubric.delete", f"{part.assignment} · {part}", _snapshot(part))
        try:
            part.delete()
        except ProtectedError as error:
            raise UserError(_PART_IN_USE) from error


def calculation_weight(parts: Sequence[HandPart]) -> int:
    return 100 - sum(part.weight for part in parts)


def parts_of(assignment: Assignment) -> list[HandPart]:
    return list(assignment.hand_parts.prefetch_related("criteria"))


def with_hand_parts(sheet: Document, parts: Sequence[HandPart]) -> Document:
    """The task sheet, ending with each part's weight and rubric."""
    if not parts:
        return sheet
    language = sheet.language
    blocks: list[Block] = [
        Heading(_HEADING[language]),
        Paragraph(_CALCULATION.format(weight=calculation_weight(parts))[language]),
    ]
    for part in parts:
        lines = [_CRITERION.format(text=_literal(x.text), points=x.points) for x in part.criteria.all()]
        blocks.append(Heading(_PART.format(title=_literal(part.title), weight=part.weight)[language], 2))
        blocks.append(Bullets([line[language] for line in lines]))
        if part.takes_files:
            blocks.append(Paragraph(_ATTACH[language], small=True))
    return replace(sheet, blocks=[*sheet.blocks, *blocks])


def _literal(text: str) -> str:
    """So that what somebody typed is not read as notation."""
    return re.sub(r"(?<=[_^])\{", "\N{ZERO WIDTH SPACE}{", text)


def _write_rubric(part: HandPart, rubric: Sequence[RubricLine]) -> None:
    unclaimed: dict[int | None, Criterion] = {criterion.pk: criterion for criterion in part.criteria.all()}
    for line in rubric:
        criterion = unclaimed.pop(line.criterion_id, None) or Criterion(part=part)
        if criterion.pk and criterion.marks.filter(points__gt=line.points).exists():
            raise UserError(_BELOW_GIVEN.format(text=criterion.text, points=line.points))
        criterion.text, criterion.points = line.text, line.points
        criterion.save()
    for criterion in unclaimed.values():
        if criterion.marks.exists():
            raise UserError(_CRITERION_IN_USE.format(text=criterion.text))
        criterion.delete()


def _snapshot(part: HandPart) -> dict[str, Any]:
    return {
        "title": part.title,
        "share": part.weight,
        "takes_files": part.takes_files,
        "criteria": [f"{x.text} ({x.points})" for x in Criterion.objects.filter(part=part)],
    }
