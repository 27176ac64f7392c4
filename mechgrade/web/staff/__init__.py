"""Pages that staff only read: submissions, variants and the queue."""
