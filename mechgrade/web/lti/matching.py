"""Which student of the group list a platform's person may be. It only suggests; an instructor decides."""

from collections import defaultdict
from collections.abc import Iterable

from assignments.models import Enrolment
from assignments.rosters.entries import plain_key, record_book_key
from mechgrade.web.lti.models import Context, Member


class GroupList:
    """A course's students, as they stood when this was made."""

    def __init__(self, context: Context) -> None:
        enrolments = list(context.course.enrolments.select_related("student", "group"))
        known = Member.objects.filter(
            context__course=context.course_id,
            context__registration__platform=context.registration.platform_id,
        )
        taken = set(known.values_list("user", flat=True))
        # Those whom nobody on this platform opens yet.
        self.free = [x for x in enrolments if x.student_id not in taken]
        self._books = {record_book_key(x.student.record_book) for x in enrolments} - {""}
        self._by_trait: dict[tuple[str, str], list[Enrolment]] = defaultdict(list)
        for enrolment in self.free:
            student = enrolment.student
            for trait in _traits(student.record_book, student.listed_email, student.full_name.split()[:2]):
                self._by_trait[trait].append(enrolment)

    def like(self, member: Member) -> set[Enrolment]:
        """By record book or email; failing those, by name."""
        traits = _traits(member.record_book, member.email, member.name.split()[:2])
        sure = {x for trait in traits if trait[0] != "name" for x in self._by_trait[trait]}
        return sure or {x for trait in traits for x in self._by_trait[trait]}

    def take_as_new(self, member: Member) -> bool:
        """True if they can be nobody who is here already. Their record book then counts as taken."""
        book = record_book_key(member.record_book)
        if self.like(member) or book in self._books or (not book and any(x.is_active for x in self.free)):
            return False
        self._books |= {book} - {""}
        return True


def _traits(record_book: str, email: str, names: Iterable[str]) -> list[tuple[str, str]]:
    """A name is its surname and first name in either order, since platforms leave the patronymic out."""
    name = " ".join(sorted(map(plain_key, names)))
    traits = {"book": record_book_key(record_book), "email": email.casefold(), "name": name}
    return [(kind, value) for kind, value in traits.items() if value]
