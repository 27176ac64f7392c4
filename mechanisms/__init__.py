"""The reference solver: linkages, flywheels, gears and cams, in SI units with angles in radians."""

# Stamped on every grading run. Raise it when a change alters any computed value.
SOLVER_VERSION = "1"
