"""A platform's requests are open to anyone, being signed. Only whoever runs the site approves a platform."""

from mechgrade.web.lti.models import Platform
from tests.routes.roles import ANYONE, INSTRUCTOR, OPERATOR, STAFF

ADMITTED = {
    "lti-login": ANYONE,
    "lti-launch": ANYONE,
    "lti-enter": ANYONE,
    "lti-keys": ANYONE,
    "lti-register": ANYONE,
    "lti-platforms": OPERATOR,
    "lti-platform-new": OPERATOR,
    "lti-platform": OPERATOR,
    "lti-platform-delete": OPERATOR,
    "lti-approve": OPERATOR,
    "lti-course": STAFF,
    "lti-send": STAFF,
    "lti-members": INSTRUCTOR,
    "lti-unmatch": INSTRUCTOR,
    "lti-roster": INSTRUCTOR,
    "lti-link": INSTRUCTOR,
    "lti-disconnect": INSTRUCTOR,
}


def furnish(world):
    """The platform has no address, so nothing can be called."""
    platform = Platform.objects.create(name="Platform", issuer=f"platform-{world.course.pk}")
    registration = platform.registrations.create(client_id="client", deployment_id="1", is_approved=True)
    context = registration.contexts.create(
        key="1", title="Course", course=world.course, connected_by=world.instructor
    )
    context.members.create(sub="2", name="Student 02")
    link = context.links.create(key="1", title="Activity", assignment=world.assignment)
    own = {"user": world.student, "enrolment": world.allocation.enrolment}
    world.add(context, link, context.members.create(sub="1", name="Student 01", **own))
    world.arguments |= {"platform_id": platform.pk, "registration_id": registration.pk}
