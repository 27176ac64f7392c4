"""The assignment types."""
