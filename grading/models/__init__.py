from grading.models.jobs import Job
from grading.models.review import Appeal, Override
from grading.models.runs import GradingRun, Recheck, Regrade, Report
from grading.models.submissions import Submission, Upload

__all__ = ["Appeal", "GradingRun", "Job", "Override", "Recheck", "Regrade", "Report", "Submission", "Upload"]
