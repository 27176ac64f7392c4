from grading.models.batches import Batch, BatchWork
from grading.models.errands import Errand
from grading.models.hand_marking import (
    Attachment,
    Comment,
    Criterion,
    CriterionMark,
    FinalMark,
    HandPart,
    SavedComment,
)
from grading.models.jobs import Job
from grading.models.review import Appeal, Override
from grading.models.runs import GradingRun, Recheck, Regrade, Report
from grading.models.submissions import Submission, Upload

__all__ = [
    "Appeal",
    "Attachment",
    "Batch",
    "BatchWork",
    "Comment",
    "Criterion",
    "CriterionMark",
    "Errand",
    "FinalMark",
    "GradingRun",
    "HandPart",
    "Job",
    "Override",
    "Recheck",
    "Regrade",
    "Report",
    "SavedComment",
    "Submission",
    "Upload",
]
