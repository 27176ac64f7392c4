"""The audit trail stores keys, which suit both languages. Here they are put into the reader's words."""

from functools import cached_property

from assignments.editor.comparing import changes
from assignments.language import current_language
from assignments.models import AuditEntry, Course
from assignments.services.task_editing import versions_of
from assignments.typesetting.notation import to_plain
from grading.cell_names import named_cell
from grading.services.symbols import quantity_names

# What stands before the key that ends such an entry's subject.
_JOINTS = {"override": " · ", "appeal": " · ", "symbol": " → "}


class KeyWording:
    def __init__(self, course: Course) -> None:
        self._course = course

    def subject(self, entry: AuditEntry) -> str:
        joint = _JOINTS.get(entry.action.partition(".")[0])
        if not joint:
            return entry.subject
        before, joint, cell = entry.subject.rpartition(joint)
        name = self._names.get(cell.partition("@")[0])
        return (
            before + joint + named_cell(to_plain(name), cell, current_language()) if name else entry.subject
        )

    def task_changes(self, entry: AuditEntry) -> list[tuple[str, str, str]]:
        """An edit of a task as its history shows it. Empty for any other entry, and for a task that is gone."""
        if entry.action != "task.edit":
            return []
        versions = versions_of(self._course, entry.subject)
        made = [x for x in versions if x.course_id is None or x.created_at <= entry.created_at][:2]
        if len(made) < 2:
            return []
        found = changes(current_language(), made[1].definition, made[0].definition)
        return [(change.place, change.values[0] or "—", change.values[1] or "—") for change in found]

    @cached_property
    def _names(self) -> dict[str, str]:
        return {key: name[current_language()] for key, name in quantity_names(self._course).items()}
