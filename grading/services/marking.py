"""Marks a stored submission, and stamps the result."""

from assignments.code_digest import code_digest
from grading import marking
from grading.acceptance import faults_of
from grading.models import GradingRun, Submission
from grading.services.worksheets import worksheet_of


def solver_version() -> str:
    """Changes with any code that may decide a verdict. `rechecking` finds out whether one did change."""
    return code_digest()


def new_run(submission: Submission) -> GradingRun:
    """Not yet saved. It uses the variant and the policy that are in force now."""
    allocation = submission.allocation
    policy = marking.Policy.model_validate(allocation.assignment.policy)
    marks = marking.mark(worksheet_of(allocation), submission.upload.answers, policy)
    return GradingRun(
        submission=submission,
        variant=allocation.variant,
        personal=allocation.personal,
        solver_version=solver_version(),
        policy_json=policy.model_dump(mode="json"),
        score=marks.score,
        marks_json=marks.to_json(),
        faults=faults_of(marks),
    )
