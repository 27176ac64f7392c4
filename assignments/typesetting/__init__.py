"""Units, notation and printing: how values and symbols are shown."""
