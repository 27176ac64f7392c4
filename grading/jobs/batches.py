"""The errands of a batch, and that of handing out. Each may be cut off anywhere and run again."""

import hashlib
import io
import logging
from dataclasses import replace
from zipfile import ZipFile

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from assignments.models import Allocation, Assignment, User
from assignments.models.dealing import deal_to
from assignments.services.versions import note_start
from assignments.text import Text, UserError
from grading.batch.clues import clues_in
from grading.batch.combining import Combined, combine
from grading.batch.handing_out import handouts
from grading.batch.marking import Options
from grading.batch.matching import Match, Matcher, settled
from grading.batch.moodle import GradingWorksheet
from grading.batch.results import FAILED, Findings
from grading.batch.sources import Source
from grading.batch.works import open_files, works_of
from grading.jobs.errands import Outcome, Progress
from grading.models import Batch, BatchWork, Errand, Submission, Upload
from grading.models.submissions import answers_to_json, remarks_to_json
from grading.reading import Reading
from grading.services.batches import worksheet_of_batch
from grading.services.exporting import active_allocations, assignment_file
from grading.services.symbols import symbols_for
from grading.services.uploading import confirm
from grading.services.worksheets import worksheet_of

logger = logging.getLogger(__name__)

_DELETED = Text("Ці файли вже вилучено.", "These files have been deleted.")


def match(errand: Errand, progress: Progress) -> Outcome:
    """Tells whose each work is. The rows are stored together, when the job is done."""
    batch = _batch_of(errand)
    allocations, worksheet = active_allocations(batch.assignment), worksheet_of_batch(batch)
    listed = worksheet.participants if worksheet else {}
    with batch.source.open("rb") as file:
        source = Source(file)
        works = works_of(source.entries(), listed)
        participants = {each.number: each for work in works if (each := work.participant)} | listed
        matcher = Matcher(assignment_file(batch.assignment, allocations), participants.values())
        matches: list[Match] = []
        for work in works:
            progress(len(matches), len(works))
            opened = open_files(source, work.entries)
            found = matcher.match(work, clues_in(opened.documents.values()))
            if not opened.documents:
                found = replace(found, reason=opened.first_refusal)
            matches.append(found)
    rows = []
    for work, found in zip(works, settled(works, matches), strict=True):
        row = BatchWork(batch=batch, allocation=None if found.place is None else allocations[found.place])
        row.work, row.findings = (
            work,
            Findings(signs=found.signs, warnings=found.warnings, reason=found.reason),
        )
        rows.append(row)
    return Outcome(
        store=lambda: BatchWork.objects.bulk_create(rows if Batch.objects.filter(pk=batch.pk) else [])
    )


def hand_in(errand: Errand, progress: Progress) -> Outcome:
    """Makes an attempt of each student's works. Marking them is then the queue's usual work."""
    batch = _batch_of(errand)
    owned = Allocation.objects.filter(pk__in=batch.works.values("allocation"))
    total = owned.count()
    waiting = list(
        owned.filter(pk__in=batch.works.filter(is_done=False).values("allocation")).order_by("variant")
    )
    with batch.source.open("rb") as file:
        source = Source(file)
        for done, allocation in enumerate(waiting, total - len(waiting)):
            progress(done, total)
            _hand_in_one(batch, source, allocation, errand.started_by or batch.uploaded_by)
    return Outcome()


def _hand_in_one(batch: Batch, source: Source, allocation: Allocation, by: User) -> None:
    rows = batch.works.filter(allocation=allocation)
    entries = [entry for row in rows for entry in row.work.entries]
    if not entries:
        return
    try:
        sections, symbols = allocation.assignment.sections, symbols_for(allocation)
        found = combine(open_files(source, entries), worksheet_of(allocation), sections, symbols or None)
    except UserError as error:
        found = Combined(entries[0], None, error.text, (), ())
    except Exception:
        logger.exception("batch=%s: the files of allocation=%s could not be read", batch.pk, allocation.pk)
        found = Combined(entries[0], None, FAILED, (), ())
    with transaction.atomic():
        # A worker that was only slow may be at the same student as the one that took its job over.
        locked = list(rows.select_for_update())
        if all(row.is_done for row in locked):
            return
        reading, submission = found.reading, None
        if reading:
            submission = _attempt(batch, allocation, reading, found.main.name, source.read(found.main), by)
        remarks = tuple(filter(None, (reading.other_variant if reading else None, *found.remarks)))
        for row in locked:
            row.findings = replace(row.findings, reason=found.reason, remarks=remarks, doubts=found.doubts)
            row.is_done, row.submission = True, submission
            row.save()


def _attempt(
    batch: Batch, allocation: Allocation, reading: Reading, name: str, data: bytes, by: User
) -> Submission:
    at = batch.handed_in_at or min(filter(None, [timezone.now(), allocation.terms.deadline]))
    upload = Upload(
        allocation=allocation,
        filename=name[-255:],
        sha256=hashlib.sha256(data).hexdigest(),
        answers_json=answers_to_json(reading.answers),
        remarks_json=remarks_to_json(reading),
        created_at=at,
        changed_at=at,
        staff=by,
    )
    upload.original.save("original", ContentFile(data))
    submission = confirm(upload, by)
    if submission.upload_id != upload.pk:
        # The same answers came before, as they do in each new zip from Moodle.
        upload.original.delete(save=False)
        upload.delete()
    return submission


def _batch_of(errand: Errand) -> Batch:
    batch = Batch.objects.filter(pk=errand.arguments["batch"]).first()
    if batch is None:
        raise UserError(_DELETED)
    return batch


def hand_out(errand: Errand, progress: Progress) -> Outcome:
    """A zip of task sheets and workbooks. With a worksheet, it is named for Moodle."""
    given = errand.arguments
    assignment = Assignment.objects.filter(pk=given["assignment"]).first()
    if assignment is None:
        raise UserError(_DELETED)
    worksheet = GradingWorksheet(given["worksheet"].encode()) if given["worksheet"] else None
    chosen = set(given["allocations"])
    allocations = [each for each in active_allocations(assignment) if each.pk in chosen]
    for allocation in allocations:
        if allocation.awaits_data:
            deal_to(allocation)
            progress(0, len(allocations))
        note_start(allocation)
    options = Options(language=given["language"], progress=progress)
    output, problems = io.BytesIO(), []
    with ZipFile(output, "w") as archive:
        for handout in handouts(assignment_file(assignment, allocations), worksheet, options):
            for name, content in (handout.for_moodle if worksheet else handout.files).items():
                archive.writestr(name, content)
            if handout.problem:
                problems.append(f"{handout.student}: {handout.problem[options.language]}")
        if problems:
            archive.writestr("left-out.txt", "\n".join(problems))
    return Outcome(file=output.getvalue(), filename="feedback.zip" if worksheet else "hand-out.zip")
