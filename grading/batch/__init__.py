"""Marks a folder or a zip of files, with no site and no database. docs/developer/batches.md explains the steps."""
