from django.urls import path

from mechgrade.web import errands

urlpatterns = [
    path("errands/<int:pk>/", errands.page, name="errand"),
    path("errands/<int:pk>/file/", errands.file, name="errand-file"),
]
