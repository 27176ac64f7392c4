"""How a type describes its scheme to the editor: panels of rows of entries."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from assignments.text import Text

# The path of the entry that holds a mapping's key.
KEY = "@"

Row = dict[str, str]
ROW = Text("рядок {n}", "row {n}")


@dataclass(frozen=True)
class Entry:
    """One field. `path` leads to its value within the row, such as "guide.through.0"; "" is the row itself."""

    path: str
    label: Text
    # A diagram is a list of pairs of expressions, typed on one line as "0: 0; 0.5: F; 1: F".
    kind: Literal["expression", "letter", "link", "name", "text", "choice", "diagram"] = "expression"
    choices: Mapping[str, Text] = field(default_factory=dict)
    # Shown when the file has no value.
    default: str = ""
    # A blank is left out of the file.
    optional: bool = False
    # For a choice: the table's rows of words may be chosen too.
    from_table: bool = False
    # For a letter or a link: this field brings it into the scheme, where other fields only refer to one.
    introduces: bool = False


@dataclass(frozen=True)
class Panel:
    """A part of the scheme, at `path`. It has one row, at most one, a list of them, or a mapping by `KEY`."""

    path: str
    title: Text
    help: Text
    entries: tuple[Entry, ...]
    shape: Literal["one", "optional", "list", "mapping"] = "one"
    # What the button that adds a row says.
    add: Text | None = None
    # Further entries by the value of the first one, such as a group's kind.
    kinds: Mapping[str, tuple[Entry, ...]] = field(default_factory=dict)
    # What is said under a row, by the value of its first entry.
    hints: Mapping[str, Text] = field(default_factory=dict)
    # The path of a panel without whose row this one means nothing. It is then neither shown nor saved.
    # A panel within an optional one's path always needs that.
    needs: str = ""
    # Names that a row gives to the other panels' formulas. Their values are known only once it is solved.
    gives: Callable[[Row], Iterable[str]] = lambda row: ()
    least: int = 0
    most: int = 100
    # Its rows are named formulas, which later rows and the other panels may use.
    defines_names: bool = False
    # The name of the task sheet's figure that shows it.
    figure: str = ""
    # The variant whose own scheme it belongs to; `None` for the task's.
    variant: int | None = None

    @property
    def part(self) -> str:
        """Its name in the form."""
        return f"v{self.variant}.{self.path}" if self.variant else self.path

    @property
    def is_listing(self) -> bool:
        return self.shape in ("list", "mapping")

    def depends_on(self, other: "Panel") -> bool:
        is_within = other.shape == "optional" and self.path.startswith(f"{other.path}.")
        return is_within or other.path == self.needs

    def of_variant(self, variant: int) -> Self:
        title = Text("{title} (варіант {n})", "{title} (variant {n})").format(title=self.title, n=variant)
        return replace(self, variant=variant, title=title, figure="")

    def place(self, index: int) -> list[Text]:
        """Where a row is, in words."""
        return [self.title, ROW.format(n=index + 1)] if self.is_listing else [self.title]

    def entries_of(self, row: Mapping[str, str]) -> tuple[Entry, ...]:
        first = self.entries[0]
        return self.entries + self.kinds.get(row.get(first.path, first.default), ())


def get_path(value: Any, path: str) -> Any:
    """`None` where the path leads nowhere."""
    for step in filter(None, path.split(".")):
        if isinstance(value, list | tuple) and step.isdecimal() and int(step) < len(value):
            value = value[int(step)]
        elif isinstance(value, dict):
            value = value.get(step)
        else:
            return None
    return value


def with_path(container: Any, path: str, value: Any) -> Any:
    """A copy with `value` at `path`. A numbered step makes a list; `None` removes a key."""
    if not path:
        return value
    step, _, rest = path.partition(".")
    if step.isdecimal():
        items = list(container) if isinstance(container, list) else []
        items += [None] * (int(step) + 1 - len(items))
        items[int(step)] = with_path(items[int(step)], rest, value)
        return items
    mapping = dict(container) if isinstance(container, dict) else {}
    mapping[step] = with_path(mapping.get(step), rest, value)
    if mapping[step] is None:
        del mapping[step]
    return mapping
