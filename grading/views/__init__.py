"""Pages. They stay thin: what changes data is in `grading.services`."""
