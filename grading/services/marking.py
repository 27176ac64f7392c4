"""Marks a stored submission, and stamps the result."""

import hashlib
from functools import cache
from pathlib import Path

import mechanisms
from assignments import catalogue, types, typesetting, worksheets
from grading import marking
from grading.models import GradingRun, Submission


@cache
def solver_version() -> str:
    """A digest of the code that decides a verdict, so that nobody has to remember to raise a number."""
    digest = hashlib.sha256()
    for package in (mechanisms, catalogue, types, typesetting, worksheets, marking):
        for path in sorted(Path(package.__path__[0]).rglob("*")):
            if path.suffix in (".py", ".json"):
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def new_run(submission: Submission) -> GradingRun:
    """Not yet saved. It uses the variant and the policy that are in force now."""
    allocation = submission.allocation
    policy = marking.Policy.model_validate(allocation.assignment.policy)
    marks = marking.mark(worksheets.worksheet_for(allocation.problem), submission.upload.answers, policy)
    return GradingRun(
        submission=submission,
        variant=allocation.variant,
        personal=allocation.personal,
        solver_version=solver_version(),
        policy_json=policy.model_dump(mode="json"),
        score=marks.score,
        marks_json=marks.to_json(),
    )
