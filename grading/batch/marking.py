"""Marks every work of a source, and writes what the lecturer gets back."""

import tempfile
import uuid
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from zipfile import ZipFile

from assignments.rosters.entries import alphabetical, record_book_key
from assignments.text import Text, UserError
from assignments.worksheets import worksheet_for
from grading.acceptance import acceptance, faults_of
from grading.batch.assignment_file import AssignmentFile, Student
from grading.batch.clues import Clues, clues_in
from grading.batch.combining import combine
from grading.batch.cores import spread
from grading.batch.file_names import FileNames
from grading.batch.matching import Match, Matcher, participants_by_place, settled
from grading.batch.moodle import GradingWorksheet, Participant, feedback_name
from grading.batch.results import FAILED, NOTHING_HANDED_IN, Result, grade_table
from grading.batch.sources import Entry, Source
from grading.batch.works import Opened, Work, check_same_assignment, open_files, unlisted_remark, works_of
from grading.marking import mark
from grading.reports import ReportHeader, feedback_pdf

# Takes how many pieces are done, and of how many.
Progress = Callable[[int, int], None]

FEEDBACK_PDF = "feedback.pdf"


@dataclass(frozen=True, kw_only=True)
class Options:
    language: str = "uk"
    reveal: bool = False
    cores: int = 1
    progress: Progress = lambda done, total: None


@dataclass
class _Marker:
    """The job of each process. A file is opened once, both to tell whose it is and to mark it."""

    place: Path
    assignment: AssignmentFile
    participants: Collection[Participant]
    drafts: Path
    language: str
    reveal: bool

    @cached_property
    def source(self) -> Source:
        return Source(self.place)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.assignment, self.participants)

    def __call__(self, item: tuple[Work, Match | None]) -> tuple[Match, Result]:
        work, match = item
        opened = open_files(self.source, work.entries)
        match = match or self.matcher.match(work, clues_in(opened.documents.values()))
        if match.student is None:
            return match, _unmarked(work, match.reason if opened.documents else opened.first_refusal)
        result = replace(
            _unmarked(work, None),
            student=match.student,
            variant=self.assignment.variant_of(match.student),
            signs=match.signs,
            remarks=match.warnings,
        )
        try:
            return match, self._marked(result, match.student, opened)
        except UserError as error:
            return match, replace(result, reason=error.text)

    def _marked(self, result: Result, student: Student, opened: Opened) -> Result:
        assignment = self.assignment
        worksheet = worksheet_for(assignment.problem_of(student))
        found = combine(opened, worksheet, assignment.policy.sections, assignment.symbols or None)
        result = replace(
            result, file=found.main.path, remarks=result.remarks + found.remarks, doubts=found.doubts
        )
        if found.reading is None:
            return replace(result, reason=found.reason)
        marks = mark(worksheet, found.reading.answers, assignment.policy)
        remarks = filter(None, (*result.remarks, found.reading.other_variant, *marks.instructor_notes))
        marks = replace(
            marks, notes=tuple(dict.fromkeys((*found.reading.notes, *found.remarks, *marks.notes)))
        )
        state = acceptance(assignment.key_results_of(worksheet), faults_of(marks))
        header = ReportHeader(
            student=student.name,
            record_book=student.record_book,
            course=assignment.course,
            assignment=assignment.title,
            lines=state.lines(worksheet, self.language) if state else (),
        )
        draft = self.drafts / uuid.uuid4().hex
        draft.write_bytes(feedback_pdf(worksheet, marks, header, self.language, self.reveal))
        return replace(result, score=marks.score, acceptance=state, remarks=tuple(remarks), pdf=draft.name)


def mark_batch(
    place: Path,
    entries: Sequence[Entry],
    assignment: AssignmentFile,
    worksheet: GradingWorksheet | None,
    out: Path,
    options: Options,
) -> list[Result]:
    """One result for each student with any file, and one for each work that is nobody's."""
    works = works_of(entries, worksheet.participants if worksheet else {})
    participants = {each.number: each for work in works if (each := work.participant)}
    if worksheet:
        worksheet.check_takes_points()
        check_same_assignment(entries, worksheet.participants)
        participants |= worksheet.participants
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".drafts-", dir=out) as drafts:
        marker = _Marker(
            place, assignment, list(participants.values()), Path(drafts), options.language, options.reveal
        )
        results = _mark_all(marker, works, options)
        results.sort(
            key=lambda each: (each.student is None, alphabetical(each.name), each.record_book, each.file)
        )
        names = FileNames()
        results = [_filed(each, Path(drafts), out, names) if each.pdf else each for each in results]
    if worksheet:
        results = _with_participants(results, assignment, worksheet)
        _write_for_moodle(results, worksheet, out)
    (out / "grades.xlsx").write_bytes(grade_table(results + _absent(assignment, results), options.language))
    return results


