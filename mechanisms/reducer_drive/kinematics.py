"""Power, speeds and torques along the drive."""


def required_power(force: float, speed: float, efficiency: float) -> float:
    return force * speed / efficiency


def drum_speed(belt_speed: float, diameter: float) -> float:
    return 2 * belt_speed / diameter


def motor_speed(synchronous: float, slip: float) -> float:
    """`slip` is in per cent."""
    return synchronous * (1 - slip / 100)


def next_torque(torque: float, ratio: float, efficiency: float) -> float:
    return torque * ratio * efficiency


def tangential_force(torque: float, diameter: float) -> float:
    return 2 * torque / diameter
