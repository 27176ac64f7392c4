"""One module of routes for each audience."""

from django.urls import include, path

urlpatterns = [
    path("", include("mechgrade.web.term_urls")),
    path("", include("mechgrade.web.accounts.urls")),
    path("", include("mechgrade.web.campus.urls")),
    path("", include("mechgrade.web.api.urls")),
    path("", include("mechgrade.web.student.urls")),
    path("", include("mechgrade.web.staff.urls")),
    path("", include("mechgrade.web.editor.urls")),
    path("", include("mechgrade.web.lti.urls")),
    path("", include("mechgrade.web.course.urls")),
    path("", include("mechgrade.web.marking.urls")),
    path("", include("mechgrade.web.errand_urls")),
]
