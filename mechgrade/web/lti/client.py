"""A platform's two services, the roster and the gradebook, as plain calls."""

import json
import secrets
import time
from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any
from urllib.parse import urlsplit

from pydantic import Field, FiniteFloat

from mechgrade.web.lti import keys
from mechgrade.web.lti.calls import Reply, call
from mechgrade.web.lti.claims import Address, Key, Person, Shape
from mechgrade.web.lti.models import Registration
from mechgrade.web.lti.problems import PlatformError, Problem

SEND_GRADES = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
READ_GRADES = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
READ_COLUMNS = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
READ_ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
# Marks the column that the picker asked for, among others of the same activity.
COLUMN_TAG = "mechgrade"
_MOST_PAGES = 500


class Token(Shape):
    access_token: str = Field(pattern=r"^[!-~]+$")
    expires_in: FiniteFloat = 3600


class RosterPage(Shape):
    members: list[Person]


class Column(Shape):
    id: Address
    tag: str | None = None


class Result(Shape):
    sub: Key = Field(alias="userId")
    points: FiniteFloat | None = Field(default=None, alias="resultScore")
    out_of: FiniteFloat | None = Field(default=None, alias="resultMaximum")
    comment: str | None = None

    @property
    def value(self) -> float | None:
        """Out of 100, whatever the column's own maximum."""
        return None if self.points is None else 100 * self.points / (self.out_of or 1)


class Client:
    """For one job. Its tokens are its own, so that none passes between registrations."""

    def __init__(self, registration: Registration) -> None:
        self._registration, self._platform = registration, registration.platform
        # By scope: the token, and when to ask for another.
        self._tokens: dict[str, tuple[str, float]] = {}

    def roster(self, address: str, after_page: Callable[[], object]) -> list[Person]:
        """All its pages, or an error."""
        people: list[Person] = []
        for page in self._pages(READ_ROSTER, address, "lti-nrps.v2.membershipcontainer"):
            people += page.read(RosterPage).members
            after_page()
        return people

    def column_of(self, columns_url: str, link_key: str) -> str:
        pages = self._pages(READ_COLUMNS, columns_url, "lis.v2.lineitemcontainer", resource_link_id=link_key)
        columns = [column for page in pages for column in page.read(list[Column])]
        ours = [column for column in columns if column.tag == COLUMN_TAG] or columns
        if len(ours) != 1:
            raise PlatformError(Problem.NO_COLUMN)
        return ours[0].id

    def result(self, column_url: str, sub: str) -> Result:
        pages = self._pages(READ_GRADES, _under(column_url, "results"), "lis.v2.resultcontainer", user_id=sub)
        found = (result for page in pages for result in page.read(list[Result]) if result.sub == sub)
        return next(found, Result(userId=sub))

    def send(self, column_url: str, sub: str, value: float | None, comment: str, stamp: datetime) -> None:
        """Moodle erases a grade that is anything but fully graded, so only taking one back says otherwise."""
        score: dict[str, Any] = {"userId": sub, "timestamp": stamp.isoformat(timespec="milliseconds")}
        if value is None:
            score |= {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
        else:
            score |= {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
            score |= {"scoreGiven": value, "scoreMaximum": 100}
        if comment:
            score["comment"] = comment
        headers = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
        reply = self._call(SEND_GRADES, "POST", _under(column_url, "scores"), headers, data=json.dumps(score))
        if reply.status == 409:
            raise PlatformError(Problem.TOO_EARLY)
        reply.check()

    def _pages(self, scope: str, address: str, media: str, **query: str) -> Iterator[Reply]:
        headers = {"Accept": f"application/vnd.ims.{media}+json"}
        for _ in range(_MOST_PAGES):
            page = self._call(scope, "GET", address, headers, params=query)
            yield page
            if not page.next_page:
                return
            if page.next_page == address:
                break
            address, query = page.next_page, {}
        raise PlatformError(Problem.UNREADABLE, "rel=next")

    def _call(self, scope: str, method: str, address: str, headers: dict[str, str], **options: Any) -> Reply:
        def attempt() -> Reply:
            authorised = headers | {"Authorization": f"Bearer {self._token(scope)}"}
            return call(self._platform.origins, method, address, headers=authorised, **options)

        if not self._registration.is_approved:
            raise PlatformError(Problem.NOT_APPROVED)
        reply = attempt()
        if reply.status == 401:
            # The platform may end a token before its time.
            del self._tokens[scope]
            reply = attempt()
        return reply

    def _token(self, scope: str) -> str:
        if scope not in self._tokens or self._tokens[scope][1] < time.monotonic():
            token = self._new_token(scope)
            self._tokens[scope] = token.access_token, time.monotonic() + 0.9 * token.expires_in
        return self._tokens[scope][0]

    def _new_token(self, scope: str) -> Token:
        client_id, address = self._registration.client_id, self._platform.token_url
        assertion = {"iss": client_id, "sub": client_id, "aud": address, "jti": secrets.token_hex(16)}
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": keys.signed(assertion),
            "scope": scope,
        }
        reply = call(self._platform.origins, "POST", address, data=form)
        # Moodle answers with a page of status 404 when it cannot fetch our keys.
        if 400 <= reply.status < 429:
            problem = Problem.NO_SERVICE if b"invalid_scope" in reply.body else Problem.NO_TOKEN
            raise PlatformError(problem, f"HTTP {reply.status}")
        if reply.status >= 429:
            raise PlatformError(Problem.UNREACHABLE, f"HTTP {reply.status}")
        return reply.read(Token)


def _under(column_url: str, name: str) -> str:
    """Moodle's columns have a query, which must stay at the end."""
    try:
        parts = urlsplit(column_url)
    except ValueError as error:
        raise PlatformError(Problem.FOREIGN, column_url) from error
    return parts._replace(path=f"{parts.path.rstrip('/')}/{name}").geturl()
