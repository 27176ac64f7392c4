"""Serving, storage, installation and backups."""
