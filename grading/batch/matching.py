"""Who is who: the student whose work it is, or the reason that this cannot be told.

Signs are weighed from the surest down: Moodle's record of who handed it in, the file's name, the workbook's
stamp, the text, and last the variant. The first sign that fits anybody gives the candidates, and later ones only
narrow them. Say two students are called Student 01, and the file "Student 01.xlsx" bears the record book of one:
it is theirs. With no such sign it is nobody's, until the lecturer says.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from assignments.text import Text
from grading.batch.assignment_file import AssignmentFile, Student
from grading.batch.clues import Clues
from grading.batch.moodle import Participant, submitted_by
from grading.batch.names import SURNAME, NameIndex, RecordBookIndex, may_be_a_name, words_of
from grading.batch.works import Work

_EMAIL = Text("пошта або номер у Moodle", "email or ID number in Moodle")
_MOODLE_NAME = Text("ім’я в Moodle", "name in Moodle")
_PATH_BOOK = Text("залікова книжка в назві файлу", "record book in the file’s name")
_PATH_NAME = Text("ім’я в назві файлу", "name in the file’s name")
_STAMP = Text("позначка бланка", "workbook’s stamp")
_TEXT_BOOK = Text("залікова книжка в тексті", "record book in the text")
_TEXT_NAME = Text("ім’я в тексті", "name in the text")
_VARIANT = Text("варіант бланка", "workbook’s variant")
_NAMES = (_MOODLE_NAME, _PATH_NAME, _TEXT_NAME)

_NOBODY = Text(
    "Невідомо, чия це робота: у списку нікого не знайдено ні за поштою, ні за іменем, ні за заліковою книжкою.",
    "Whose work this is cannot be told: no email, name or record book in it is on the list.",
)
_NO_VARIANT = Text(
    "Варіант невідомий: немає ні списку групи, ні залікової книжки, ні позначки бланка.",
    "The variant is unknown: there is no group list, no record book and no workbook’s stamp.",
)
_SEVERAL = Text(
    "Це може бути робота кількох студентів: {students}. Серед однофамільців ми не вгадуємо.",
    "This could be the work of several students: {students}. We do not guess between namesakes.",
)
_MOODLE_NAMESAKES = Text(
    "У Moodle є кілька учасників із цим іменем, і невідомо, хто з них — {students}.",
    "Moodle has several participants of this name, and which of them is {students} cannot be told.",
)
_CONTRADICTED = Text(
    "Увага: {sign} вказує на іншого студента: {students}.",
    "Note: the {sign} points to another student: {students}.",
)
_BY_VARIANT = Text(
    "Студента визначено лише за варіантом бланка. Перевірте.",
    "The student was told only by the workbook’s variant. Check it.",
)
_OTHER_NAME = Text(
    "У Moodle цю роботу здано під іншим іменем: {name}.",
    "In Moodle this was handed in under another name: {name}.",
)
_TAKEN = Text(
    "Схоже на роботу студента {student}, але йому відповідає й інша робота, тому цю не перевірено.",
    "This looks like the work of {student}, but so does another, so this one was not marked.",
)
_NUMBER_IN_A_NAME = re.compile(r"(?<![^\W_])(?:[A-ZА-ЯІЇЄҐ]{1,3}-?)?(?!20[123]\d(?!\d))\d{4,10}(?![^\W_])")
_MOST_NAMED = 5


@dataclass(frozen=True)
class Match:
    """With no `student` it has a `reason`."""

    student: Student | None = None
    # The student's place in the list, if they are on it.
    place: int | None = None
    signs: tuple[Text, ...] = ()
    # The places of those whom it may belong to.
    candidates: tuple[int, ...] = ()
    reason: Text | None = None
    warnings: tuple[Text, ...] = ()


class Matcher:
    def __init__(self, assignment: AssignmentFile, participants: Collection[Participant] = ()) -> None:
        self._assignment, self._students = assignment, assignment.students
        self._names = NameIndex([student.name for student in self._students])
        self._books = RecordBookIndex([student.record_book for student in self._students])
        self._labels = [assignment.label_of(student) for student in self._students]
        self._by_email: dict[str, set[int]] = {}
        for place, student in enumerate(self._students):
            self._by_email.setdefault(student.email.casefold(), set()).add(place)
        self._by_email.pop("", None)
        # Students whom Moodle surely knows under some number cannot be anybody else there.
        sure = [places for each in participants if len(places := self._on_record(each)) == 1]
        self._known = set().union(*sure)
        unsure = (each for each in participants if len(self._on_record(each)) != 1)
        self._namesakes = Counter(_sorted_words(each.name) for each in unsure)

    def match(self, work: Work, clues: Clues) -> Match:
        if not self._students:
            return self._without_a_list(work, clues)
        candidates: set[int] = set()
        signs, warnings = [], []
        is_free = work.participant is not None and len(self._on_record(work.participant)) != 1
        for sign, places in self._signs(work, clues):
            open_places = places - self._known if is_free else places
            if agreed := (candidates & open_places if candidates else open_places):
                candidates = agreed
                signs.append(sign)
            elif places and sign == _PATH_NAME and signs == [_PATH_BOOK]:
                # One name of a file gives two people, and neither sign is the surer.
                return self._undecided(_SEVERAL, candidates | places)
            elif places and candidates and sign != _VARIANT:
                warnings.append(_CONTRADICTED.format(sign=sign, students=self._listed(places)))
        return self._decided(work, candidates, Match(signs=tuple(signs), warnings=tuple(warnings)))

    def _decided(self, work: Work, candidates: set[int], found: Match) -> Match:
        participant, by_variant = work.participant, found.signs == (_VARIANT,)
        if not candidates or (by_variant and (participant or _names_somebody(work))):
            return Match(reason=_NOBODY)
        if len(candidates) > 1:
            return self._undecided(_SEVERAL, candidates)
        has_namesakes = participant and self._namesakes[_sorted_words(participant.name)] > 1
        if has_namesakes and all(sign in _NAMES for sign in found.signs):
            return self._undecided(_MOODLE_NAMESAKES, candidates)
        warnings = [*found.warnings, *([_BY_VARIANT] if by_variant else [])]
        if participant and found.signs[0] not in (_EMAIL, _MOODLE_NAME):
            warnings.append(_OTHER_NAME.format(name=participant.name))
        (place,) = candidates
        return replace(found, student=self._students[place], place=place, warnings=tuple(warnings))

    def _undecided(self, reason: Text, places: set[int]) -> Match:
        return Match(candidates=tuple(sorted(places)), reason=reason.format(students=self._listed(places)))

    def _signs(self, work: Work, clues: Clues) -> Iterator[tuple[Text, set[int]]]:
        if work.participant:
            yield _EMAIL, self._on_record(work.participant)
            yield _MOODLE_NAME, self._names.named(work.participant.name)
        parts = _own_parts(work)
        books = (
            self._books.within(part) or self._books.exactly(part) if len(part) > 2 else set()
            for part in parts
        )
        yield _PATH_BOOK, set().union(*books)
        full = set().union(*map(self._names.named, parts))
        yield _PATH_NAME, full or set().union(*(self._names.named(part, SURNAME) for part in parts))
        yield _STAMP, set().union(*(self._books.exactly(book) for book, _ in clues.owners))
        called_so = set().union(*map(self._books.exactly, clues.record_books))
        yield _TEXT_BOOK, called_so or set().union(*(self._books.within(x, 6) for x in clues.opening_lines))
        yield _TEXT_NAME, set().union(*map(self._names.named, clues.opening_lines))
        # A workbook that was made out to somebody else tells nothing by its variant.
        variants = () if clues.owners else clues.variants
        yield _VARIANT, {place for place, label in enumerate(self._labels) if label in variants}

    def _on_record(self, participant: Participant) -> set[int]:
        return self._by_email.get(participant.email.casefold()) or self._books.exactly(participant.id_number)

    def _listed(self, places: Collection[int]) -> str:
        names = [str(self._students[place]) for place in sorted(places)]
        return ", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED))

    def _without_a_list(self, work: Work, clues: Clues) -> Match:
        """The work itself must tell its variant. A number in a file's name may be a date, so a stamp beats it."""
        participant, parts = work.participant, _own_parts(work)
        stamped_book, stamped_name = clues.owners[0] if clues.owners else ("", "")
        name = participant.name if participant else stamped_name or parts[-1]
        stated = [(participant.id_number if participant else "", _EMAIL), (stamped_book, _STAMP)]
        stated += [(book, _TEXT_BOOK) for book in clues.record_books]
        in_names = [(book, _PATH_BOOK) for part in parts[::-1] for book in _NUMBER_IN_A_NAME.findall(part)]
        for book, sign in stated + in_names:
            student = Student(name=name, record_book=book)
            label = self._assignment.label_of(student)
            if label and (sign != _PATH_BOOK or not clues.variants or label in clues.variants):
                return Match(student, signs=(sign,))
        if clues.variants and not self._assignment.has_personal_data:
            task, _, variant = clues.variants[0].rpartition("-")
            return Match(Student(name=name, task=task, variant=int(variant)), signs=(_VARIANT,))
        return Match(reason=_NO_VARIANT)


