"""Which files may be attached to a part that is marked by hand, and how their pages are shown."""
