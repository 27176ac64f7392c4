import pytest

from assignments import task_store
from assignments.worksheets import Worksheet, registry
from grading.services import marking


@pytest.fixture
def upgrade(monkeypatch):
    """Installs one of `releases` in place of the running code."""

    def install(release):
        monkeypatch.setattr(registry, "Worksheet", lambda problem, part: Worksheet(problem, release(part)))
        for module in (task_store, marking):
            monkeypatch.setattr(module, "code_digest", lambda: release.__name__)
        registry.whole_worksheet.cache_clear()

    yield install
    registry.whole_worksheet.cache_clear()
