"""Brings a group list into a course: checked whole, then written in one transaction."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.db.models import QuerySet

from assignments.models import Course, Enrolment, Group, StaffMember, User
from assignments.rosters.entries import RosterEntry, RosterProblem, plain_key, record_book_key
from assignments.services.allocating import allocate_course
from assignments.services.audit import record, record_change
from assignments.services.logins import login_for
from assignments.services.regrouping import regrouping
from assignments.text import Text, UserError

_TAKEN = Text(
    "Залікова книжка {book} у цьому курсі вже належить іншій особі: {old}, а не {new}.",
    "In this course record book {book} already belongs to {old}, not to {new}.",
)
_LISTED = Text(
    "Залікова книжка {book} у цьому курсі вже є: {name}.",
    "Record book {book} is in this course already: {name}.",
)
_ZEROS = Text(
    "Номер {given} узято за {kept} ({name}): Excel відкидає нулі на початку числа.",
    "The number {given} is taken for {kept} ({name}): Excel drops leading zeros.",
)
_RENAMED = Text("Ім’я зміниться: {old} → {new}.", "The name will change from {old} to {new}.")
_NAMESAKE = Text(
    "{name} вже є в курсі із заліковою книжкою {book}. Якщо це та сама особа, виправте номер на її сторінці.",
    "{name} is already in the course with record book {book}. If this is the same person, correct the "
    "number on their page.",
)
_HAS_LEFT = Text(
    "{name}: позначку «вибув(-ла)» буде збережено. Повернути до курсу можна у списку студентів.",
    "{name} stays marked as having left. You can bring them back from the list of students.",
)


@dataclass(frozen=True)
class PlannedRow:
    # As it will stand: a blank in the file keeps what the course has.
    entry: RosterEntry
    outcome: Literal["new", "changed", "same"]
    enrolment: Enrolment | None = None


@dataclass
class ImportPlan:
    rows: list[PlannedRow] = field(default_factory=list)
    problems: list[RosterProblem] = field(default_factory=list)

    @property
    def errors(self) -> list[RosterProblem]:
        return [problem for problem in self.problems if problem.is_error]

    def count(self, outcome: str) -> int:
        return sum(row.outcome == outcome for row in self.rows)


def plan_import(course: Course, entries: Iterable[RosterEntry]) -> ImportPlan:
    """What `import_roster` would do. It writes nothing."""
    enrolments = list(course.enrolments.select_related("student", "group"))
    by_book = {record_book_key(x.student.record_book): x for x in enrolments}
    entries = list(entries)
    listed = {record_book_key(entry.record_book) for entry in entries}
    unlisted = {plain_key(x.student.full_name): x.student for key, x in by_book.items() if key not in listed}
    groups = {plain_key(group.name): group.name for group in course.groups.all()}
    plan = ImportPlan()
    for entry in entries:
        entry = replace(entry, group=groups.setdefault(plain_key(entry.group), entry.group))
        if enrolment := by_book.get(record_book_key(entry.record_book)):
            _plan_known(plan, entry, enrolment)
            continue
        plan.rows.append(PlannedRow(entry, "new"))
        if namesake := unlisted.get(plain_key(entry.name)):
            text = _NAMESAKE.format(name=entry.name, book=namesake.record_book)
            plan.problems.append(RosterProblem(entry.source, text, is_error=False))
    return plan


def import_roster(course: Course, entries: Iterable[RosterEntry], by: User) -> ImportPlan:
    """Safe to repeat. Nobody is removed, and new students get their variants at once."""
    with transaction.atomic():
        # Two imports at once must not both find a student new.
        Course.objects.select_for_update().get(pk=course.pk)
        plan = plan_import(course, entries)
        if plan.errors:
            raise UserError(Text.join(" ", (problem.text for problem in plan.errors)))
        names = {row.entry.group for row in plan.rows} - {""}
        groups = {name: Group.objects.get_or_create(course=course, name=name)[0] for name in sorted(names)}
        for row in plan.rows:
            if row.enrolment and row.outcome == "changed":
                _write(row.enrolment, row.entry, groups.get(row.entry.group), by)
        if new := [row.entry for row in plan.rows if row.outcome == "new"]:
            Enrolment.objects.bulk_create(
                Enrolment(course=course, student=student, group=groups.get(entry.group))
                for entry, student in zip(new, _accounts(course, new, by), strict=True)
            )
            record(course.pk, by, "student.add", course, after={"students": [entry.name for entry in new]})
    allocate_course(course)
    return plan


def add_student(course: Course, entry: RosterEntry, by: User) -> Enrolment:
    _check_record_book(course.enrolments.all(), entry)
    import_roster(course, [entry], by)
    return course.enrolments.latest("pk")


@transaction.atomic
def edit_student(enrolment: Enrolment, entry: RosterEntry, group: Group | None, by: User) -> None:
    """The variant stays as it is, even if the record book changes."""
    _check_record_book(enrolment.course.enrolments.exclude(pk=enrolment.pk), entry)
    _write(enrolment, entry, group, by)


@transaction.atomic
def move_students(enrolments: Iterable[Enrolment], group: Group | None, by: User) -> None:
    for enrolment in enrolments:
        _write(enrolment, _entry_of(enrolment), group, by)


def set_active(enrolments: Sequence[Enrolment], is_active: bool, by: User) -> None:
    """A student who leaves loses access and drops out of the gradebook; their work is kept."""
    with transaction.atomic():
        for enrolment in enrolments:
            if enrolment.is_active != is_active:
                enrolment.is_active = is_active
                enrolment.save(update_fields=["is_active"])
                record(enrolment.course_id, by, "student.return" if is_active else "student.leave", enrolment)
    if is_active and enrolments:
        allocate_course(enrolments[0].course)


def _check_record_book(others: QuerySet[Enrolment], entry: RosterEntry) -> None:
    for book, name in others.values_list("student__record_book", "student__full_name"):
        if record_book_key(book) == record_book_key(entry.record_book):
            raise UserError(_LISTED.format(book=book, name=name))


def _plan_known(plan: ImportPlan, entry: RosterEntry, enrolment: Enrolment) -> None:
    old = _entry_of(enrolment)

    def warn(text: Text) -> None:
        plan.problems.append(RosterProblem(entry.source, text, is_error=False))

    old_words, new_words = ({plain_key(word) for word in x.name.split()} for x in (old, entry))
    # One part of a name may change, by marriage or a corrected slip. More than that is another person.
    if len(old_words & new_words) < max(1, min(len(old_words), len(new_words)) - 1):
        text = _TAKEN.format(book=old.record_book, old=old.name, new=entry.name)
        plan.problems.append(RosterProblem(entry.source, text))
        return
    book = old.record_book
    if plain_key(book) != plain_key(entry.record_book):
        short, book = sorted([book, entry.record_book], key=len)
        warn(_ZEROS.format(given=short, kept=book, name=old.name))
    if entry.name != old.name:
        warn(_RENAMED.format(old=old.name, new=entry.name))
    if not enrolment.is_active:
        warn(_HAS_LEFT.format(name=old.name))
    new = RosterEntry(entry.name, book, entry.group or old.group, entry.email or old.email)
    plan.rows.append(PlannedRow(new, "same" if new == old else "changed", enrolment))


def _entry_of(enrolment: Enrolment) -> RosterEntry:
    student = enrolment.student
    return RosterEntry(
        student.full_name, student.record_book, str(enrolment.group or ""), student.listed_email
    )


def _write(enrolment: Enrolment, entry: RosterEntry, group: Group | None, by: User) -> None:
    before, student = _entry_of(enrolment), enrolment.student
    student.full_name, student.record_book = entry.name, entry.record_book
    student.list_email(entry.email)
    student.save(update_fields=["full_name", "record_book", "email", "replaced_email"])
    if enrolment.group != group:
        with regrouping(enrolment.allocations.all()):
            enrolment.group = group
            enrolment.save(update_fields=["group"])
    record_change(enrolment.course_id, by, "student.edit", student, vars(before), vars(_entry_of(enrolment)))


def _accounts(course: Course, entries: Sequence[RosterEntry], by: User) -> list[User]:
    """A student of another of this instructor's courses keeps their account.

    Other accounts are never joined by record book: whoever enrols a student can reset their password.
    """
    own_courses = StaffMember.objects.filter(user=by, role=StaffMember.Role.INSTRUCTOR).values("course")
    students = User.objects.filter(enrolments__course__in=own_courses).exclude(enrolments__course=course)
    known = {(record_book_key(x.record_book), plain_key(x.full_name)): x for x in students}
    taken = set(User.objects.values_list("username", flat=True))
    accounts = [
        known.get((record_book_key(entry.record_book), plain_key(entry.name)))
        or User(
            username=_free_login(entry.record_book, taken),
            full_name=entry.name,
            record_book=entry.record_book,
            email=entry.email,
            password=make_password(None),
        )
        for entry in entries
    ]
    for account, entry in zip(accounts, entries, strict=True):
        if account.pk and entry.email and not account.listed_email:
            account.list_email(entry.email)
            account.save(update_fields=["email", "replaced_email"])
    User.objects.bulk_create([account for account in accounts if account.pk is None])
    return accounts


def _free_login(record_book: str, taken: set[str]) -> str:
    login = base = login_for(record_book)
    suffix = 1
    while login in taken:
        suffix += 1
        login = f"{base}.{suffix}"
    taken.add(login)
    return login
