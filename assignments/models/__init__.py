from assignments.models.assignments import Allocation, Assignment, Extension
from assignments.models.audit import AuditEntry
from assignments.models.courses import Course, Enrolment, Group, StaffMember
from assignments.models.notices import Announcement, Notice
from assignments.models.people import ActivationCode, ThrottleWindow, User
from assignments.models.symbols import CourseSymbol
from assignments.models.tasks import TaskVersion, Variant
from assignments.models.tokens import ApiToken

__all__ = [
    "ActivationCode",
    "Allocation",
    "Announcement",
    "ApiToken",
    "Assignment",
    "AuditEntry",
    "Course",
    "CourseSymbol",
    "Enrolment",
    "Extension",
    "Group",
    "Notice",
    "StaffMember",
    "TaskVersion",
    "ThrottleWindow",
    "User",
    "Variant",
]
