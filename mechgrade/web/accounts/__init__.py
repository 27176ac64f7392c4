"""Signing in, and setting a password."""
