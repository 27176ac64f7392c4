"""One module of routes for each area."""

from django.urls import include, path

urlpatterns = [
    path("", include("mechgrade.urls.accounts")),
    path("", include("mechgrade.urls.student")),
    path("", include("mechgrade.urls.answers")),
    path("", include("mechgrade.urls.staff")),
    path("", include("mechgrade.urls.editor")),
    path("", include("mechgrade.urls.course")),
]
