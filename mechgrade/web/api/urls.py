from django.urls import path, re_path

from assignments.models import Allocation, Course
from grading.models import Submission, Upload
from mechgrade.web.access import Who
from mechgrade.web.api import reference, tokens
from mechgrade.web.api.gate import PREFIX, endpoint, unknown

urlpatterns = [
    path("profile/tokens/", tokens.tokens, name="api-tokens"),
    path("api/", reference.page, name="api-reference"),
    path(PREFIX + "openapi.json", reference.document, name="api-schema"),
    endpoint("GET", "courses", "api-courses", Who.SIGNED_IN),
    endpoint("GET", "courses/<int:pk>/assignments", "api-assignments", Who.STAFF, Course),
    endpoint("GET", "courses/<int:pk>/students", "api-students", Who.STAFF, Course),
    endpoint("GET", "courses/<int:pk>/grades", "api-grades", Who.STAFF, Course),
    endpoint("GET", "work", "api-own-work", Who.SIGNED_IN),
    endpoint("GET", "work/<int:pk>", "api-work", Who.OWNER_OR_STAFF, Allocation),
    endpoint("POST", "work/<int:pk>/uploads", "api-upload", Who.OWNER, Allocation),
    endpoint("GET", "uploads/<int:pk>", "api-preview", Who.OWNER, Upload),
    endpoint("POST", "uploads/<int:pk>/confirm", "api-confirm", Who.OWNER, Upload),
    endpoint("POST", "work/<int:pk>/staff-uploads", "api-staff-upload", Who.STAFF, Allocation),
    endpoint("POST", "work/<int:pk>/staff-confirm", "api-staff-confirm", Who.STAFF, Allocation),
    endpoint("GET", "submissions/<int:pk>", "api-result", Who.OWNER_OR_STAFF, Submission),
    endpoint("GET", "submissions/<int:pk>/report", "api-report", Who.OWNER_OR_STAFF, Submission),
    # Unlike <path:rest>, this takes a line break too.
    re_path(rf"^{PREFIX}(?P<rest>[\s\S]+)", unknown, name="api-unknown"),
]
