"""The summary table: the designed pair's values again, beside those of the same pair with no shift."""

from assignments.text import Text
from assignments.types.shifted_drive.data import SIZES
from assignments.types.shifted_drive.quality import contact_ratio
from assignments.worksheets.design import Design, of
from mechanisms import shifted_drive as drive
from mechanisms.gears import steps

_SUMMARY = "aw", "h", "rf6", "rf7", "ra6", "ra7", "s6", "s7", "sb6", "sb7", "sa6", "sa7", "eps_alpha"
_ZERO = "zero", Text("нул", "zero"), Text("нульове зачеплення", "with no shift")


def ask_comparison(design: Design) -> None:
    design.section("comparison", Text("Порівняльна таблиця", "The comparison table"), 10, SIZES)
    for key in _SUMMARY:
        design.restate(
            key, "summary", Text("зв", "sum"), Text("зведена таблиця", "summary"), repeats=key, weight=0.2
        )
    for gear in (6, 7):
        _ask_unshifted_root(design, gear)
    design.again(
        "h",
        *_ZERO,
        "[a] − [rf6_zero] − [rf7_zero] − [c]·[m]",
        lambda v: steps.tooth_height(v["a"], (v["rf6_zero"], v["rf7_zero"]), v["m"], v["rack"]),
    )
    design.find(
        key="s_zero",
        symbol=Text("s^{нул}", "s^{zero}"),
        unit="mm",
        name=Text("Ділильна товщина зуба, нульове зачеплення", "Pitch thickness, with no shift"),
        formula="[p]/2",
        rule=lambda v: v["p"] / 2,
    )
    for gear in (6, 7):
        _ask_unshifted_tooth(design, gear)
    design.again(
        "eps_alpha",
        *_ZERO,
        "(√([ra6_zero]² − [rb6]²) + √([ra7_zero]² − [rb7]²) − [a]·sin [alpha])/[pb]",
        lambda v: contact_ratio(v, ("ra6_zero", "ra7_zero"), "a", "alpha"),
        weight=2,
    )


def _ask_unshifted_root(design: Design, i: int) -> None:
    design.again(
        f"rf{i}",
        *_ZERO,
        f"[r{i}] − [m]·([ha] + [c])",
        lambda v: steps.root_radius(v[f"r{i}"], v["m"], 0, v["rack"]),
    )


def _ask_unshifted_tooth(design: Design, i: int) -> None:
    design.again(f"ra{i}", *_ZERO, f"[rf{i}_zero] + [h_zero]", lambda v: v[f"rf{i}_zero"] + v["h_zero"])
    design.again(
        f"sb{i}",
        *_ZERO,
        f"2·[rb{i}]·([s_zero]/(2·[r{i}]) + inv [alpha])",
        lambda v: drive.thickness_by_angle(v[f"rb{i}"], 0, v["s_zero"], v[f"r{i}"], v["rack"]),
    )
    design.again(
        f"alpha_a{i}",
        *_ZERO,
        f"arccos([rb{i}]/[ra{i}_zero])",
        of(steps.profile_angle, f"ra{i}_zero", f"rb{i}"),
        weight=0.5,
    )
    design.again(
        f"sa{i}",
        *_ZERO,
        f"2·[ra{i}_zero]·([s_zero]/(2·[r{i}]) + inv [alpha] − inv [alpha_a{i}_zero])",
        of(drive.thickness_by_angle, f"ra{i}_zero", f"alpha_a{i}_zero", "s_zero", f"r{i}", "rack"),
    )
