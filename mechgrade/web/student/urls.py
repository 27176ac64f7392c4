from django.urls import path

from mechgrade.web import guides, home, task_sheets
from mechgrade.web.student import assignment, kept, marked_file, preview, result, web_form

_PDF = {"as_pdf": True}

urlpatterns = [
    path("", home.home, name="home"),
    path("help/", guides.help_, name="help"),
    path("guides/<path:page>", guides.guide, name="guide"),
    path("manual/<path:page>", guides.staff_guide, name="staff-guide"),
    path("work/<int:pk>/", assignment.work, name="work"),
    path("work/<int:pk>/task/", task_sheets.own_task_sheet, name="task-sheet"),
    path("work/<int:pk>/task/pdf/", task_sheets.own_task_sheet, _PDF, name="task-sheet-pdf"),
    path("work/<int:pk>/solution/", task_sheets.own_solution, name="solution"),
    path("work/<int:pk>/solution/pdf/", task_sheets.own_solution, _PDF, name="solution-pdf"),
    path("work/<int:pk>/figure/", assignment.figure, name="work-figure"),
    path("work/<int:pk>/workbook/", assignment.workbook, name="workbook"),
    path("work/<int:pk>/upload/", assignment.upload, name="upload"),
    path("work/<int:pk>/kept/", kept.kept, name="kept-work"),
    path("uploads/<int:pk>/", preview.preview, name="preview"),
    path("uploads/<int:pk>/confirm/", preview.confirm, name="confirm"),
    path("submissions/<int:pk>/", result.result, name="result"),
    path("submissions/<int:pk>/status/", result.status, name="result-status"),
    path("submissions/<int:pk>/report/", result.report, name="report"),
    path("submissions/<int:pk>/original/", result.original, name="original"),
    path("work/<int:pk>/form/", web_form.form, name="form"),
    path("work/<int:pk>/form/autosave/", web_form.autosave, name="form-autosave"),
    path("work/<int:pk>/form/read/", web_form.read_block, name="form-read"),
    path("submissions/<int:pk>/reading/", preview.reading, name="reading"),
    path("submissions/<int:pk>/marked/", marked_file.marked, name="marked-file"),
    # The same, at the address that the first release gave it.
    path("submissions/<int:pk>/workbook/", marked_file.marked, {"only_xlsx": True}, name="marked-workbook"),
]
