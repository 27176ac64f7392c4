import gc
import tracemalloc

from grading.reading import read
from tests.variants import worksheet


def test_long_rows_are_not_kept_after_reading():
    def file(rows):
        lines = (";".join([*[f"{row}{'ґ' * 150}"] * 100, "7"]) for row in range(rows))
        return "\n".join(["W;1", *lines]).encode("utf-8-sig")

    sheet = worksheet("1-1")
    read(file(1), sheet)
    tracemalloc.start()
    try:
        assert "W" in read(file(40), sheet).answers
        gc.collect()
        kept = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    # The rows' text is 1.2 MB. Caches of single cells, which are short, may keep a little.
    assert kept < 300_000
