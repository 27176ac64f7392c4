from grading.models.jobs import Job
from grading.models.review import Appeal, Override
from grading.models.runs import GradingRun, Regrade, Report
from grading.models.submissions import Submission, Upload

__all__ = ["Appeal", "GradingRun", "Job", "Override", "Regrade", "Report", "Submission", "Upload"]
