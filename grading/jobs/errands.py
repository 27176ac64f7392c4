"""Starts errands, does them, and clears them away. docs/developer/architecture.md says how to add a kind."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from assignments.models import Course, User
from assignments.text import Text, UserError
from grading.jobs import queue
from grading.models import Errand, Job

KEPT_FOR = timedelta(days=2)

# Takes how many pieces are done, and of how many.
Progress = Callable[[int, int], None]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    # Any JSON, for the errand's own page.
    result: Any = None
    file: bytes | None = None
    filename: str = ""
    # Writes to the database. It is called once, in the transaction that marks the job done.
    store: Callable[[], object] | None = None


def start(
    name: str,
    arguments: Mapping[str, Any] | None = None,
    *,
    title: Text,
    course: Course | None = None,
    by: User | None = None,
    kind: Job.Kind = Job.Kind.ERRAND,
    key: str = "",
) -> Errand:
    """Call it in the transaction that makes the work necessary.

    While an errand with the same `key` is waiting or running, that one is returned and no other is added.
    """
    if name not in settings.ERRANDS:
        raise LookupError(f"{name!r} is not in settings.ERRANDS")
    same = Errand.objects.filter(job__key=key, job__state__in=[Job.State.WAITING, Job.State.RUNNING])
    if key and (earlier := same.first()):
        return earlier
    try:
        with transaction.atomic():
            errand = Errand.objects.create(
                name=name,
                title_json=asdict(title),
                arguments=dict(arguments or {}),
                course=course,
                started_by=by,
            )
            Job.objects.create(kind=kind, errand=errand, key=key)
    except IntegrityError:
        if not key:
            raise
        # Another process added it at the same moment.
        return Errand.objects.filter(job__key=key).latest("pk")
    transaction.on_commit(queue.wake_worker)
    return errand


def run(job: Job, give_way: Callable[[], None]) -> None:
    """`give_way` does more urgent jobs, so that a long errand never holds up marking."""
    errand = Errand.objects.get(pk=job.errand_id or 0)

    def progress(done: int, total: int) -> None:
        queue.renew(job)
        errand.done, errand.total = done, total
        errand.save(update_fields=["done", "total"])
        give_way()

    try:
        outcome: Outcome = import_string(settings.ERRANDS[errand.name])(errand, progress)
    except UserError as error:
        # Bad input would be as bad the next time.
        outcome, errand.refusal_json = Outcome(), asdict(error.text)
    errand.result, errand.filename = outcome.result, outcome.filename[-255:]
    if outcome.file is not None:
        errand.file.save("file", ContentFile(outcome.file), save=False)
    try:
        with queue.finishing(job):
            errand.save()
            if outcome.store:
                outcome.store()
    except Exception:
        errand.file.delete(save=False)
        raise


def discard(errands: QuerySet[Errand]) -> None:
    """With their files."""
    for errand in errands:
        errand.file.delete(save=False)
        errand.delete()


def discard_old() -> None:
    """One that was given up stays, for staff to see and restart, unless it is nobody's."""
    old = Errand.objects.filter(job__finished_at__lt=timezone.now() - KEPT_FOR)
    discard(old.exclude(job__state=Job.State.FAILED, course__isnull=False))
