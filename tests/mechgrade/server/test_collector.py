import gc
import weakref

from mechgrade.server.collector import clear_old_garbage


class Cycle:
    def __init__(self):
        self.itself = self


def test_old_garbage_is_cleared_once_enough_has_been_promoted():
    gc.disable()
    try:
        garbage = Cycle()
        alive = weakref.ref(garbage)
        gc.collect()
        del garbage
        clear_old_garbage()
        assert alive()
        for _ in range(4):
            gc.collect(1)
        assert alive()
        clear_old_garbage()
        assert not alive()
    finally:
        gc.enable()
