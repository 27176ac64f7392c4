"""Loads what `grading.grades` needs, in the same few queries for one student or for thousands."""

from collections import defaultdict
from dataclasses import replace

from django.db.models import QuerySet
from django.utils import timezone

from assignments.models import Allocation, Assignment, Extension
from assignments.terms import Terms
from grading.acceptance import Faults, acceptance, faults_of
from grading.grades import Attempt, PartScore, Standing, cell_adjustment, part_score, standing
from grading.models import Criterion, CriterionMark, FinalMark, GradingRun, Override, Regrade, Submission


def standings(allocations: QuerySet[Allocation], regrade: Regrade | None = None) -> dict[int, Standing]:
    """By allocation id. With a `regrade`, as they would be if it were applied."""
    chosen = allocations.order_by().values("pk")
    extensions = defaultdict(list)
    for extension in Extension.objects.filter(allocation__in=chosen):
        extensions[extension.allocation_id].append(extension)
    assignments = Assignment.objects.filter(pk__in=allocations.order_by().values("assignment"))
    by_id = {assignment.pk: assignment for assignment in assignments}
    rows = list(allocations.values_list("pk", "assignment", "enrolment__group"))
    set_in = {pk: by_id[assignment_id] for pk, assignment_id, _ in rows}
    terms = {pk: set_in[pk].terms(extensions[pk], group_id) for pk, _, group_id in rows}
    key_results = {pk: assignment.key_results for pk, assignment in set_in.items()}
    found = _standings(terms, key_results, Submission.objects.filter(allocation__in=chosen), regrade)
    return _with_hand_marks(found, set_in, allocations)


def standing_of(allocation: Allocation) -> Standing:
    pk, key_results = allocation.pk, allocation.assignment.key_results
    found = _standings({pk: allocation.terms}, {pk: key_results}, allocation.submissions.all(), None)
    return _with_hand_marks(found, {pk: allocation.assignment}, Allocation.objects.filter(pk=pk))[pk]


def _with_hand_marks(
    found: dict[int, Standing], set_in: dict[int, Assignment], allocations: QuerySet[Allocation]
) -> dict[int, Standing]:
    chosen, now = allocations.order_by().values("pk"), timezone.now()
    final_marks = dict(FinalMark.objects.filter(allocation__in=chosen).values_list("allocation", "value"))
    # By assignment, and then by a part's id and weight: the points of its criteria.
    rubrics: dict[int, dict[tuple[int, int], dict[int, int]]] = defaultdict(lambda: defaultdict(dict))
    criteria = Criterion.objects.filter(part__assignment__in=set(set_in.values())).order_by("part")
    for pk, points, part, weight, assignment in criteria.values_list(
        "pk", "points", "part", "part__weight", "part__assignment"
    ):
        rubrics[assignment][part, weight][pk] = points
    given: dict[int, dict[int, float]] = defaultdict(dict)
    if rubrics:
        marks = CriterionMark.objects.filter(allocation__in=chosen)
        for pk, criterion, earned in marks.values_list("allocation", "criterion", "points"):
            given[pk][criterion] = earned
    return {
        pk: replace(
            own,
            parts=tuple(
                PartScore(part, weight, part_score(possible, given[pk]))
                for (part, weight), possible in rubrics[set_in[pk].pk].items()
            ),
            final_mark=final_marks.get(pk),
            has_key_results=bool(set_in[pk].key_results),
            is_due=own.terms.is_due(now),
        )
        for pk, own in found.items()
    }


def _standings(
    terms: dict[int, Terms],
    key_results: dict[int, list[str]],
    submissions: QuerySet[Submission],
    regrade: Regrade | None,
) -> dict[int, Standing]:
    overrides: dict[int, dict[str, float]] = defaultdict(dict)
    in_force = Override.objects.filter(submission__in=submissions, revoked_at=None)
    for submission_id, cell, value in in_force.values_list("submission", "cell", "value"):
        overrides[submission_id][cell] = value
    # Only a submission with an overridden cell needs its marks loaded.
    runs: list[GradingRun] = []
    if any(cell for cells in overrides.values() for cell in cells):
        detailed = submissions.filter(pk__in=in_force.exclude(cell="").values("submission"))
        runs += GradingRun.objects.filter(pk__in=detailed.values("run"))
        runs += regrade.runs.filter(submission__in=detailed) if regrade else []
    adjustments = {
        run.submission_id: cell_adjustment(run.marks, run.policy.carried_credit, overrides[run.submission_id])
        for run in runs
    }
    regraded = dict(regrade.runs.values_list("submission", "score")) if regrade else {}
    with_key_results = submissions.exclude(allocation__assignment__key_results=[])
    faults = _faults(with_key_results, regrade) if any(key_results.values()) else {}

    attempts = defaultdict(list)
    being_marked: dict[int, int] = defaultdict(int)
    rows = submissions.exclude(state=Submission.State.FAILED).values_list(
        "pk", "allocation", "number", "submitted_at", "run__score"
    )
    for pk, allocation_id, number, submitted_at, score in rows:
        if score is None:
            being_marked[allocation_id] += 1
            continue
        attempts[allocation_id].append(
            Attempt(
                submission_id=pk,
                number=number,
                submitted_at=submitted_at,
                raw=regraded.get(pk, score),
                adjustment=adjustments.get(pk, 0.0),
                override=overrides[pk].get(""),
                acceptance=acceptance(key_results.get(allocation_id, ()), faults.get(pk, {}), overrides[pk]),
            )
        )
    return {pk: standing(attempts[pk], own, being_marked[pk]) for pk, own in terms.items()}


def _faults(submissions: QuerySet[Submission], regrade: Regrade | None) -> dict[int, Faults]:
    """By submission id."""
    sources = [GradingRun.objects.filter(pk__in=submissions.values("run"))]
    if regrade:
        sources.append(regrade.runs.filter(submission__in=submissions))
    found: dict[int, Faults] = {}
    for runs in sources:
        stored = dict(runs.values_list("submission", "faults"))
        found |= {pk: faults for pk, faults in stored.items() if faults is not None}
        if None in stored.values():
            older = runs.filter(faults=None).iterator(chunk_size=100)
            found |= {run.submission_id: faults_of(run.marks) for run in older}
    return found
