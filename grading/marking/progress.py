"""What changed between two attempts."""

from dataclasses import dataclass

from grading.marking.marks import Marks


@dataclass(frozen=True)
class Progress:
    fixed: tuple[str, ...]
    broken: tuple[str, ...]
    score_change: float


def compare(earlier: Marks, later: Marks) -> Progress:
    """Cells that became correct, and cells that stopped being so."""
    shared = [key for key in later.cells if key in earlier.cells]
    was, now = ({key for key in shared if m.cells[key].verdict == "correct"} for m in (earlier, later))
    return Progress(
        fixed=tuple(key for key in shared if key in now and key not in was),
        broken=tuple(key for key in shared if key in was and key not in now),
        score_change=round(later.score - earlier.score, 2),
    )
