"""What is wrong in the form, and where."""

from dataclasses import dataclass

from assignments.text import Text

DATA = Text("Таблиця варіантів", "The variants' table")
TWICE = Text("назва {name} трапляється двічі", "the name {name} is used twice")
TOO_FEW = Text("рядків має бути щонайменше {least}", "it needs at least {least} row(s)")


@dataclass(frozen=True)
class Fault:
    # A field's name, or a part's.
    field: str
    place: list[Text]
    why: Text

    @property
    def text(self) -> Text:
        return Text.join(": ", [Text.join(", ", self.place), self.why])
