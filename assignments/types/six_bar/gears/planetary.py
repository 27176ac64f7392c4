"""The rows of a planetary stage: its teeth, ratio, number of planets and pitch radii."""

from assignments.text import Text
from assignments.types.six_bar.gears.ratios import RATIO, ratio_index
from assignments.types.six_bar.gears.teeth import add_teeth, teeth_in, train_in
from assignments.types.six_bar.gears.train_words import (
    assembly_number,
    neighbour_condition,
    of_stage,
    role_words,
)
from assignments.types.six_bar.scheme.gear_stages import Planetary, train_ratio
from assignments.types.six_bar.scheme.gears import Drive
from assignments.worksheets.builder import WorksheetBuilder, of
from mechanisms.gears import steps

_RATIO_SPELLINGS = (
    "i_пл",
    "передаточне відношення",
    "передавальне відношення",
    "передатне відношення",
    "передаточное отношение",
    "передаточное отношение планетарного редуктора",
    "planetary ratio",
)
_PLANETS_SPELLINGS = (
    "число сателітів",
    "кількість сателітів",
    "число сателлитов",
    "количество сателлитов",
    "number of planets",
)


def add_planetary(builder: WorksheetBuilder, drive: Drive, stage: Planetary) -> None:
    # Words such as "the sun's radius" name a row only while there is one train.
    is_alone = len(drive.trains) == 1
    add_teeth(builder, stage)
    _add_ratio(builder, stage, is_alone)
    if stage.planets is None:
        _add_planets(builder, stage, is_alone)
    if stage.module != drive.module:
        builder.known(module_key(drive, stage), module_symbol(drive, stage), "mm", stage.module)
    for role in stage.teeth:
        _add_pitch_radius(builder, stage, role, module_key(drive, stage), is_alone)


def module_key(drive: Drive, stage: Planetary) -> str:
    return "gear_module" if stage.module == drive.module else stage.key("train_module")


def module_symbol(drive: Drive, stage: Planetary) -> str:
    return "m" if stage.module == drive.module else f"m_{{{stage.names['carrier']}}}"


def ratio_formula(stage: Planetary) -> str:
    sun, planet, rim, ring = (
        f"[{stage.key(f'z_{role}')}]" for role in ("sun", "planet", "planet_ring", "ring")
    )
    if stage.type == "simple":
        formula = f"1 + {ring}/{sun}"
    else:
        formula = f"1 {'+' if stage.type == 'AJ' else '−'} {planet}·{ring}/({sun}·{rim})"
    return f"1/({formula})" if stage.carrier_drives else formula


def _add_ratio(builder: WorksheetBuilder, stage: Planetary, is_alone: bool) -> None:
    ends = stage.names["sun"], stage.names["carrier"]
    index = ratio_index(*reversed(ends)) if stage.carrier_drives else ratio_index(*ends)
    builder.find(
        key=stage.ratio_key,
        unit="",
        name=of_stage(
            stage, Text("Передаточне відношення планетарного редуктора", "Ratio of the planetary train")
        ),
        symbol=Text("u_{пл}", "u_{pl}") if is_alone else f"u_{{{index}}}",
        spellings=(f"u_{index}", f"i_{index}", *(_RATIO_SPELLINGS if is_alone else ())),
        rule=lambda v: train_ratio(stage.type, stage.carrier_drives, teeth_in(stage, v)),
        tolerance=RATIO,
        formula=ratio_formula(stage),
    )


def _add_planets(builder: WorksheetBuilder, stage: Planetary, is_alone: bool) -> None:
    builder.find(
        key=stage.key("planets"),
        unit="",
        name=of_stage(stage, Text("Найбільше число сателітів", "Largest number of planets")),
        symbol="k" if is_alone else f"k_{{{stage.number}}}",
        kind="count",
        spellings=_PLANETS_SPELLINGS if is_alone else (),
        rule=lambda v: float(train_in(stage, v).most_planets),
        formula=Text(
            "найбільше, за якого {room}, а {whole} ціле", "the largest with {room} and {whole} whole"
        ).format(room=neighbour_condition(stage), whole=assembly_number(stage)),
    )


def _add_pitch_radius(
    builder: WorksheetBuilder, stage: Planetary, role: str, module: str, is_alone: bool
) -> None:
    index, uk, en, ru = role_words(stage, role)
    in_words = (
        f"радіус {uk}",
        f"радиус {ru}",
        f"делительный радиус {ru}",
        f"{en} radius",
        f"{en} pitch radius",
    )
    teeth = stage.key(f"z_{role}")
    builder.find(
        key=stage.key(f"r_{role}"),
        unit="mm",
        name=of_stage(stage, Text(f"Ділильний радіус {uk}", f"Pitch radius of the {en}")),
        symbol=f"r_{{{stage.names[role]}}}" if stage.by_name else Text.same("r_{{{x}}}").format(x=index),
        spellings=in_words if is_alone else (),
        rule=of(steps.pitch_radius, module, teeth),
        scale=stage.module,
        formula=f"[{module}]·[{teeth}]/2",
    )
