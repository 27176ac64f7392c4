from urllib.parse import unquote, urljoin

import lxml.html
import pytest


def crawl(client):
    """Follows every link and picture of the manual from "Help", and gives the addresses that it reached."""
    waiting, pages, anchors = [client.get("/help/")["Location"]], {}, set()
    while waiting:
        address = waiting.pop()
        if address in pages:
            continue
        response = client.get(address)
        assert response.status_code == 200, address
        pages[address] = None if address.endswith(".png") else lxml.html.fromstring(response.text)
        for link in (
            () if pages[address] is None else pages[address].xpath("//article//@href | //article//@src")
        ):
            target, _, anchor = urljoin(address, link).partition("#")
            if target.startswith("/"):
                waiting.append(target)
                anchors |= {(target, unquote(anchor))} if anchor else set()
    assert [x for x in anchors if pages[x[0]].get_element_by_id(x[1], None) is None] == []
    return pages.keys()


@pytest.mark.django_db
def test_anyone_reads_the_students_guide_and_no_other(client):
    assert 'href="/help/"' in client.get("/sign-in/").text
    assert crawl(client) >= {"/guides/student/guide.uk.md", "/guides/pictures/result.en.png"}
    for page in (
        "lecturer/marking.md",
        "pictures/feedback.png",
        "pictures/make.py",
        "student/../../README.md",
    ):
        assert client.get(f"/guides/{page}").status_code == 404


def test_staff_get_their_guide_in_their_language(client, instructor):
    client.force_login(instructor)
    assert client.get("/help/")["Location"] == "/manual/lecturer/guide.uk.md"
    client.post("/language/", {"language": "en"})
    assert client.get("/help/")["Location"] == "/manual/lecturer/guide.md"
    assert crawl(client) >= {"/manual/lecturer/marking.md", "/manual/administrator/deployment.md"}
