"""Types written as plain functions may be put here; see `assignments.worksheets.module_type`."""
