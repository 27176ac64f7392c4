import io
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from grading.attachments import files
from grading.models import Attachment, HandPart
from grading.services.hand_marking import give_points
from mechgrade.server.backups import write_backup
from tests import factories
from tests.mechgrade.web.course.visiting import at, words
from tests.sample_files import coloured_pdf, picture

PAGE = b"<html><script>alert(1)</script></html>"


@pytest.fixture
def send(own, allocation, drawings):
    def send(named, client=own, part=drawings):
        chosen = [SimpleUploadedFile(name, content, "text/html") for name, content in named.items()]
        return words(client.post(at("attach", allocation), {"part": part.pk, "files": chosen}, follow=True))

    return send


def shown(response):
    assert response["Content-Type"] == "image/jpeg"
    return Image.open(io.BytesIO(response.content))


def test_each_page_of_a_pdf_is_shown_as_a_picture_of_our_own(own, send):
    send({"Аркуш.PDF": coloured_pdf("red", "blue")})
    attachment = Attachment.objects.get()
    for number, colour in ((1, (255, 0, 0)), (2, (0, 0, 255))):
        page = shown(own.get(at("attachment-page", attachment, number=number)))
        assert page.getpixel((50, 50)) == pytest.approx(colour, abs=3)
    assert {own.get(at("attachment-page", attachment, number=x)).status_code for x in (0, 3, "x")} == {404}


def test_a_photograph_stands_upright_and_a_transparent_ground_is_white(own, send):
    on_its_side = Image.Exif()
    on_its_side[0x0112] = 6
    send({"a.jpg": picture("JPEG", exif=on_its_side), "b.png": picture("PNG", "RGBA", (0, 0, 0, 0))})
    photograph, export = (shown(own.get(at("attachment-page", x))) for x in Attachment.objects.all())
    assert (photograph.size, export.getpixel((5, 5))) == ((20, 40), (255, 255, 255))


def test_no_attachment_can_run_as_a_page(own, send):
    told = send({"a.html": PAGE, "b.svg": PAGE, "c.png": PAGE, "d.dwg": PAGE, "e.png": picture() + PAGE})
    assert (told.count("of this kind are not taken"), told.count("could not be opened")) == (2, 1)
    kept, drawn = Attachment.objects.all()
    assert own.get(at("attachment-page", kept)).status_code == 404
    assert PAGE not in own.get(at("attachment-page", drawn)).content
    for attachment in (kept, drawn):
        response = own.get(at("attachment", attachment))
        assert response.content.endswith(PAGE)
        assert response["Content-Type"] == "application/octet-stream"
        assert response["Content-Disposition"].startswith("attachment;")
        assert response["X-Content-Type-Options"] == "nosniff"
        assert "sandbox" in response["Content-Security-Policy"]


def test_the_limits_are_kept_and_named(send, monkeypatch):
    assert "over 20 MB" in send({"a.dwg": bytes(20 * 1024**2 + 1)})
    assert "is empty" in send({"a.dwg": b""})
    assert "has a password" in send({"a.pdf": coloured_pdf("red", encrypt="secret")})
    assert "over 200 pages" in send({"a.pdf": coloured_pdf(*["red"] * 201)})
    monkeypatch.setattr(files, "MAX_DRAWING_SECONDS", 0.001)
    assert "too complex" in send({"a.png": picture()})
    with monkeypatch.context() as patch:
        patch.setattr(files, "MAX_TOTAL_BYTES", 5)
        assert "Remove those" in send({"a.dwg": b"123", "b.dwg": b"456"})
    assert "at most 30 files" in send({f"{number}.cdw": b"x" for number in range(30)})
    assert Attachment.objects.count() == 30


def test_only_a_part_of_this_assignment_that_takes_files_gets_them(send, course, drawings):
    other = HandPart.objects.create(assignment=factories.make_assignment(course), title="Note", weight=5)
    send({"a.dwg": b"x"}, part=other)
    HandPart.objects.update(takes_files=False)
    assert "takes no files" in send({"a.dwg": b"x"})
    assert not Attachment.objects.exists()


def test_a_student_cannot_take_back_a_marked_file_nor_attach_after_closing(
    own, staff, send, instructor, allocation, drawings, django_capture_on_commit_callbacks
):
    send({"marked.dwg": b"x"})
    give_points(allocation, {drawings.criteria.first(): 1}, instructor)
    send({"later.dwg": b"x"})
    assert "new files: 1" in words(staff.get(at("marking-list", allocation.assignment)))
    marked, later = Attachment.objects.all()
    assert "has been marked" in words(own.post(at("attachment-remove", marked)))
    with django_capture_on_commit_callbacks(execute=True):
        own.post(at("attachment-remove", later))
    assert not default_storage.exists(later.original.name)

    allocation.assignment.release_at = timezone.now() - timedelta(hours=1)
    allocation.assignment.save()
    assert "is not attached. Work is no longer taken" in send({"too late.dwg": b"x"})
    send({"by mail.dwg": b"x"}, client=staff)
    staff.post(at("attachment-remove", marked))
    assert [x.filename for x in Attachment.objects.all()] == ["by mail.dwg"]


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_the_original_and_its_picture(send, tmp_path):
    send({"a.png": picture()})
    attachment = Attachment.objects.get()
    write_backup(tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as archive:
        assert archive.read(f"files/{attachment.original.name}") == picture()
        assert archive.read(f"files/{attachment.first_page.name}").startswith(b"\xff\xd8")
