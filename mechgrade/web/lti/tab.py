"""The course's tab, which is there only once a platform is approved."""

from mechgrade.web.lti.grades import not_arrived
from mechgrade.web.lti.models import Member, Registration


def needing_attention(course_id: int) -> int | None:
    """People who wait and grades that are held up; `None` while LTI is off."""
    if not Registration.objects.exists():
        return None
    waiting = Member.objects.filter(context__course=course_id, user=None)
    return waiting.count() + not_arrived(course_id).exclude(problem="").count()
