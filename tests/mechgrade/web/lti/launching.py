"""The platform's process, and a person who goes between it and our site as a browser would."""

import json
import os
import sys
from urllib.parse import urlsplit

import lxml.html
import requests
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from grading.jobs.sweeper import sweep
from grading.jobs.work import run_jobs
from mechgrade.web.lti.models import Score
from tests.mechgrade.web.lti import platform_server
from tests.processes import Process

ROLES = "http://purl.imsglobal.org/vocab/lis/v2/"
TEACHER, LEARNER = [f"{ROLES}membership#Instructor"], [f"{ROLES}membership#Learner"]


class RunningPlatform:
    def __init__(self, folder):
        self.folder, self.port = folder, 0
        self.start()

    def start(self):
        """On the same port and with the same key each time, but with an empty gradebook."""
        command = [sys.executable, platform_server.__file__, str(self.port), str(self.folder / "key.pem")]
        self.process = Process(command, os.environ, self.folder / "platform.log")
        self.address = self.process.wait_for(r"Platform at (\S+)/")
        self.port = urlsplit(self.address).port

    def control(self, **changes):
        return requests.post(f"{self.address}/control", json=changes, timeout=60).json()

    def __getitem__(self, name):
        return self.control()[name]

    def points(self, key):
        return self["grades"][key]["points"]


class Person:
    def __init__(self, platform, sub, roles, **hint):
        self.platform, self.sub, self.client = platform, sub, Client()
        self.hint = {"roles": roles, "context": "2026", "link": "a", **hint}

    def login_fields(self, client_id="client", **hint):
        fields = {"iss": self.platform.address, "client_id": client_id, "login_hint": self.sub}
        return fields | {"lti_message_hint": json.dumps(self.hint | hint)}

    def signed_launch(self, **hint):
        """The fields that the platform has the browser post to us."""
        sent = self.client.post(reverse("lti-login"), self.login_fields(**hint))
        assert sent.status_code == 302, sent.text
        return fields_of(requests.get(sent["Location"], timeout=60))

    def launch(self, **hint):
        return self.post(self.signed_launch(**hint))

    def post(self, fields):
        """It stops at the redirect that leaves the launch's pages."""
        response = self.client.post(reverse("lti-launch"), fields)
        return self.client.get(response["Location"]) if response.status_code == 303 else response

    def answer(self, page, origin="http://testserver", **fields):
        return self.client.post(reverse("lti-enter"), fields_of(page) | fields, headers={"Origin": origin})

    @property
    def signed_in_as(self):
        return int(self.client.session.get("_auth_user_id", 0)) or None


def fields_of(page):
    hidden = lxml.html.fromstring(page.text).xpath("//input[@type='hidden']")
    return {field.name: field.value for field in hidden}


def text_of(page, element_id):
    return lxml.html.fromstring(page.text).get_element_by_id(element_id).text


def code_of(user, course):
    client = Client()
    client.force_login(user)
    return text_of(client.post(reverse("lti-course", args=[course.pk])), "code")


def let_time_pass():
    """Until every postponed grade is due, and the sweeper and a worker have had their turn."""
    Score.objects.exclude(due_at=None).update(due_at=timezone.now())
    sweep()
    run_jobs()
