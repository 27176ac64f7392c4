"""Takes the manual's pictures of the site again, from the demo course in a throwaway data folder.

Run `python -m docs.pictures.make` at the top of the repository. It needs the test tools and Chromium.
"""

import io
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from tests.browser import open_browser, sign_in

FOLDER = Path(__file__).resolve().parent
WINDOW = {"width": 1000, "height": 680}
# Each picture's name and address, by who signs in. The demo's records always get the same numbers.
STUDENT = "student03"
STUDENT_PAGES = {"assignment": "/work/3/", "result": "/submissions/3/"}
INSTRUCTOR_PAGES = {"insight": "/assignments/1/insight/", "gradebook": "/courses/1/gradebook/"}


@contextmanager
def demo_site() -> Iterator[str]:
    """Serves the demo, and gives what it printed on starting: the logins and the address."""
    # The user's own settings could name a real database.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MECHGRADE_")}
    command = [sys.executable, str(FOLDER.parents[1] / "manage.py"), "serve", "--demo", "--port", "0"]
    with tempfile.TemporaryDirectory() as data:
        environment["MECHGRADE_DATA"] = data
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
            try:
                printed = ""
                for line in server.stdout:
                    printed += line
                    if line.startswith("Serving at"):
                        break
                else:
                    sys.exit(f"The demo did not start.\n{printed}")
                yield printed
            finally:
                server.terminate()


def take_pictures(page: Page, address: str, pages: dict[str, str]) -> None:
    for language in ("uk", "en"):
        if page.get_attribute("html", "lang") != language:
            with page.expect_navigation():
                page.click(f"button[name=language][value={language}]")
        for name, path in pages.items():
            if not page.goto(address + path).ok:
                sys.exit(f"The demo has no page at {path}.")
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            # A palette keeps the files small.
            picture.quantize(256, Image.Quantize.FASTOCTREE).save(
                FOLDER / f"{name}.{language}.png", optimize=True
            )


def main() -> None:
    with demo_site() as printed, open_browser() as browser:
        address = re.search(r"Serving at (\S+)", printed)[1].rstrip("/")
        instructor = re.search(r"Instructor login: (\S+) +password: (\S+)", printed).groups()
        student = STUDENT, re.search(r"Demo logins: .* password: (\S+)", printed)[1]
        for account, pages in ((student, STUDENT_PAGES), (instructor, INSTRUCTOR_PAGES)):
            page = browser.new_page(viewport=WINDOW)
            sign_in(page, address, *account)
            take_pictures(page, address, pages)


if __name__ == "__main__":
    main()
