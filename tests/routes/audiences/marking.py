"""All staff mark, but only instructors decide what a grade is made of. A student sees their own files."""

from django.core.files.base import ContentFile

from grading.models import Attachment, Comment, Criterion, HandPart, SavedComment
from tests.routes.roles import INSTRUCTOR, OWNER_AND_STAFF, STAFF
from tests.sample_files import picture

ADMITTED = {
    "part-new": INSTRUCTOR,
    "part": INSTRUCTOR,
    "part-delete": INSTRUCTOR,
    "marking-list": STAFF,
    "marking": STAFF,
    "marking-figure": STAFF,
    "comment-withdraw": STAFF,
    "saved-comments": STAFF,
    "final-mark": STAFF,
    "final-mark-withdraw": STAFF,
    "staff-upload": STAFF,
    "staff-upload-confirm": STAFF,
    "attach": OWNER_AND_STAFF,
    "attachment": OWNER_AND_STAFF,
    "attachment-page": OWNER_AND_STAFF,
    "attachment-remove": OWNER_AND_STAFF,
    "to-sign": STAFF,
    "to-sign-pdf": STAFF,
    "to-sign-xlsx": STAFF,
}


def furnish(world):
    part = HandPart.objects.create(assignment=world.assignment, title="Drawings", weight=20)
    Criterion.objects.create(part=part, text="Scales", points=5)
    SavedComment.objects.create(course=world.course, text="State the scale.")
    world.add(
        part,
        Comment.objects.create(allocation=world.allocation, text="State the scale.", author=world.instructor),
        Attachment.objects.create(
            allocation=world.allocation,
            part=part,
            original=ContentFile(b"A sheet", "original"),
            first_page=ContentFile(picture("JPEG"), "page"),
            filename="sheet.pdf",
            size=7,
            pages=1,
            uploaded_by=world.student,
        ),
    )
