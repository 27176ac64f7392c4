"""Figures of any linkage that the solver accepts, drawn from its groups and never from a task number."""
