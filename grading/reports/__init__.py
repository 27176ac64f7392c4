"""Verdicts to something a student can keep."""

from grading.reports.feedback import ReportHeader, feedback_pdf

__all__ = ["ReportHeader", "feedback_pdf"]
