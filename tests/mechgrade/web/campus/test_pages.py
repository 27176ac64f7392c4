"""The states of the pages of sign-in and tokens that the walk over all routes does not reach."""

import time

from tests import factories
from tests.browser import PHONE
from tests.mechgrade.test_accessibility import faults_of


def test_choosing_an_account_and_making_a_token(page, live_server, client, course, providers, settings):
    settings.API_ENABLED, faults = True, {}
    for each in (course, factories.make_course("Machine parts")):
        factories.make_enrolment(each, email="student01@uni.example", full_name="Student 01")
    session = client.session
    session["campus-verified"] = {"email": "student01@uni.example", "until": time.time() + 300}
    session.save()
    page.context.add_cookies([{"name": "sessionid", "value": session.session_key, "url": live_server.url}])
    page.set_viewport_size(PHONE)

    def look(name):
        faults[name] = faults_of(page)

    def press(selector):
        with page.expect_navigation():
            page.click(selector)

    page.goto(f"{live_server.url}/sign-in/")
    look("sign-in")
    page.goto(f"{live_server.url}/sign-in/choose/")
    look("choice")
    press("main button")
    press(".masthead a[href='/profile/']")
    press("main a[href='/profile/tokens/']")
    page.fill("[name=name]", "Script")
    press("main button")
    assert page.inner_text("#token").startswith("mechgrade_")
    look("token")
    press("main a[href='/api/']")
    look("reference")
    assert not any(faults.values()), faults
