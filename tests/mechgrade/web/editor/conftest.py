import pytest

from assignments.catalogue import bundled_task
from assignments.task_store import store_task


@pytest.fixture
def editor(client, instructor):
    """The instructor's client, in English, with tasks 1 and 10 supplied."""
    for code in ("1", "10"):
        store_task(bundled_task(code))
    instructor.language = "en"
    instructor.save()
    client.force_login(instructor)
    return client


@pytest.fixture
def undrawn(monkeypatch):
    """Placing a drawing's labels is most of a page's time, and most tests do not look at it."""
    for module in ("tasks", "task_editor"):
        monkeypatch.setattr(f"mechgrade.web.editor.{module}.drawing_of", lambda problem, language: "")
    monkeypatch.setattr("mechgrade.web.editor.task_editor.panel_figures", lambda problem, language: {})
