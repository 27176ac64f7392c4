"""The job that reads a platform's list of participants."""

from django.db import transaction
from django.utils import timezone

from assignments.text import Text
from grading.jobs import errands
from grading.jobs.errands import Outcome, Progress
from grading.models import Errand, Job
from mechgrade.web.lti import people
from mechgrade.web.lti.claims import Person
from mechgrade.web.lti.client import Client
from mechgrade.web.lti.models import Context
from mechgrade.web.lti.problems import PlatformError, Problem


def queue_reading(context: Context) -> None:
    title = Text.same(f"LTI: {context}")
    errands.start(
        "lti-roster", {"context": context.pk}, title=title, course=context.course, key=_key(context)
    )


def is_being_read(context: Context) -> bool:
    return Job.objects.filter(key=_key(context), state__in=[Job.State.WAITING, Job.State.RUNNING]).exists()


def read(errand: Errand, progress: Progress) -> Outcome:
    """Nothing changes unless every page has arrived. Doing it twice changes nothing more."""
    found = Context.objects.filter(pk=errand.arguments["context"])
    if not (context := found.first()):
        return Outcome()
    # Whoever first launches while the pages are coming is not on them, and has not left.
    known = list(context.members.filter(is_present=True).values_list("pk", flat=True))
    try:
        listed = _listed(context, progress)
    except PlatformError as error:
        found.update(problem=error.problem, problem_detail=error.detail)
        return Outcome()
    # Moodle lists a non-editing teacher as a learner, so the roster demotes nobody who is still on it.
    teachers = set(context.members.filter(is_staff=True, is_present=True).values_list("sub", flat=True))
    students = {x.sub: x for x in listed if x.studies and x.sub not in teachers}
    everyone = {person.sub for person in listed}
    people.admit_students(context, students.values())
    with transaction.atomic():
        for member in context.members.filter(pk__in=known):
            if member.sub not in (everyone if member.is_staff else students):
                people.leave(member)
        found.update(roster_read_at=timezone.now(), problem="", problem_detail="")
    return Outcome()


def _listed(context: Context, progress: Progress) -> list[Person]:
    if not context.roster_url:
        raise PlatformError(Problem.NO_SERVICE)
    listed = Client(context.registration).roster(context.roster_url, lambda: progress(0, 0))
    if not listed:
        # Not even the teacher: likelier a fault than a course that everyone has left.
        raise PlatformError(Problem.UNREADABLE, "members: []")
    return [person for person in listed if person.status == "Active"]


def _key(context: Context) -> str:
    return f"lti-roster-{context.pk}"
