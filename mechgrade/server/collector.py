"""When a serving process looks for reference cycles, and gives memory back."""

import ctypes
import gc
import sys
import threading
import time

# Collections of the middle generation, each of which moves about a megabyte of garbage into the oldest.
_PROMOTIONS = 4


def collect_seldom() -> None:
    """A request makes thousands of short-lived objects, and the default searches for cycles after every 700."""
    gc.set_threshold(20_000)


def keep_memory_flat() -> None:
    """Python leaves old garbage until it is a quarter of all objects, which beside our caches is some 20 MB."""

    def watch() -> None:
        while True:
            time.sleep(2)
            clear_old_garbage()

    threading.Thread(target=watch, name="collector", daemon=True).start()


def clear_old_garbage() -> None:
    if gc.get_count()[2] < _PROMOTIONS:
        return
    gc.collect()
    # glibc keeps what each thread has freed, unless it is asked for it.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
