"""The job that takes grades to a platform. It may be killed or run twice at any point without harm."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from grading.jobs.errands import Outcome, Progress
from grading.models import Errand
from mechgrade.web.lti.client import Client, Result
from mechgrade.web.lti.grades import NOTE_PREFIX, due_scores, next_stamp
from mechgrade.web.lti.models import Context, Link, Score
from mechgrade.web.lti.problems import PlatformError, Problem

# Seconds to wait after each failure. The last is repeated for as long as it takes.
_DELAYS = (2, 10, 60, 300, 900, 3600)
# These would meet every other grade too, and each try could hold the worker for a timeout.
_OF_THE_WHOLE_PLATFORM = (Problem.UNREACHABLE, Problem.NO_TOKEN, Problem.NOT_APPROVED)
# A platform may round to the hundredths of a column out of 5.
_ROUNDING = 0.1


def send_due(errand: Errand, progress: Progress) -> Outcome:
    context = Context.objects.filter(pk=errand.arguments["context"]).first()
    if context is None:
        return Outcome()
    client = Client(context.registration)
    due = due_scores().filter(link__context=context).select_related("link__context", "member")
    waiting = list(due.order_by("due_at").values_list("pk", flat=True))
    for done, pk in enumerate(waiting):
        progress(done, len(waiting))
        # Read only now, since it may have changed while the others were sent.
        if not (score := due.filter(pk=pk).first()):
            continue
        try:
            _deliver(client, score)
        except PlatformError as error:
            for held_up in list(due) if error.problem in _OF_THE_WHOLE_PLATFORM else [score]:
                _postpone(held_up, error)
    return Outcome()


def _deliver(client: Client, score: Score) -> None:
    column, sub = _column(client, score.link), score.member.sub

    def shown() -> Result | None:
        return client.result(column, sub) if score.link.context.may_read_grades else None

    result = shown()
    comment = _comment(score, result)
    if not (result and _agree(score, result) and comment == (result.comment or "").strip()):
        client.send(column, sub, score.value, comment, score.stamp)
        result = shown()
    problem, detail = "", ""
    if result and not _agree(score, result):
        problem, detail = Problem.OVERRIDDEN, "—" if result.value is None else f"{result.value:.4g} / 100"
    _unchanged(score).update(due_at=None, failures=0, problem=problem, problem_detail=detail)


def _column(client: Client, link: Link) -> str:
    if not link.column_url:
        if not link.context.columns_url:
            raise PlatformError(Problem.NO_SERVICE)
        link.column_url = client.column_of(link.context.columns_url, link.key)
        Link.objects.filter(pk=link.pk, column_url="").update(column_url=link.column_url)
    return link.column_url


def _comment(score: Score, result: Result | None) -> str:
    """A score replaces the whole comment, so what a teacher wrote there is sent back with it."""
    lines = (result.comment or "").split("\n") if result else []
    return "\n".join([*(line for line in lines if not line.startswith(NOTE_PREFIX)), score.note]).strip()


def _agree(score: Score, result: Result) -> bool:
    if score.value is None or result.value is None:
        return score.value is result.value
    return abs(score.value - result.value) < min(_ROUNDING, 0.5 / (result.out_of or 1))


def _postpone(score: Score, error: PlatformError) -> None:
    delay = timedelta(seconds=_DELAYS[min(score.failures, len(_DELAYS) - 1)])
    _unchanged(score).update(
        due_at=timezone.now() + delay,
        failures=score.failures + 1,
        problem=error.problem,
        problem_detail=error.detail,
        # Moodle compares with the moment that the last score reached it, not with that score's own stamp.
        stamp=next_stamp(score.stamp) if error.problem == Problem.TOO_EARLY else score.stamp,
    )


def _unchanged(score: Score) -> QuerySet[Score]:
    """Empty if a newer grade has taken its place, which then stays due."""
    return Score.objects.filter(pk=score.pk, stamp=score.stamp)
