"""What an administrator's set-up names: routes, variables, the Celery task and the migrations."""

import os
import runpy
from datetime import timedelta
from unittest import mock

import pytest
from django.utils.module_loading import import_string

from mechgrade.celery import app
from mechgrade.server import serving
from tests.promises import recorded
from tests.promises.interface import digest, routes

RELEASED = recorded.load("interface.json")


def test_every_route_keeps_its_name_and_path():
    assert RELEASED["routes"].items() - {(route.name, route.path) for route in routes()} == set()


@pytest.mark.parametrize("path", RELEASED["migrations"])
def test_a_released_migration_is_unchanged(path):
    text = (recorded.ROOT / path).read_text(encoding="utf-8")
    assert digest(text.encode()) == RELEASED["migrations"][path]


def test_messages_left_in_the_broker_still_name_a_task():
    app.loader.import_default_modules()
    assert "grading.work" in app.tasks
    assert app.conf.task_default_queue == "mechgrade"


def _environment(**variables):
    others = {name: value for name, value in os.environ.items() if not name.startswith("MECHGRADE_")}
    return mock.patch.dict(
        os.environ, others | {f"MECHGRADE_{k}": v for k, v in variables.items()}, clear=True
    )


def _settings(**variables):
    with _environment(**variables):
        return runpy.run_path(str(recorded.ROOT / "mechgrade" / "settings.py"))


@pytest.mark.parametrize(
    ("variable", "value", "setting", "expected"),
    [
        ("URL", "https://tmm.example.edu", "CSRF_TRUSTED_ORIGINS", ["https://tmm.example.edu"]),
        ("URL", "https://tmm.example.edu", "SESSION_COOKIE_SECURE", True),
        ("SECRET_KEY", "a key", "SECRET_KEY", "a key"),
        ("BROKER_URL", "redis://broker.example.edu/0", "CELERY_BROKER_URL", "redis://broker.example.edu/0"),
        ("MAIL_URL", "smtp://user:word@mail.example.edu:587", "EMAIL_HOST", "mail.example.edu"),
        ("MAIL_URL", "smtps://mail.example.edu", "EMAIL_USE_SSL", True),
        ("MAIL_FROM", "tmm@example.edu", "DEFAULT_FROM_EMAIL", "tmm@example.edu"),
        ("TIME_ZONE", "Europe/Warsaw", "TIME_ZONE", "Europe/Warsaw"),
        ("LEASE_SECONDS", "90", "JOB_LEASE", timedelta(seconds=90)),
        ("SWEEP_SECONDS", "7", "SWEEP_SECONDS", 7),
    ],
)
def test_a_variable_keeps_its_effect(variable, value, setting, expected):
    assert _settings(**{variable: value})[setting] == expected


def test_the_data_folder_keeps_its_layout(tmp_path):
    (tmp_path / "secret-key").write_text("a stored key")
    found = _settings(DATA=str(tmp_path))
    assert found["DATABASES"]["default"]["NAME"] == tmp_path.resolve() / "mechgrade.sqlite3"
    assert (found["MEDIA_ROOT"], found["SECRET_KEY"]) == (tmp_path.resolve() / "files", "a stored key")


def test_the_database_the_storage_and_the_log_can_be_named():
    found = _settings(
        DATABASE_URL="postgresql://tmm:p%40ss@db.example.edu:5433/marks?sslmode=require",
        STORAGE="mechgrade.storage.DurableStorage",
        STORAGE_OPTIONS='{"location": "/mnt/mechgrade"}',
        LOG_LEVEL="debug",
    )
    database, storage = found["DATABASES"]["default"], found["STORAGES"]["default"]
    parts = [database[part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert (parts, database["OPTIONS"]["sslmode"]) == (
        ["tmm", "p@ss", "db.example.edu", 5433, "marks"],
        "require",
    )
    assert storage == {
        "BACKEND": "mechgrade.storage.DurableStorage",
        "OPTIONS": {"location": "/mnt/mechgrade"},
    }
    assert import_string(storage["BACKEND"]) is import_string(_settings()["STORAGES"]["default"]["BACKEND"])
    assert found["LOGGING"]["loggers"]["grading"]["level"] == "DEBUG"


def test_the_web_server_keeps_its_variables():
    with (
        _environment(THREADS="6", CONNECTIONS="50", TRUSTED_PROXY="127.0.0.1"),
        mock.patch.object(serving, "create_server", side_effect=InterruptedError) as create_server,
        pytest.raises(InterruptedError),
    ):
        serving.serve_http(None, print)
    given = create_server.call_args.kwargs
    assert (given["threads"], given["connection_limit"], given["trusted_proxy"]) == (6, 50, "127.0.0.1")
