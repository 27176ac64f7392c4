"""The way of an upload: bytes to cells, cells to verdicts, verdicts to a report."""
