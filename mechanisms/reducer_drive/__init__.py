"""A conveyor's drive of a spur stage, a worm stage and a roller chain, by Chernavsky's method.

Each function is one step, so that it can start from anyone's numbers. All are in SI: the handbook's constants,
which are for millimetres and megapascals, are converted inside.

>>> round(required_power(force=8000, speed=0.3, efficiency=0.96 * 0.8 * 0.92))
3397
"""

from mechanisms.reducer_drive import chain, shafts, spur, worm
from mechanisms.reducer_drive.kinematics import drum_speed, motor_speed, next_torque, required_power

__all__ = ["chain", "drum_speed", "motor_speed", "next_torque", "required_power", "shafts", "spur", "worm"]
