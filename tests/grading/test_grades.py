from dataclasses import replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from assignments.terms import Terms, add_days
from grading.grades import Attempt, cell_adjustment, grade, standing
from grading.marking.marks import CellMark, Marks

KYIV = ZoneInfo("Europe/Kyiv")
DEADLINE = datetime(2026, 10, 21, 23, 59, tzinfo=KYIV)
TERMS = Terms(deadline=DEADLINE, penalty_per_day=10, penalty_cap=50, max_attempts=3)


def attempt(raw=80.0, number=1, at=DEADLINE, **fields):
    return Attempt(submission_id=number, number=number, submitted_at=at, raw=raw, **fields)


def test_seven_days_keep_the_local_time_when_the_clocks_go_back():
    assert add_days(DEADLINE, 7) == datetime(2026, 10, 28, 23, 59, tzinfo=KYIV)


@pytest.mark.parametrize(
    ("moment", "days", "final"),
    [
        ((21, 23, 59, 59), 0, 80),
        ((22, 0, 0, 0), 1, 72),
        ((25, 23, 59, 0), 4, 48),
        ((26, 0, 0, 0), 5, 40),
        ((31, 12, 0, 0), 10, 40),
    ],
)
def test_each_local_day_begun_costs_its_penalty_up_to_the_cap(moment, days, final):
    result = grade(attempt(at=datetime(2026, 10, *moment, tzinfo=KYIV)), TERMS)
    assert (result.days_late, result.final) == (days, final)


def test_a_cell_override_is_penalised_and_a_final_score_is_not():
    late = DEADLINE + timedelta(hours=1)
    assert grade(attempt(at=late, adjustment=10), TERMS).final == 81
    assert grade(attempt(at=late, override=0.0), TERMS).final == 0
    assert grade(attempt(at=late, override=75), TERMS).final == 75


def test_best_or_last_goes_by_attempt_number_and_final_score():
    attempts = [attempt(60, 3), attempt(90, 2, DEADLINE + timedelta(days=3)), attempt(70, 1)]
    assert standing(attempts, TERMS).counted.attempt.number == 1
    assert standing(attempts, replace(TERMS, counts_best=False)).counted.attempt.number == 3
    assert standing(attempts[:1], TERMS, being_marked=1).attempts_left == 1


def test_a_cell_override_replaces_the_credit_of_the_verdict():
    cells = {verdict: CellMark(verdict, points=10) for verdict in ("correct", "carried", "wrong")}
    percents = {"correct": 50, "carried": 100, "wrong": 100, "no longer asked": 100}
    assert cell_adjustment(Marks(0, (), cells), 0.8, percents) == pytest.approx(-5 + 2 + 10)


def test_release_closes_the_work_but_waits_for_an_extension():
    after = DEADLINE + timedelta(days=1)
    released = replace(TERMS, release_at=DEADLINE)
    assert (released.is_released(after), released.is_open(after)) == (True, False)
    extended = replace(released, extended_to=add_days(DEADLINE, 7))
    assert (extended.is_released(after), extended.is_open(after)) == (False, True)


def test_a_release_set_for_the_deadline_leaves_it_its_whole_minute():
    terms = replace(TERMS, release_at=DEADLINE)
    last, next_minute = (DEADLINE + timedelta(seconds=seconds) for seconds in (59, 60))
    assert (terms.is_open(last), terms.is_released(last)) == (True, False)
    assert (terms.is_open(next_minute), terms.is_released(next_minute)) == (False, True)
