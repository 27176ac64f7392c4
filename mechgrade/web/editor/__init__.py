"""The pages on which a course's tasks are edited."""
