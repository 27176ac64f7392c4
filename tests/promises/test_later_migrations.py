"""Backups under a made-up later release, whose migrations do what real ones are likely to."""

import shutil
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.test import modify_settings, override_settings

from tests.promises import recorded
from tests.promises.installations import installation_in

# A field that may not be null, filled from the old records by a step that cannot be undone.
_NEW_FIELD = """
from django.db import migrations, models

def fill(apps, schema_editor):
    apps.get_model("grading", "GradingRun").objects.update(doubled=2 * models.F("score"))

class Migration(migrations.Migration):
    dependencies = [("grading", "%s")]
    operations = [
        migrations.AddField("GradingRun", "doubled", models.FloatField(null=True)),
        migrations.RunPython(fill),
        migrations.AlterField("GradingRun", "doubled", models.FloatField()),
    ]
"""
# An app of its own, whose table starts with a row and stamps the time by itself.
_NEW_APP = """
from django.db import migrations, models

def seed(apps, schema_editor):
    apps.get_model("later_app", "Scale").objects.create(name="ECTS")

class Migration(migrations.Migration):
    operations = [
        migrations.CreateModel("Scale", [
            ("id", models.BigAutoField(primary_key=True)),
            ("name", models.TextField()),
            ("created_at", models.DateTimeField(auto_now_add=True)),
        ]),
        migrations.RunPython(seed),
    ]
"""


@pytest.fixture(scope="module")
def code(tmp_path_factory):
    folder = tmp_path_factory.mktemp("later")
    ((_, newest),) = MigrationLoader(None).graph.leaf_nodes("grading")
    migrations = shutil.copytree(recorded.ROOT / "grading" / "migrations", folder / "later_grading")
    (migrations / "9000_later.py").write_text(_NEW_FIELD % newest)
    (folder / "later_app" / "migrations").mkdir(parents=True)
    for name, text in {
        "__init__": "",
        "migrations/__init__": "",
        "migrations/0001_initial": _NEW_APP,
    }.items():
        (folder / "later_app" / f"{name}.py").write_text(text)
    return folder


@pytest.fixture
def later_release(code, monkeypatch):
    monkeypatch.syspath_prepend(code)
    with override_settings(MIGRATION_MODULES={"grading": "later_grading"}):
        yield


@pytest.fixture
def new_installation(tmp_path, django_db_blocker):
    def named(name):
        (tmp_path / name).mkdir()
        return installation_in(tmp_path / name, django_db_blocker)

    return named


def rows(query):
    with connection.cursor() as cursor:
        return cursor.execute(query).fetchall()


def contents(file):
    with ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "manifest.json"}


def test_old_records_pass_through_later_migrations_and_later_backups(
    later_release, new_installation, tmp_path
):
    scores = {int(pk): run["score"] for pk, run in recorded.load("course.json.xz")["runs"].items()}
    with modify_settings(INSTALLED_APPS={"append": "later_app"}):
        with new_installation("upgraded"):
            call_command("restore", recorded.BACKUP)
            assert dict(rows("SELECT id, doubled / 2 FROM grading_gradingrun")) == scores
            rows("UPDATE later_app_scale SET name = 'Our own'")
            scales = rows("SELECT * FROM later_app_scale")
            call_command("backup", tmp_path / "first.zip")
        with new_installation("moved"):
            call_command("restore", tmp_path / "first.zip")
            assert rows("SELECT * FROM later_app_scale") == scales
            call_command("backup", tmp_path / "second.zip")
    assert contents(tmp_path / "second.zip") == contents(tmp_path / "first.zip")


@pytest.mark.exhaustive
def test_tables_that_cannot_go_back_are_refused_with_advice(later_release, new_installation):
    with new_installation("migrated"):
        call_command("migrate", verbosity=0)
        with pytest.raises(CommandError, match=r"newer than the backup\. Restore into a new one"):
            call_command("restore", recorded.BACKUP)
