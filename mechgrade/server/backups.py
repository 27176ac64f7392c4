"""A backup is a zip of every record as JSON and every stored file, whichever database it came from.

It names the migrations that it was made under. Restoring builds that schema, fills it and then migrates
onward, which is how every later version opens it.
"""

import json
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.exceptions import IrreversibleError
from django.db.migrations.executor import MigrationExecutor
from django.db.models import DateField, FileField
from django.utils import timezone

_FORMAT = 1
# Every other app is kept, so a new one needs no mention here. Sessions and counts of failed sign-ins are not
# worth keeping, and Django makes its permissions and content types anew.
_APPS_LEFT_OUT = ("auth", "axes", "contenttypes", "sessions")
_BATCH = 200
_USE_A_NEW_DATABASE = (
    "Restore into a new one, before `setup` or `serve` has run: "
    "set MECHGRADE_DATA to a new folder, or MECHGRADE_DATABASE_URL to an empty database."
)

Migrations = list[tuple[str, str]]


class BackupError(Exception):
    pass


@dataclass
class Summary:
    rows: int = 0
    files: int = 0
    missing: list[str] = field(default_factory=list)


def write_backup(path: Path) -> Summary:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        raise BackupError(f"{path} exists already. Choose another name.")
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "backup.zip"
        draft.touch(mode=0o600)
        with ZipFile(draft, "w", ZIP_DEFLATED) as archive:
            summary = _write(archive)
        draft.replace(path)
    return summary


def restore_backup(path: Path) -> Summary:
    """It never overwrites: the database must hold no records."""
    try:
        with ZipFile(path) as archive:
            if damaged := archive.testzip():
                raise BadZipFile(f"{damaged} fails its checksum")
            migrations = _migrations_of(json.loads(archive.read("manifest.json")))
            models = _empty_schema(migrations)
            summary = Summary(files=_restore_files(archive))
            with transaction.atomic():
                _clear(models)
                summary.rows = sum(_restore_rows(archive, model) for model in models)
                with connection.cursor() as cursor:
                    for statement in connection.ops.sequence_reset_sql(no_style(), models):
                        cursor.execute(statement)
    except (BadZipFile, KeyError, ValueError, zlib.error) as error:
        raise BackupError(f"{path} is damaged, or is not a mechgrade backup: {error}") from error
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    return summary


def _write(archive: ZipFile) -> Summary:
    summary = Summary()
    names: set[str] = set()
    with _snapshot():
        migrations = _applied()
        if not migrations:
            raise BackupError("The database is empty, so there is nothing to back up.")
        manifest = {"format": _FORMAT, "made": timezone.now().isoformat(), "migrations": migrations}
        archive.writestr("manifest.json", json.dumps(manifest))
        for model in _models(migrations):
            file_fields = [each.attname for each in model._meta.fields if isinstance(each, FileField)]
            with archive.open(_member(model), "w", force_zip64=True) as lines:
                for row in model._base_manager.order_by("pk").values().iterator(_BATCH):
                    lines.write(json.dumps(row, default=str).encode() + b"\n")
                    names.update(filter(None, (row[name] for name in file_fields)))
                    summary.rows += 1
    # A stored file never changes, so these match the snapshot however long they take to copy.
    for name in sorted(names):
        if not default_storage.exists(name):
            summary.missing.append(name)
            continue
        with default_storage.open(name) as source, archive.open(f"files/{name}", "w") as target:
            shutil.copyfileobj(source, target)
        summary.files += 1
    return summary


@contextmanager
def _snapshot() -> Iterator[None]:
    """All tables as of one moment, without holding up writers."""
    begin = "BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _applied() -> Migrations:
    loader = MigrationExecutor(connection).loader
    return sorted(key for key in loader.applied_migrations if key[0] not in _APPS_LEFT_OUT)


def _models(migrations: Migrations) -> list[Any]:
    """The models as they were after those migrations."""
    apps = MigrationExecutor(connection).loader.project_state(migrations).apps
    models = apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.app_label not in _APPS_LEFT_OUT]


def _member(model: Any) -> str:
    return f"records/{model._meta.label_lower}.jsonl"


def _migrations_of(manifest: dict[str, Any]) -> Migrations:
    migrations = [(app, name) for app, name in manifest["migrations"]]
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > _FORMAT or any(key not in known for key in migrations):
        raise BackupError("This backup was made by a newer mechgrade. Upgrade, then restore it.")
    return migrations


def _empty_schema(migrations: Migrations) -> list[Any]:
    if (applied := _applied()) and any(model._base_manager.exists() for model in _models(applied)):
        raise BackupError(f"The database already holds records. {_USE_A_NEW_DATABASE}")
    try:
        # Each app's last migration. A database that is empty but migrated goes back to it.
        for target in dict(sorted(migrations)).items():
            MigrationExecutor(connection).migrate([target])
    except IrreversibleError as error:
        raise BackupError(
            f"The database's tables are newer than the backup. {_USE_A_NEW_DATABASE}"
        ) from error
    return _models(migrations)


def _clear(models: list[Any]) -> None:
    """Removes the rows that migrations put into the new tables. The backup has its own copies of them."""
    with connection.cursor() as cursor:
        for model in models:
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")


def _restore_files(archive: ZipFile) -> int:
    members = [member for member in archive.namelist() if member.startswith("files/")]
    for member in members:
        name = member.removeprefix("files/")
        if default_storage.exists(name):
            # Usual when only the database is being moved.
            with default_storage.open(name) as stored:
                if stored.read() == archive.read(member):
                    continue
            raise BackupError(f"The storage already has a different file named {name}.")
        default_storage.save(name, ContentFile(archive.read(member)))
    return len(members)


def _restore_rows(archive: ZipFile, model: Any) -> int:
    fields = {each.attname: each for each in model._meta.fields}
    for each in fields.values():
        # Such a field would take the time of restoring. These models are copies, made for this restore alone.
        if isinstance(each, DateField):
            each.auto_now = each.auto_now_add = False
    count = 0
    with archive.open(_member(model)) as lines:
        while rows := [json.loads(line) for line in islice(lines, _BATCH)]:
            model._base_manager.bulk_create(
                model(**{name: fields[name].to_python(value) for name, value in row.items()}) for row in rows
            )
            count += len(rows)
    return count
