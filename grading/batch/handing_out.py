"""Each student's task sheet and blank workbook, as files and as a zip of feedback for Moodle."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from assignments.sheets import task_sheet, to_pdf
from assignments.text import Text, UserError
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.batch.assignment_file import AssignmentFile, Student
from grading.batch.cores import spread
from grading.batch.file_names import FileNames
from grading.batch.marking import Options
from grading.batch.matching import participants_by_place
from grading.batch.moodle import GradingWorksheet, feedback_name
from grading.batch.results import FAILED

_NOT_IN_MOODLE = Text(
    "У листі оцінювання Moodle цього студента не знайдено або не відрізнено від однофамільця. Додайте до списку його "
    "пошту з Moodle.",
    "This student is not in Moodle’s worksheet, or cannot be told from a namesake. Add their Moodle email to the "
    "list.",
)


@dataclass(frozen=True)
class Handout:
    student: Student
    # Their contents, by name.
    files: dict[str, bytes]
    # The same, by their names in Moodle's zip.
    for_moodle: dict[str, bytes]
    # Why either is empty.
    problem: Text | None = None


def handouts(
    assignment: AssignmentFile, worksheet: GradingWorksheet | None, options: Options
) -> Iterator[Handout]:
    """One at a time, in no fixed order."""
    students, names = assignment.students, FileNames()
    stems = [names.new(student.name, student.record_book) for student in students]
    in_moodle = participants_by_place(assignment, worksheet.participants.values()) if worksheet else {}
    order = sorted(range(len(students)), key=lambda place: assignment.label_of(students[place]))
    job = partial(_papers, assignment, options.language)
    for done, (index, papers) in enumerate(spread(job, [students[x] for x in order], options.cores), 1):
        place = order[index]
        student, participant = students[place], in_moodle.get(place)
        if isinstance(papers, dict):
            label = assignment.label_of(student)
            yield Handout(
                student,
                {stems[place] + suffix: content for suffix, content in papers.items()},
                {feedback_name(participant, f"task-{label}{x}"): papers[x] for x in papers}
                if participant
                else {},
                _NOT_IN_MOODLE if worksheet and not participant else None,
            )
        else:
            yield Handout(student, {}, {}, papers or FAILED)
        options.progress(done, len(students))


def _papers(assignment: AssignmentFile, language: str, student: Student) -> dict[str, bytes] | Text:
    """By the files' extensions, or the reason that there are none."""
    sections = assignment.policy.sections
    try:
        problem = assignment.problem_of(student)
        sheet = task_sheet(problem, language, sections)
    except UserError as error:
        return error.text
    return {
        ".pdf": to_pdf([sheet.addressed_to(", ".join(filter(None, [student.name, student.record_book])))]),
        ".xlsx": blank_workbook(
            worksheet_for(problem), language, sections, owner=(student.record_book, student.name)
        ),
    }
