from django.urls import path

from mechgrade.web import task_sheets
from mechgrade.web.staff import defence, operations, submissions

_VARIANT = "assignments/<int:pk>/variants/<int:variant_id>"

urlpatterns = [
    path("assignments/<int:pk>/defence/", defence.group, name="defence-group"),
    path("work/<int:pk>/defence/", defence.sheet, name="defence"),
    path("work/<int:pk>/defence/pdf/", defence.sheet_pdf, name="defence-pdf"),
    path("assignments/<int:pk>/submissions/", submissions.submissions, name="submissions"),
    path("assignments/<int:pk>/variants/", task_sheets.variants, name="variants"),
    path(f"{_VARIANT}/task/", task_sheets.variant_sheet, name="variant-sheet"),
    path(f"{_VARIANT}/task/pdf/", task_sheets.variant_sheet, {"as_pdf": True}, name="variant-sheet-pdf"),
    path(f"{_VARIANT}/solution/", task_sheets.variant_sheet, {"solved": True}, name="variant-solution"),
    path(
        f"{_VARIANT}/solution/pdf/",
        task_sheets.variant_sheet,
        {"solved": True, "as_pdf": True},
        name="variant-solution-pdf",
    ),
    path("queue/", operations.queue_page, name="queue"),
    path("jobs/<int:pk>/retry/", operations.retry_job, name="retry-job"),
    path("health/", operations.health, name="health"),
]
