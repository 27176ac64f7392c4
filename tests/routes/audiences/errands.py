"""An errand is seen only by whoever started it. Here that is the student."""

from dataclasses import asdict

from django.core.files.base import ContentFile

from assignments.text import Text
from grading.models import Errand, Job
from tests.routes.roles import OWNER

ADMITTED = {"errand": OWNER, "errand-file": OWNER}


def furnish(world):
    errand = Errand.objects.create(
        name="sample",
        title_json=asdict(Text.same("Sample")),
        course=world.course,
        started_by=world.student,
        file=ContentFile(b"sample", "file"),
        filename="sample.txt",
    )
    Job.objects.create(kind=Job.Kind.ERRAND, errand=errand, state=Job.State.DONE)
    world.add(errand)
