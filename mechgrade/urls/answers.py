from django.urls import path

from grading.views import marked_workbook, preview, web_form

urlpatterns = [
    path("work/<int:pk>/form/", web_form.form, name="form"),
    path("work/<int:pk>/form/autosave/", web_form.autosave, name="form-autosave"),
    path("work/<int:pk>/form/read/", web_form.read_block, name="form-read"),
    path("submissions/<int:pk>/reading/", preview.reading, name="reading"),
    path("submissions/<int:pk>/workbook/", marked_workbook.marked, name="marked-workbook"),
]
