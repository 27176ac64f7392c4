"""Each named mistake of the design calculations, as a student would make it on paper.

The formulas are written here from the mistakes' descriptions and share no code with the marker's. Each takes
the student's numbers so far, in the units shown (mm, MPa, degrees), and gives the values that come out wrong.
A mistake that can be made in several ways has one entry for each.
"""

import math


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def tan(degrees):
    return math.tan(math.radians(degrees))


def inv(degrees):
    return tan(degrees) - math.radians(degrees)


def half_tooth(v, point):
    """In degrees, at the tip of an unshifted gear."""
    return math.degrees(math.pi * v["m"] / (4 * v[f"R_{point}"]) + inv(20) - inv(v[f"alpha_x{point}"]))


def tilt_direction(v, numerator, first, second):
    above = tan(v[numerator]) * sin(v["epsilon"])
    return math.degrees(math.atan2(above, tan(v[first]) + tan(v[second]) * cos(v["epsilon"])))


def height_squared(v):
    return 6 * v["k_L"] * v["k_B"] * v["Pz"] / v["sigma_allowed"]


SHIFTED_DRIVE = {
    "ratio_sign_dropped": [lambda v: {"Up_actual": v["z11"] * v["z13"] / (v["z10"] * v["z12"]) - 1}],
    "smaller_rim": [lambda v: {"planet_size": min(v["z11"], v["z12"]) + 2}],
    "relative_planet_speed": [
        lambda v: {"omega_11": v["omega_10"] - v["omega_H"] * (1 + v["z13"] / v["z12"])},
        lambda v: {"omega_11": v["omega_H"] * v["z13"] / v["z12"]},
    ],
    "diameter_for_radius": [
        lambda v: {f"r{i}": v["m"] * v[f"z{i}"] for i in (10, 11, 12, 13)},
        lambda v: {f"r{i}": v["m"] * v[f"z{i}"] for i in (6, 7)},
    ],
    "no_shift": [
        lambda v: {f"rf{i}": v[f"r{i}"] - 1.25 * v["m"] for i in (6, 7)},
        lambda v: {f"s{i}": math.pi * v["m"] / 2 for i in (6, 7)},
    ],
    "working_angle_for_undercut": [
        lambda v: {f"undercut{i}": v[f"z{i}"] / 2 * sin(v["alpha_w"]) ** 2 for i in (6, 7)}
    ],
    "height_from_pitch_circle": [
        lambda v: {f"ra{i}": v[f"r{i}"] + v["h"] for i in (6, 7)},
        lambda v: {f"ra{i}_zero": v[f"r{i}"] + 2.25 * v["m"] for i in (6, 7)},
    ],
    "no_involute_term": [
        lambda v: {f"sb{i}": v[f"s{i}"] * cos(20) for i in (6, 7)},
        lambda v: {f"sb{i}_zero": math.pi * v["m"] / 2 * cos(20) for i in (6, 7)},
    ],
}

REDUCER_DRIVE = {
    "no_losses": [
        lambda v: {
            "T2": v["T1"] * v["u1"],
            "T3": v["T1"] * v["u1"] * v["u2"],
            "T4": v["T1"] * v["u1"] * v["u2"] * v["u3"],
        }
    ],
    "speed_multiplied": [lambda v: {"n4_actual": v["n3_chain"] * v["z_driven"] / v["z_driving"]}],
    "wrong_pressure_angle": [
        lambda v: {"Fr_spur": v["Ft_spur"] * math.tan(20), "Fr_worm": v["Ft_wheel"] * math.tan(20)},
        lambda v: {"Fr_spur": v["Ft_spur"] * tan(1)},
    ],
    # The task's table gives 98 MPa for a one-way drive and 75 MPa for a reversing one.
    "other_duty": [lambda v: {"sigma_F_allowed": 0.543 * (98 if v["reversing"] else 75)}],
    "cosine_not_cubed": [lambda v: {"z_v": v["z_wheel"] / cos(v["gamma"])}],
    "length_by_span": [lambda v: {"L": v["Lt"] * v["a_t"]}],
}

CUTTER_ERROR = {
    "tooth_for_gap": [lambda v: {f"phi_x{point}": half_tooth(v, point) for point in "AB"}],
    "origin_at_centre": [lambda v: {f"y_{p}": v[f"Re_{p}"] * cos(v[f"phi_x{p}"]) for p in "AB"}],
    "diameter_for_radius": [lambda v: {"R_A": v["m"] * v["z_A"], "R_B": v["m"] * v["z"]}],
    "other_grade": [
        lambda v: {"f_allowed": v["f_allowed"] / 1.6},
        lambda v: {"f_allowed": v["f_allowed"] * 1.6},
    ],
}

TURNING_TOOL = {
    # The handbook's force falls with the speed to the power 0.15, for the steel of variant 2.
    "speed_per_second": [lambda v: {"Pz": v["Pz"] * 60**0.15}],
    "force_without_ten": [lambda v: {"Pz": v["Pz"] / 10}],
    "cube_root": [
        lambda v: {"H_min": height_squared(v) ** (1 / 3)},
        lambda v: {"H_min": 1000 * (height_squared(v) / 1e6) ** (1 / 3)},
    ],
    "height_and_width_swapped": [lambda v: {"W": v["H"] * v["B"] ** 2 / 6, "I": v["H"] * v["B"] ** 3 / 12}],
    "overhang_of_another_shank": [
        lambda v: {"L": v["k_L"] * v["H_min"]},
        # The lowest standard shank that would have done in variant 2.
        lambda v: {"L": v["k_L"] * 10},
    ],
    "polygon_angle": [lambda v: {"epsilon": 180 - 360 / v["N"]}],
    "clearances_swapped": [
        lambda v: {"beta": tilt_direction(v, "alpha_1", "alpha", "alpha_1")},
        lambda v: {"beta": tilt_direction(v, "alpha_1", "alpha_1", "alpha")},
    ],
}

MISTAKES = {
    "shifted-drive": SHIFTED_DRIVE,
    "reducer-drive": REDUCER_DRIVE,
    "cutter-error": CUTTER_ERROR,
    "turning-tool": TURNING_TOOL,
}
