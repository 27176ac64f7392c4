"""Everything that changes a submission or its result. Bad input raises `UserError`."""
