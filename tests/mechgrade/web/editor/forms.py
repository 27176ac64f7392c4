"""The editor's form, filled in and sent as a browser without scripts would."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import html

from assignments.services.task_editing import course_tasks


class Form:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client, self.page = client, html.fromstring(response.content.decode())
        (self.element,) = self.page.xpath("//form[@id='editor']")
        self.fields = dict(self.element.form_values())

    @classmethod
    def of(cls, client, course, code, **query):
        return cls(client, client.get(reverse("edit-task", args=[course.pk, code]), query))

    @property
    def text(self):
        return " ".join(self.page.text_content().split())

    def datum(self, key, column):
        """The name of a field in the variants' table: a variant's number, or such as "confirm"."""
        (name,) = [name for name, value in self.fields.items() if name.endswith(":key") and value == key]
        return name.removesuffix("key") + str(column - 1 if isinstance(column, int) else column)

    def send(self, command, typed=None, **options):
        offered = {field.name for field in self.element.inputs}
        assert set(typed or {}) <= offered
        assert command in self.element.xpath(".//button/@value")
        return self.client.post(self.element.action, self.fields | (typed or {}) | {"do": command}, **options)

    def press(self, command, typed=None):
        """For a button that gives the form back."""
        return Form(self.client, self.send(command, typed))

    def save(self, typed=None):
        """The page that follows."""
        response = self.send("save", typed, follow=True)
        assert response.redirect_chain, Form(self.client, response).page.xpath("string(//*[@role='alert'])")
        return response.content.decode()


def upload(client, course, content):
    file = SimpleUploadedFile("task.json", content.encode() if isinstance(content, str) else content)
    return client.post(reverse("import-task", args=[course.pk]), {"file": file})


def current(course, code):
    return course_tasks(course)[code].definition
