"""Spreads work over all cores.

Each process goes through its own stretch of the items, because neighbours share a task, whose solving is then
cached. One that runs out takes from the end of the longest stretch. A process holds one item at a time, so memory
does not grow with their number, and if it dies, the item that killed it is known.
"""

import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

logger = logging.getLogger(__name__)

_job: Callable[[Any], Any]


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def spread(
    job: Callable[[Item], Result], items: Sequence[Item], cores: int
) -> Iterator[tuple[int, Result | None]]:
    """Each item's index and result, as they come. It is `None` where the job failed or its process died.

    `job` is pickled once for each process. With one core or one item, this process does the work.
    """
    count = min(cores, len(items))
    if count <= 1:
        yield from ((index, _attempt(job, item)) for index, item in enumerate(items))
        return
    stretches = [deque(range(len(items) * n // count, len(items) * (n + 1) // count)) for n in range(count)]
    processes = [_process(job) for _ in range(count)]
    running: dict[Future[Any], tuple[int, int]] = {}

    def start_next(n: int) -> None:
        if longest := max(stretches, key=len):
            index = stretches[n].popleft() if stretches[n] else longest.pop()
            running[processes[n].submit(_do, items[index])] = n, index

    try:
        for n in range(count):
            start_next(n)
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                n, index = running.pop(future)
                has_died = isinstance(future.exception(), BrokenProcessPool)
                if has_died:
                    processes[n].shutdown()
                    processes[n] = _process(job)
                start_next(n)
                yield index, None if has_died else future.result()
    finally:
        for process in processes:
            process.shutdown(cancel_futures=True)


def _process(job: Callable[[Any], Any]) -> ProcessPoolExecutor:
    # Windows can only spawn, so every system does, and what is tested is what runs there.
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _begin, (job,))


def _begin(job: Callable[[Any], Any]) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(item: Any) -> Any:
    return _attempt(_job, item)


def _attempt(job: Callable[[Item], Result], item: Item) -> Result | None:
    try:
        return job(item)
    except Exception:
        logger.exception("One item failed; the others go on.")
        return None
