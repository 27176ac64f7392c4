"""The forms of the course's pages."""