def _mark_all(marker: _Marker, works: list[Work], options: Options) -> list[Result]:
    expected = {work: marker.matcher.match(work, Clues()) for work in works}
    labels = {
        work: marker.assignment.label_of(x.student) if x.student else "" for work, x in expected.items()
    }
    works = sorted(works, key=labels.__getitem__)
    first = _run(marker, [(work, None) for work in works], options, expected)
    matches = settled(works, [match for match, _ in first])
    results, by_student = [], dict[object, list[int]]()
    for index, (work, match, (earlier, result)) in enumerate(zip(works, matches, first, strict=True)):
        if match.student:
            by_student.setdefault(_person(work, match, index), []).append(index)
        else:
            results.append(_unmarked(work, match.reason) if earlier.student else result)
    # Loose files that turned out to be one student's are marked again, together.
    results += [first[own[0]][1] for own in by_student.values() if len(own) == 1]
    joined = [_joined([(works[i], matches[i]) for i in own]) for own in by_student.values() if len(own) > 1]
    return results + [result for _, result in _run(marker, joined, options, dict(joined))]


def _run(
    marker: _Marker, items: Sequence[tuple[Work, Match | None]], options: Options, expected: dict[Work, Match]
) -> list[tuple[Match, Result]]:
    done: dict[int, tuple[Match, Result]] = {}
    # A copy, since one that has opened its source cannot be pickled.
    job = replace(marker)
    for index, outcome in spread(job, items, options.cores):
        work = items[index][0]
        match = expected[work]
        done[index] = outcome or (match, replace(_unmarked(work, FAILED), student=match.student))
        options.progress(len(done), len(items))
    job.source.close()
    return [done[index] for index in range(len(items))]


def _person(work: Work, match: Match, index: int) -> object:
    """The same for all the works of one person. With no list, only a record book ties loose files together."""
    if match.place is not None:
        return "listed", match.place
    if match.student and match.student.record_book and not work.participant:
        return "record book", record_book_key(match.student.record_book)
    return "alone", index


def _joined(own: list[tuple[Work, Match]]) -> tuple[Work, Match]:
    entries = tuple(entry for work, _ in own for entry in work.entries)
    participant = next((work.participant for work, _ in own if work.participant), None)
    signs = tuple(dict.fromkeys(sign for _, match in own for sign in match.signs))
    warnings = tuple(dict.fromkeys(warning for _, match in own for warning in match.warnings))
    return Work(entries, participant), replace(own[0][1], signs=signs, warnings=warnings)


def _unmarked(work: Work, reason: Text | None) -> Result:
    return Result(file=work.entries[0].path, participant=work.participant, reason=reason)


def _filed(result: Result, drafts: Path, out: Path, names: FileNames) -> Result:
    name = names.new(result.name, result.record_book) + ".pdf"
    (drafts / result.pdf).replace(out / name)
    return replace(result, pdf=name)


def _absent(assignment: AssignmentFile, results: list[Result]) -> list[Result]:
    present = {(each.name, each.record_book) for each in results}
    return [
        Result(student=student, variant=assignment.variant_of(student), reason=NOTHING_HANDED_IN)
        for student in assignment.students
        if (student.name, student.record_book) not in present
    ]


def _with_participants(
    results: list[Result], assignment: AssignmentFile, worksheet: GradingWorksheet
) -> list[Result]:
    """A work that came by another way than Moodle still gets its student's row there."""
    taken = {each.participant for each in results}
    by_place = participants_by_place(assignment, worksheet.participants.values())
    free = {str(assignment.students[place]): each for place, each in by_place.items() if each not in taken}
    results = [replace(each, participant=each.participant or free.get(str(each.student))) for each in results]
    return [
        each
        if each.score is None
        else replace(each, remarks=each.remarks + unlisted_remark(each.participant, worksheet))
        for each in results
    ]


def _write_for_moodle(results: list[Result], worksheet: GradingWorksheet, out: Path) -> None:
    scores = {}
    with ZipFile(out / "feedback.zip", "w") as archive:
        for each in results:
            if (
                each.score is not None
                and each.participant
                and each.participant.number in worksheet.participants
            ):
                scores[each.participant.number] = each.score
                archive.write(out / each.pdf, feedback_name(each.participant, FEEDBACK_PDF))
    (out / "worksheet.csv").write_bytes(worksheet.filled(scores))
