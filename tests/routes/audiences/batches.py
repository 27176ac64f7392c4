"""Assistants may mark and hand out by the batch, as they may upload for one student."""

from django.core.files.base import ContentFile
from django.utils import timezone

from grading.batch.sources import Entry
from grading.batch.works import Work
from grading.models import Batch, BatchWork
from tests.grading.batch.files import worksheet, zipped
from tests.routes.roles import STAFF

ADMITTED = {
    "files": STAFF,
    "hand-out": STAFF,
    "assignment-file": STAFF,
    "batch": STAFF,
    "batch-check": STAFF,
    "batch-grades": STAFF,
    "batch-reports": STAFF,
    "batch-worksheet": STAFF,
    "batch-feedback": STAFF,
    "batch-delete": STAFF,
    "batch-file": STAFF,
}


def furnish(world):
    batch = Batch.objects.create(
        assignment=world.assignment,
        uploaded_by=world.instructor,
        filename="Works.zip",
        source=ContentFile(zipped({"work.csv": b"W;1"}), "source"),
        worksheet=ContentFile(worksheet([(2, "Student 99", "")]), "worksheet"),
        confirmed_at=timezone.now(),
    )
    work = Work((Entry("work.csv", members=(0,)),))
    BatchWork.objects.create(batch=batch, work=work, allocation=world.allocation, submission=world.submission)
    world.add(batch, BatchWork.objects.create(batch=batch, work=work))
    world.arguments["index"] = 0
