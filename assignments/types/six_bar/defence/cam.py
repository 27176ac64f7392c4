"""Questions on a student's own cam, at angles that their tables do not have."""

import math
from collections.abc import Iterator
from random import Random

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.cam.motion import phases_of
from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.typesetting.units import UNITS
from assignments.worksheets.questions import CHANGES, Question, amount

# Shares of a phase. The tables are in sixths.
_SHARES = (0.1, 0.25, 0.4, 0.6, 0.75, 0.9)
_PHASES = {False: Text("віддалення", "the rise"), True: Text("наближення", "the return")}
_WHERE = Text(
    "Кулачок повернувся на {angle}° від початку фази {phase}. Який приблизно шлях відділяє штовхач від "
    "найнижчого положення? Покажіть це на діаграмі.",
    "The cam is {angle}° into {phase}. About how far along its path is the follower from its lowest place? Show "
    "it on the diagram.",
)
_SHORTER = Text(
    "Як і чому зміняться найбільші швидкість і прискорення штовхача на фазі {phase}, якщо кут цієї фази {change}, "
    "а хід, закон руху та швидкість кулачка залишити?",
    "How do the follower's greatest velocity and acceleration on {phase} change, and why, if that phase's angle "
    "{change} with the same lift, law and cam speed?",
)
_FACTORS = Text(
    "швидкість зросте вдвічі (s′ ∼ h/Φ), а прискорення — учетверо (s″ ∼ h/Φ²)",
    "the velocity doubles (s′ ∼ h/Φ), and the acceleration is four times as large (s″ ∼ h/Φ²)",
)


def cam_questions(problem: Problem, chance: Random) -> Iterator[Question]:
    task = cam_task_of(problem)
    if task is None:
        return
    phases = phases_of(task.motion)
    for phase in phases:
        angle = round(math.degrees(phase.angle) * chance.choice(_SHARES))
        travel = float(task.motion.at([phase.start + math.radians(angle)], "after").s[0])
        text = _WHERE.format(angle=angle, phase=_PHASES[phase.falls])
        yield Question("cam", "follower", text, amount(travel, UNITS["mm"]))
    phase = chance.choice(phases)
    text = _SHORTER.format(phase=_PHASES[phase.falls], change=CHANGES[0.5])
    yield Question("cam", "phase", text, _FACTORS)