def settled(works: Sequence[Work], matches: Sequence[Match]) -> list[Match]:
    """Withdraws the matches that other works put in doubt.

    A student is one participant in Moodle, and a variant alone adds no file to those of a student who has any.
    """
    claims: dict[int, list[int]] = {}
    for index, match in enumerate(matches):
        if match.place is not None:
            claims.setdefault(match.place, []).append(index)
    result = list(matches)
    for place, indices in claims.items():
        in_moodle = [index for index in indices if works[index].participant]
        on_record = [index for index in in_moodle if matches[index].signs[0] in (_EMAIL, _MOODLE_NAME)]
        doubtful = [index for index in in_moodle if len(in_moodle) > 1 and on_record != [index]]
        doubtful += [index for index in indices if len(indices) > 1 and matches[index].signs == (_VARIANT,)]
        for index in doubtful:
            result[index] = Match(
                candidates=(place,), reason=_TAKEN.format(student=str(matches[index].student))
            )
    return result


def participants_by_place(
    assignment: AssignmentFile, participants: Collection[Participant]
) -> dict[int, Participant]:
    """Who each student is in Moodle, where its worksheet alone tells that."""
    matcher, works = Matcher(assignment, participants), [Work((), each) for each in participants]
    matches = settled(works, [matcher.match(work, Clues()) for work in works]) if assignment.students else []
    return {x.place: each for each, x in zip(participants, matches, strict=False) if x.place is not None}


def _own_parts(work: Work) -> list[str]:
    """The names of its folders and files, without Moodle's part and the extensions."""
    paths = (submitted_by(entry.path)[1] for entry in work.entries)
    return [re.sub(r"\.[A-Za-z]{2,4}$", "", part) for path in paths for part in path.split("/")]


def _names_somebody(work: Work) -> bool:
    """Such a file is probably by somebody who is not on the list."""
    name = _own_parts(work)[-1]
    has_name = any(may_be_a_name(a) and may_be_a_name(b) for a, b in pairwise(words_of(name)))
    return has_name or bool(_NUMBER_IN_A_NAME.search(name))


def _sorted_words(name: str) -> tuple[str, ...]:
    return tuple(sorted(words_of(name.casefold())))
