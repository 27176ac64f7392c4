from django.urls import path

from mechgrade.web.batches import batch, files

_FILES = "assignments/<int:pk>/files"
_BATCH = "batches/<int:pk>"

urlpatterns = [
    path(f"{_FILES}/", files.overview, name="files"),
    path(f"{_FILES}/hand-out/", files.hand_out, name="hand-out"),
    path(f"{_FILES}/export/", files.export, name="assignment-file"),
    path(f"{_BATCH}/", batch.page, name="batch"),
    path(f"{_BATCH}/who-is-who/", batch.who_is_who, name="batch-check"),
    path(f"{_BATCH}/grades/", batch.grades, name="batch-grades"),
    path(f"{_BATCH}/reports/", batch.reports, name="batch-reports"),
    path(f"{_BATCH}/worksheet/", batch.worksheet, name="batch-worksheet"),
    path(f"{_BATCH}/feedback/", batch.reports, {"for_moodle": True}, name="batch-feedback"),
    path(f"{_BATCH}/delete/", batch.delete, name="batch-delete"),
    path("batch-works/<int:pk>/files/<int:index>/", batch.original, name="batch-file"),
]
