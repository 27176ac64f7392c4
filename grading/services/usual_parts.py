"""Parts that most coursework has, as a start for the instructor to change."""

from typing import NamedTuple

from assignments.text import Text


class UsualPart(NamedTuple):
    title: Text
    weight: int
    takes_files: bool
    rubric: tuple[tuple[Text, int], ...]


USUAL_PARTS = {
    "drawings": UsualPart(
        Text("Креслення", "Drawings"),
        weight=25,
        takes_files=True,
        rubric=(
            (Text("Побудови повні й правильні", "The constructions are complete and right"), 5),
            (Text("Масштаби вказано й дотримано", "Scales are stated and kept"), 3),
            (Text("Лінії, позначення й основний напис", "Lines, lettering and the title block"), 2),
        ),
    ),
    "note": UsualPart(
        Text("Пояснювальна записка", "Explanatory note"),
        weight=10,
        takes_files=True,
        rubric=(
            (Text("Кожен крок пояснено", "Each step is explained"), 5),
            (Text("Висновки випливають із результатів", "The conclusions follow from the results"), 3),
            (Text("Оформлення й посилання на джерела", "Layout and references"), 2),
        ),
    ),
    "defence": UsualPart(
        Text("Захист", "Defence"),
        weight=25,
        takes_files=False,
        rubric=(
            (Text("Пояснює власну роботу", "Explains their own work"), 5),
            (Text("Відповідає на запитання про свій механізм", "Answers questions on their mechanism"), 5),
        ),
    ),
}
