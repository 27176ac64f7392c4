from django.urls import path

from grading.views import home, preview, result, sheets, work

_PDF = {"as_pdf": True}

urlpatterns = [
    path("", home.home, name="home"),
    path("work/<int:pk>/", work.work, name="work"),
    path("work/<int:pk>/task/", sheets.own_task_sheet, name="task-sheet"),
    path("work/<int:pk>/task/pdf/", sheets.own_task_sheet, _PDF, name="task-sheet-pdf"),
    path("work/<int:pk>/solution/", sheets.own_solution, name="solution"),
    path("work/<int:pk>/solution/pdf/", sheets.own_solution, _PDF, name="solution-pdf"),
    path("work/<int:pk>/figure/", work.figure, name="work-figure"),
    path("work/<int:pk>/workbook/", work.workbook, name="workbook"),
    path("work/<int:pk>/upload/", work.upload, name="upload"),
    path("uploads/<int:pk>/", preview.preview, name="preview"),
    path("uploads/<int:pk>/confirm/", preview.confirm, name="confirm"),
    path("submissions/<int:pk>/", result.result, name="result"),
    path("submissions/<int:pk>/status/", result.status, name="result-status"),
    path("submissions/<int:pk>/report/", result.report, name="report"),
    path("submissions/<int:pk>/original/", result.original, name="original"),
]
