from django.urls import path

from mechgrade.web.marking import attachments, final_marks, grade_sheet, parts, screen, staff_upload

_WORK = "work/<int:pk>"
_SHEET = "courses/<int:pk>/gradebook/to-sign"

urlpatterns = [
    path("assignments/<int:pk>/marking/", screen.students, name="marking-list"),
    path("assignments/<int:pk>/parts/new/", parts.new, name="part-new"),
    path("parts/<int:pk>/", parts.edit, name="part"),
    path("parts/<int:pk>/delete/", parts.delete, name="part-delete"),
    path(f"{_WORK}/marking/", screen.screen, name="marking"),
    path(f"{_WORK}/marking/figure/", screen.figure, name="marking-figure"),
    path("comments/<int:pk>/withdraw/", screen.withdraw_comment, name="comment-withdraw"),
    path("courses/<int:pk>/saved-comments/", screen.saved_comments, name="saved-comments"),
    path(f"{_WORK}/final-mark/", final_marks.final_mark, name="final-mark"),
    path(f"{_WORK}/final-mark/withdraw/", final_marks.withdraw, name="final-mark-withdraw"),
    path(f"{_WORK}/staff-upload/", staff_upload.upload, name="staff-upload"),
    path(f"{_WORK}/staff-upload/confirm/", staff_upload.confirm, name="staff-upload-confirm"),
    path(f"{_WORK}/attach/", attachments.attach, name="attach"),
    path("attachments/<int:pk>/", attachments.original, name="attachment"),
    path("attachments/<int:pk>/page/", attachments.page, name="attachment-page"),
    path("attachments/<int:pk>/remove/", attachments.remove, name="attachment-remove"),
    path(f"{_SHEET}/", grade_sheet.page, name="to-sign"),
    path(f"{_SHEET}/pdf/", grade_sheet.file, {"kind": "pdf"}, name="to-sign-pdf"),
    path(f"{_SHEET}/xlsx/", grade_sheet.file, {"kind": "xlsx"}, name="to-sign-xlsx"),
]
