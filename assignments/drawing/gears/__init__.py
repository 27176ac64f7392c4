"""Gears in mesh, and the symbols of a drive's kinematic scheme."""
