"""Marking by hand: parts and their rubrics, attachments, comments, final marks and the grade sheet."""
