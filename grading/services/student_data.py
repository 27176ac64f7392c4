"""Exports or erases what a course holds about one student.

The rule: a student's data are all the records that hang on their enrolment, in whatever model, and those records'
files. If this is their only course, so are the account and all that hangs on it. The audit trail outlives the
student, so it is searched apart.
"""

import json
from functools import partial
from pathlib import PurePosixPath
from shutil import copyfileobj
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction
from django.db.models import FileField, ProtectedError, RestrictedError
from django.db.models.fields.files import FieldFile
from django.utils.text import get_valid_filename

from assignments.models import ActivationCode, ApiToken, AuditEntry, Enrolment, User
from assignments.services.audit import record
from assignments.services.audit_names import entries_about, forget
from grading.models import Batch, BatchWork, Errand, GradingRun, Report
from grading.services.relations import Records, among, foreign_keys, hanging_on, rows_of

# A batch's findings may name classmates.
_SECRETS = {
    (User, "password"),
    (ActivationCode, "digest"),
    (ApiToken, "digest"),
    (BatchWork, "findings_json"),
}


def export_student(enrolment: Enrolment, target: IO[bytes], by: User) -> None:
    """A zip of `data.json` and the files. It is meant for the student, so it has no unreleased answers."""
    found = _records_of(enrolment)
    found[User] = {enrolment.student_id}
    found[AuditEntry] = found.get(AuditEntry, set()) | entries_about(enrolment)
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        data = {
            table._meta.label_lower: [_exported(row, archive) for row in rows_of(table, ids)]
            for table, ids in found.items()
        }
        text = json.dumps(data, cls=DjangoJSONEncoder, indent=1, ensure_ascii=False)
        archive.writestr("data.json", text.encode(errors="backslashreplace"))
    record(enrolment.course_id, by, "student.export", enrolment)


@transaction.atomic
def erase_student(enrolment: Enrolment, by: User) -> None:
    """It cannot be undone. Backups made earlier still hold the data."""
    found = _records_of(enrolment)
    # A finished errand's file, such as a group's sheets, may name them.
    finished = Errand.objects.filter(course=enrolment.course_id, job__finished_at__isnull=False)
    found[Errand] = found.get(Errand, set()) | set(finished.values_list("pk", flat=True))
    # Any zip of works may hold theirs, even unrecognised.
    Batch.objects.filter(assignment__course=enrolment.course_id).delete()
    forget(enrolment)
    for table, ids in found.items():
        for row in rows_of(table, ids):
            for file in _files_of(row).values():
                transaction.on_commit(partial(file.storage.delete, file.name or ""), robust=True)
    _delete(found)
    record(enrolment.course_id, by, "student.erase", "—")


def is_only_course(enrolment: Enrolment) -> bool:
    student = enrolment.student
    has_other_part = student.is_instructor or student.is_superuser or student.staff_roles.exists()
    return not has_other_part and student.enrolments.count() == 1


def _records_of(enrolment: Enrolment) -> Records:
    return hanging_on(enrolment.student if is_only_course(enrolment) else enrolment)


def _files_of(row: Any) -> dict[str, FieldFile]:
    names = [field.name for field in row._meta.fields if isinstance(field, FileField)]
    return {name: getattr(row, name) for name in names if getattr(row, name)}


def _exported(row: Any, archive: ZipFile) -> dict[str, Any]:
    fields = [field for field in row._meta.fields if (type(row), field.name) not in _SECRETS]
    values = {
        field.name: None if isinstance(field, FileField) else field.value_from_object(row) for field in fields
    }
    if isinstance(row, GradingRun) and not row.submission.allocation.terms.is_released():
        values["marks_json"] = row.marks.concealed().to_json()
    # It may be the staff's edition, which has the answers.
    if isinstance(row, Report) and not row.run.submission.allocation.terms.is_released():
        return values
    for field, file in _files_of(row).items():
        stored = file.name or ""
        if file.storage.exists(stored):
            own_name = row.filename if field == "original" else PurePosixPath(stored).name
            values[field] = name = (
                f"files/{row._meta.model_name}/{get_valid_filename(f'{row.pk}-{own_name}')}"
            )
            with file.open("rb"), archive.open(name, "w", force_zip64=True) as member:
                copyfileobj(file, member)
    return values


def _delete(found: Records) -> None:
    """Most of these records protect what they point at, so each model waits for those that hang on it."""
    for table, ids in found.items():
        # A submission and its run point at each other.
        circular = [
            key.name
            for key in foreign_keys(table)
            if key.null and table in {back.related_model for back in foreign_keys(key.related_model)}
        ]
        for rows in among(table, ids) if circular else ():
            rows.update(**dict.fromkeys(circular))
    waiting = [rows for table, ids in found.items() for rows in among(table, ids)]
    while waiting:
        protected = []
        for rows in reversed(waiting):
            try:
                rows.delete()
            except (ProtectedError, RestrictedError):
                protected.append(rows)
        if len(protected) == len(waiting):
            raise RuntimeError(f"These protect each other: {[rows.model.__name__ for rows in protected]}")
        waiting = protected
