"""What staff do to a course. Each service is named by a verb, leaves an audit entry, and raises `UserError`."""
