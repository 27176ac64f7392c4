import threading
import time
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import cache, picture, rendering
from assignments.drawing.cache import FigureCache
from assignments.sheets import task_sheet, to_html, to_pdf
from assignments.types.six_bar.figures.scheme import KinematicScheme
from tests.assignments.sheets.schemes import edited


@pytest.fixture
def empty(monkeypatch):
    monkeypatch.setattr(cache, "_CACHE", FigureCache())


def on_disk(folder, **limits):
    figures = FigureCache(**limits)
    figures.folder = folder
    return figures


def test_a_sheet_is_drawn_once_for_its_page_and_every_pdf(empty, monkeypatch):
    render = Mock(wraps=rendering.render)
    monkeypatch.setattr(rendering, "render", render)
    first = task_sheet(bundled_task("1").problem(1), "uk")
    page, pdf = to_html(first), to_pdf(first)
    assert render.call_count == len(first.figures) == 4

    monkeypatch.setattr(KinematicScheme, "__init__", Mock(side_effect=AssertionError("drawn again")))
    again = task_sheet(edited("1", lambda content: None), "uk")
    assert (to_html(again), to_pdf(again)) == (page, pdf)
    to_pdf(again.addressed_to("Student 01"))
    assert render.call_count == 4


def test_another_version_variant_or_language_is_drawn_anew(empty):
    task, draw = bundled_task("1"), Mock(side_effect=lambda drawing: drawing.dot(0))
    changed = edited("1", lambda content: content["scheme"]["linkage"]["crank"].update(direction="ccw"))
    asked = [(x, "uk") for x in (task.problem(1), task.problem(2), task.problem(1, {"OA": 0.21}), changed)]
    for problem, language in 2 * [*asked, (task.problem(1), "en")]:
        picture(problem, language, "dot", draw)
    assert draw.call_count == 5


def test_the_folder_serves_other_processes_until_the_code_changes(tmp_path, monkeypatch):
    on_disk(tmp_path).get("key", lambda: "first")
    assert on_disk(tmp_path).get("key", lambda: "second") == "first"
    monkeypatch.setattr(cache, "code_version", lambda: "newer")
    assert on_disk(tmp_path).get("key", lambda: "third") == "third"


@pytest.mark.parametrize("kept", [0, 5, 20])
def test_a_damaged_file_is_replaced(tmp_path, kept):
    on_disk(tmp_path).get("key", lambda: "first")
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:kept])
    assert on_disk(tmp_path).get("key", lambda: "second") == "second"
    assert on_disk(tmp_path).get("key", lambda: "third") == "second"


def test_a_folder_that_cannot_be_written_costs_only_a_warning(tmp_path, caplog):
    (tmp_path / "file").touch()
    figures = on_disk(tmp_path / "file" / "figures")
    assert [figures.get("key", lambda: "first"), figures.get("key", lambda: "second")] == ["first", "first"]
    assert "could not be kept" in caplog.text


def test_memory_and_disk_are_bounded(tmp_path):
    figures = on_disk(tmp_path, memory_limit=100, disk_limit=200)
    for number in range(101):
        figures.get(str(number), lambda: "figure")
    assert 0 < sum(file.stat().st_size for file in tmp_path.iterdir()) <= 200
    figures.folder = None
    assert [figures.get(key, lambda: "anew") for key in ("100", "0")] == ["figure", "anew"]


def test_simultaneous_requests_draw_once():
    figures, together = FigureCache(), threading.Barrier(4)
    make = Mock(side_effect=lambda: time.sleep(0.05) or "figure")

    def ask(_):
        together.wait()
        return figures.get("key", make)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == ["figure"] * 4
    assert make.call_count == 1
