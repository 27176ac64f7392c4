"""The dates and limits that hold for one student, with their extensions counted in."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.utils import timezone


def add_days(moment: datetime, days: int) -> datetime:
    """The same time on the local clock, `days` later, even if the clocks change in between."""
    return (moment.astimezone(timezone.get_default_timezone()) + timedelta(days=days)).astimezone(UTC)


@dataclass(frozen=True, kw_only=True)
class Terms:
    deadline: datetime | None = None
    # Whether an extension has put the deadline later than that of the student's group.
    is_extended: bool = False
    extended_to: datetime | None = None
    accepts_late: bool = True
    # Both in per cent of the score.
    penalty_per_day: int = 0
    penalty_cap: int = 100
    max_attempts: int | None = None
    counts_best: bool = True
    release_at: datetime | None = None

    def days_late(self, moment: datetime) -> int:
        """Days begun since the deadline. A deadline of 23:59 includes the whole of that minute."""
        moment = _minute(moment)
        if self.deadline is None or moment <= self.deadline:
            return 0
        days = max(1, (moment - self.deadline).days)
        while moment > add_days(self.deadline, days):
            days += 1
        return days

    def penalty(self, moment: datetime) -> int:
        return min(self.days_late(moment) * self.penalty_per_day, self.penalty_cap)

    @property
    def released_from(self) -> datetime | None:
        return self.release_at and max(self.release_at, self.extended_to or self.release_at)

    def is_released(self, moment: datetime | None = None) -> bool:
        """Answers stay hidden from a student whose extension is still running."""
        moment = moment or timezone.now()
        if self.release_at is None or moment < self.release_at:
            return False
        # A release set for the deadline itself leaves the deadline its whole minute.
        if self.release_at == self.deadline and not self.days_late(moment):
            return False
        return self.extended_to is None or _minute(moment) > self.extended_to

    def is_due(self, moment: datetime) -> bool:
        """Whether the work should be in by now. With no deadline, that is once the answers are out."""
        return bool(self.days_late(moment)) or self.is_released(moment)

    def is_open(self, moment: datetime | None = None) -> bool:
        """Whether work is taken. It is not once the student can see the answers."""
        moment = moment or timezone.now()
        return not self.is_released(moment) and (self.accepts_late or not self.days_late(moment))


def _minute(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(second=0, microsecond=0)
