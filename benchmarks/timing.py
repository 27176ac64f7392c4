"""Times several pieces of work in turns, so that a busy spell slows them alike."""

import statistics
import time
from collections.abc import Callable, Mapping


def median_cpu_seconds(
    works: Mapping[str, Callable[[], object]], rounds: int, calls: int = 1
) -> dict[str, float]:
    """The time of one call. One round is run first and not counted, so the figures are warm."""
    spent: dict[str, list[float]] = {name: [] for name in works}
    # Each result lives until the next, as a caller's would. Dropped at once, its memory goes back to the
    # system, and the page faults of getting it again are what is measured.
    results = {}
    for _ in range(rounds + 1):
        for name, work in works.items():
            start = time.thread_time()
            for _ in range(calls):
                results[name] = work()
            spent[name].append((time.thread_time() - start) / calls)
    return {name: statistics.median(times[1:]) for name, times in spent.items()}
