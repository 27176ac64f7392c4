"""The reference solver: linkages, flywheels, gears and cams, in SI units with angles in radians."""
