import json
import re

import pytest
from django.core.management import CommandError, call_command

from assignments.catalogue import dump_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.editor.importing import read_task_file
from assignments.editor.panels import with_path
from assignments.editor.places import in_the_forms_words
from assignments.text import UserError
from assignments.types.six_bar.scheme.fields import Scheme

JARGON = re.compile(
    r"[Ii]nput should|[Ff]ield required|Value error|pattern|\^\[|\.(float|str)\b|Spec\b|-after\["
)


def spoiled(task, path, value):
    return json.dumps(with_path(json.loads(dump_task(task)), path, value)).encode()


def paths(value, within):
    steps = (
        value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
    )
    return [within, *(path for step, inner in steps for path in paths(inner, f"{within}.{step}"))]


def test_no_field_is_refused_in_a_programmers_words():
    """Every field that a gallery task uses, and every field of a scheme, is given values of the wrong kinds."""
    tasks = gallery_tasks().values()
    places = {path: task for task in tasks for path in paths(task.scheme, "scheme")}
    others = [
        *(f"scheme.{name}" for name in Scheme.model_fields),
        "code",
        "title",
        "variants",
        "data.OA.values.0",
    ]
    places |= dict.fromkeys(others, gallery_tasks()["slider-crank"])
    refusals = []
    for path, task in places.items():
        for value in ("?? !", [[]], {"x": {}}, -7.5):
            try:
                read_task_file(spoiled(task, path, value))
            except UserError as error:
                refusals.append(error.text)
    assert len(refusals) > 2 * len(places)
    assert [x.en for x in refusals if JARGON.search(x.en) or JARGON.search(x.uk)] == []
    assert [x.uk for x in refusals if re.search(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", x.uk)] == []


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (
            "code",
            "7/2",
            "The task's number — code: “7/2” will not do here; write it like O1, 11, crank-press",
        ),
        (
            "scheme.linkage.groups.0.length",
            [],
            "Assur groups, row 1, The rod's length — scheme.linkage.groups.0.length: a number, or a text in",
        ),
        (
            "scheme.linkage.crank.direction",
            "up",
            "Crank, It turns — scheme.linkage.crank.direction: it must be",
        ),
        ("data.OA.values.2", {}, "The variants' table, OA, variant 3 — data.OA.values.2: a number"),
    ],
)
def test_the_import_and_the_command_line_name_the_field_as_the_form_does(path, value, said, tmp_path):
    file = tmp_path / "task.json"
    file.write_bytes(spoiled(gallery_tasks()["slider-crank"], path, value))
    with pytest.raises(UserError) as refusal:
        read_task_file(file.read_bytes())
    assert said in in_the_forms_words(refusal.value.text, of_a_file=True).en
    with pytest.raises(CommandError, match=re.escape(said)):
        call_command("solve", str(file), "1")
