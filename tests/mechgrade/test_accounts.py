import pytest

from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db


def sign_in(client, user, password=PASSWORD, address="10.0.0.1"):
    return client.post("/sign-in/", {"username": user.username, "password": password}, REMOTE_ADDR=address)


def test_pages_are_ukrainian_whatever_the_browser_asks(client):
    page = client.get("/sign-in/", headers={"Accept-Language": "en-US,en"})
    assert '<html lang="uk">' in page.text
    assert "Увійти" in page.text


def test_a_language_chosen_before_signing_in_stays_with_the_account(client):
    user = make_user()
    client.post("/language/", {"language": "en"})
    assert "Sign in" in client.get("/sign-in/").text
    sign_in(client, user)
    user.refresh_from_db()
    assert user.language == "en"
    client.post("/language/", {"language": "uk"})
    assert "Мої роботи" in client.get("/").text


def test_guessing_locks_one_account_at_one_address_and_not_the_campus(client, settings):
    victim, neighbour = make_user(), make_user()
    for _ in range(settings.AXES_FAILURE_LIMIT):
        sign_in(client, victim, "a guess")
    locked = sign_in(client, victim)
    assert locked.status_code == 429
    assert "Забагато спроб" in locked.text
    assert sign_in(client, neighbour).status_code == 302
    assert sign_in(client, victim, address="10.0.0.2").status_code == 302


@pytest.mark.parametrize("path", ["/sign-in/", "/no-such-page/"])
def test_the_content_security_policy_allows_nothing_inline(client, path):
    policy = client.get(path).headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy
