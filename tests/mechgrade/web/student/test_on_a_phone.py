from django.urls import reverse

from assignments.worksheets import worksheet_for
from tests import factories
from tests.browser import PHONE

_IS_ON_SCREEN = """x => { const box = x.getBoundingClientRect();
    return box.left >= 0 && box.right <= innerWidth && box.top >= 0 && box.bottom <= innerHeight }"""
_TOO_WIDE = "[...document.querySelectorAll('.marked')].filter(x => x.scrollWidth > x.clientWidth).length"


def test_a_cause_leads_to_its_cell_in_the_result_and_in_the_form(
    page, live_server, client, allocation, student
):
    wrong = {"v_B@10": 1.7 * worksheet_for(allocation.problem).reference["v_B@10"]}
    submission = factories.make_submission(allocation, wrong)
    client.force_login(student)
    page.context.add_cookies(
        [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
    )
    page.set_viewport_size(PHONE)

    page.goto(live_server.url + reverse("result", args=[submission.pk]))
    page.click(".causes a")
    assert page.locator("td.wrong").evaluate(_IS_ON_SCREEN)
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert page.evaluate(_TOO_WIDE) == 0

    page.goto(live_server.url + reverse("form", args=[allocation.pk]))
    page.click(".last-attempt li a")
    assert page.locator("[name='cell:v_B@10'] ~ .last.wrong").evaluate(_IS_ON_SCREEN)
    page.click(".section-links a:last-child")
    assert page.locator("#section-cam").evaluate(_IS_ON_SCREEN)
