"""A student who uses a running site over plain HTTP, making the requests that a browser would."""

import html
import http.client
import re
from contextlib import closing
from dataclasses import dataclass
from urllib.parse import urlencode, urlsplit

_CSRF = "a" * 32
_BOUNDARY = "mechgrade-test-boundary"
_BOX = re.compile(r'name="(cell:[^"]+)" value="([^"]*)"')


@dataclass(frozen=True)
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def expect(self, status):
        if self.status != status:
            raise RuntimeError(
                f"status {self.status}, not {status}: {self.body.decode(errors='replace')[-600:]}"
            )
        return self


@dataclass(frozen=True)
class Visitor:
    allocation: int
    task: str
    variant: int
    session: str

    def request(self, address, path, body=None, headers=None):
        headers = {
            "Cookie": f"sessionid={self.session}; csrftoken={_CSRF}",
            "X-CSRFToken": _CSRF,
            **(headers or {}),
        }
        with closing(http.client.HTTPConnection(urlsplit(address).netloc, timeout=300)) as connection:
            connection.request("GET" if body is None else "POST", path, body, headers)
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    def upload(self, address, content, name):
        head = f'--{_BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + f"\r\n--{_BOUNDARY}--\r\n".encode()
        headers = {"Content-Type": f"multipart/form-data; boundary={_BOUNDARY}"}
        return self.request(address, f"/work/{self.allocation}/upload/", body, headers)

    def hand_in(self, address, content, name="answers.csv"):
        """Uploads, opens the preview and confirms, which sends its boxes back. Gives the submission's id."""
        preview = self.upload(address, content, name).expect(302).headers["Location"]
        page = self.request(address, preview).expect(200).body.decode()
        boxes = urlencode({name: html.unescape(text) for name, text in _BOX.findall(page)})
        if not boxes:
            raise RuntimeError(f"{preview} shows no boxes")
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        result = (
            self.request(address, f"{preview}confirm/", boxes.encode(), form).expect(302).headers["Location"]
        )
        return int(result.strip("/").rpartition("/")[2])
