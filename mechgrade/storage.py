"""The public name of the default storage, which an installation may have put in `MECHGRADE_STORAGE`."""

from mechgrade.server.storage import DurableStorage

__all__ = ["DurableStorage"]
