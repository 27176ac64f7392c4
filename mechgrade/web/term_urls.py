"""The run of a term: notices, versions of a task, students' data and the next year."""

from django.urls import path

from mechgrade.web import notices
from mechgrade.web.course import next_year, student_data, versions

urlpatterns = [
    path("notices/", notices.own, name="notices"),
    path("courses/<int:pk>/announcements/", notices.announcements, name="announcements"),
    path("announcements/<int:pk>/withdraw/", notices.withdraw, name="announcement-withdraw"),
    path("assignments/<int:pk>/versions/", versions.versions, name="versions"),
    path("students/<int:pk>/export/", student_data.export, name="student-export"),
    path("students/<int:pk>/erase/", student_data.erase, name="student-erase"),
    path("courses/<int:pk>/copy/", next_year.copy, name="course-copy"),
    path("courses/<int:pk>/archive/", next_year.archive, {"is_archived": True}, name="course-archive"),
    path("courses/<int:pk>/restore/", next_year.archive, {"is_archived": False}, name="course-restore"),
]
