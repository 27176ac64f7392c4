"""All that the rest of the product knows about a kind of coursework."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.worksheets.data import DataModel
from assignments.worksheets.model import Part
from assignments.worksheets.positions import Position
from assignments.worksheets.usage import Usage
from assignments.worksheets.variation import Family
from assignments.worksheets.worksheet import Worksheet

if TYPE_CHECKING:
    from assignments.editor.panels import Panel
    from assignments.sheets import Block
    from assignments.worksheets.questions import Question
    from assignments.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class PersonalData:
    """How a type gives each student numbers of their own."""

    # The keys of the rows of the variants' table that may be moved.
    varied_rows: Callable[[Problem], Sequence[str]]
    # Whether a problem with moved data is fit to be given out.
    is_sound: Callable[[Problem], bool]
    # Those rows by family, given the table's problem. Without it, each row moves by a factor of its own.
    families: Callable[[Problem], Sequence[Family]] | None = None


@dataclass(frozen=True, kw_only=True)
class SchemeEditor:
    """How the task editor shows a type's scheme. With no panels, it offers only the data and the tables."""

    # The parts of the form, in order.
    panels: Sequence[Panel] = ()
    # What a blank task starts with: one row for each of these panels, by their paths.
    blank_rows: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # Words that the variants' table may hold in place of numbers, each with the name that is shown.
    words: Mapping[str, Text] = field(default_factory=dict)
    # Names that formulas may use besides the table's rows.
    constants: Mapping[str, float] = field(default_factory=dict)
    # Raises `UserError` for an imported scheme that the panels could not show.
    check_structure: Callable[[dict[str, Any]], None] = lambda scheme: None
    # The live drawing, as an `<svg>` element in the given language.
    drawing: Callable[[Problem, str], str] = lambda problem, language: ""
    # Whether the lecturer ticks the rows that are asked, and may give them other symbols.
    offers_rows: bool = False


class AssignmentType(ABC):
    """A kind of coursework: what it asks, and what it adds to the task sheet and the worked solution.

    A type holds the method and its tasks hold the numbers, so one type may have many tasks: `six-bar` has a
    task for each machine. Only `build` is required. Any other public name in a subclass must be a hook:

    >>> class TieRod(AssignmentType):
    ...     def task_block(self, problem, language, sections): ...
    Traceback (most recent call last):
    TypeError: TieRod.task_block is not a hook of AssignmentType. Start a helper's name with an underscore.
    """

    # What instructors see when they choose a type. Without it, the type goes by its first task's title.
    title: ClassVar[Text | None] = None
    # Without it, every student of a variant gets the table's own numbers.
    personal_data: PersonalData | None = None
    # The keys that a new assignment suggests as key results. A section with none of them gets one by a rule.
    key_results: ClassVar[tuple[str, ...]] = ()
    scheme_editor: SchemeEditor = SchemeEditor()

    def __init_subclass__(cls) -> None:
        for name in vars(cls):
            if not name.startswith("_") and not hasattr(AssignmentType, name):
                raise TypeError(
                    f"{cls.__name__}.{name} is not a hook of AssignmentType. "
                    "Start a helper's name with an underscore."
                )

    @abstractmethod
    def build(self, problem: Problem) -> Part:
        """The rows of the problem's worksheet. Raises `UserError` if its scheme or data are faulty."""

    def used_data(self, problem: Problem, sections: frozenset[str]) -> Iterable[str]:
        """The rows of the table that these sections need. The others stay off the sheet."""
        return problem.data

    def data_model(self, worksheet: Worksheet) -> DataModel:
        """How the marker tries misread data. The default serves any type that is quick to build."""
        return DataModel(worksheet, self.build)

    def usage(self, worksheet: Worksheet) -> Usage:
        """For the reader: the topics of a report on this work, and other textbooks' symbols."""
        return Usage()

    def data_words(self, problem: Problem, language: str) -> Iterable[tuple[str, str]]:
        """Words in the table of data, each with its translation, such as ("sine", "синусоїдальний")."""
        return ()

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        """The task sheet's figures and text, after the data. `sections` are the keys of those asked."""
        return ()

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        """The items of the task sheet's list of conventions."""
        return ()

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        """What opens one section of the worked solution."""
        return ()

    def working_positions(self, problem: Problem, section: str) -> Iterable[Position]:
        """The positions at which the section's rows are worked in full. With none, the solution picks one."""
        return ()

    def working_blocks(self, problem: Problem, language: str, section: str) -> Iterable[tuple[str, Block]]:
        """Blocks, each with the cell whose line of working it precedes. If there is no such line, it goes last."""
        return ()

    def working_from_figures(
        self, problem: Problem, language: str, section: str
    ) -> Iterable[tuple[str, tuple[str, str]]]:
        """Cells that are measured on the solution's own drawings, each with its formula and substitution."""
        return ()

    def defence_questions(self, problem: Problem, chance: Random) -> Iterable[Question]:
        """Questions to choose from for the oral defence, besides those that the formulas give."""
        return ()
