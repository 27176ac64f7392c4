"""Records what users store. It runs on release 0.1.0, and imports that release's modules."""

import csv
import io
import json
import re
import tarfile

import openpyxl
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from assignments.catalogue import bundled_task, bundled_tasks, dump_task
from assignments.figures import set_cache_folder
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.models import GradingRun, Report, Submission, Upload
from tests.promises.crawling import INSTRUCTOR, STUDENT, crawl, signed_in
from tests.promises.interface import digest
from tests.promises.recording.course import FURTHER_TYPES


def save_the_installation(folder):
    call_command("backup", folder / "backup.zip")
    # One figure in the cache. The sign-in stays in SQLite's log, as it does when a server is killed.
    connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
    set_cache_folder(settings.DATA_FOLDER / "figures")
    signed_in(STUDENT).get("/work/1/figure/")
    _pack(settings.DATA_FOLDER, folder / "data-folder.tar.xz")


def what_it_holds(activation_code):
    staff = signed_in(INSTRUCTOR)
    models = [*apps.get_app_config("assignments").get_models(), *apps.get_app_config("grading").get_models()]
    gradebook = staff.get("/courses/1/gradebook/csv/").content.decode("utf-8-sig")
    return {
        "course": {
            "activation_code": activation_code,
            "gradebook": list(csv.DictReader(io.StringIO(gradebook), delimiter=";")),
        },
        "counts": {model._meta.label: model.objects.count() for model in models},
        "uploads": {str(upload.pk): _upload(upload) for upload in Upload.objects.all()},
        "runs": {str(run.pk): _run(run) for run in GradingRun.objects.all()},
        "reports": {str(report.pk): digest(report.file.read()) for report in Report.objects.all()},
        "scores": {str(each.pk): _shown_score(staff, each) for each in Submission.objects.exclude(run=None)},
        "pages": crawl(every_record=True),
    }


def _upload(upload):
    return {
        "original": digest(upload.original.read()) if upload.original else None,
        "answers": {cell: answer.value for cell, answer in upload.answers.items()},
    }


def _run(run):
    return {
        "score": run.score,
        "verdicts": {cell: mark.verdict for cell, mark in run.marks.cells.items()},
        "causes": [cause.title.en for cause in run.marks.causes],
    }


def _shown_score(client, submission):
    page = client.get(f"/submissions/{submission.pk}/").content.decode()
    return re.search(r'id="score">(.*?)<', page)[1]


def save_handouts(folder, scratch):
    """Exported task files, and blank workbooks with what a faultless student types into each."""
    scratch.mkdir()
    for code, task in bundled_tasks().items():
        (scratch / f"task-{code}.json").write_text(dump_task(task), encoding="utf-8")
    for code, language in [("1", "uk"), ("1", "en"), *((name, "uk") for name in FURTHER_TYPES)]:
        worksheet = worksheet_for(bundled_task(code).problem(1))
        blank = blank_workbook(worksheet, language)
        filled = blank_workbook(worksheet, language, values=worksheet.reference)
        typed = dict(sorted(_cells(filled).items() - _cells(blank).items()))
        (scratch / f"workbook-{code}-{language}.xlsx").write_bytes(blank)
        (scratch / f"workbook-{code}-{language}.json").write_text(json.dumps(typed))
    _pack(scratch, folder / "handouts.tar.xz")


def _cells(workbook):
    sheet = openpyxl.load_workbook(io.BytesIO(workbook)).active
    return {cell.coordinate: cell.value for row in sheet.iter_rows() for cell in row}


def _pack(source, target):
    with tarfile.open(target, "w:xz") as archive:
        for path in sorted(path for path in source.rglob("*") if path.is_file()):
            member = tarfile.TarInfo(path.relative_to(source).as_posix())
            member.size = path.stat().st_size
            archive.addfile(member, io.BytesIO(path.read_bytes()))
