"""The reference solver: linkages, flywheels, gears and cams, in SI units with angles in radians.

It knows mechanics and nothing of coursework: no variants, tolerances or students. A mechanism is data. A
slider-crank, for one, is a `Crank` and one `RRP` group, and the same code solves any chain of such groups.
Points and vectors in the plane are complex numbers, so `0.3 + 0.1j` is 0.3 m to the right and 0.1 m up.
"""
