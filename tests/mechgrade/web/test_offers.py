"""A page does not offer what the site would then refuse."""

from django.urls import reverse
from django.utils import timezone

from mechgrade.web.course import allocation as allocation_page
from tests import factories


def test_deleting_is_offered_only_while_there_is_no_work(client, instructor, allocation):
    client.force_login(instructor)

    def offered():
        records = {"course": allocation.course_id, "assignment": allocation.assignment_id}
        return [
            reverse(f"{name}-delete", args=[pk]) in client.get(reverse(f"{name}-settings", args=[pk])).text
            for name, pk in records.items()
        ]

    assert offered() == [True, True]
    factories.make_upload(allocation)
    assert offered() == [False, False]


def test_an_extension_offers_only_what_is_limited(client, instructor, course):
    client.force_login(instructor)
    for deadline, attempts in ((timezone.now(), None), (None, 2), (None, None)):
        assignment = factories.make_assignment(course, deadline=deadline, max_attempts=attempts)
        page = client.get(reverse("extensions", args=[factories.make_allocation(assignment).pk])).text
        assert ('name="days"' in page, 'name="extra_attempts"' in page) == (bool(deadline), bool(attempts))


def test_too_many_task_sheets_are_not_offered(client, instructor, allocation, monkeypatch):
    client.force_login(instructor)
    page, sheets = (reverse(x, args=[allocation.assignment_id]) for x in ("allocation", "allocation-sheets"))
    assert sheets in client.get(page).text
    monkeypatch.setattr(allocation_page, "MOST_SHEETS", 0)
    assert sheets not in client.get(page).text


def test_a_closed_web_form_cannot_be_sent(client, student, allocation):
    client.force_login(student)
    address = reverse("form", args=[allocation.pk])
    assert 'name="review"' in client.get(address).text
    allocation.assignment.release_at = timezone.now()
    allocation.assignment.save()
    assert 'name="review"' not in client.get(address).text
