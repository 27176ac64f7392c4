"""Lets the packages above `grading` take part in the sweeper's round."""

from django.dispatch import Signal

# Sent at the end of each sweep. Several sweepers may send it at once.
swept = Signal()
