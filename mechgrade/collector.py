"""How often a serving process looks for reference cycles."""

import gc


def collect_seldom() -> None:
    """A request makes thousands of short-lived objects, and the default searches for cycles after every 700."""
    gc.set_threshold(20_000)
