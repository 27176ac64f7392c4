"""The six-bar's own questions for the oral defence."""
