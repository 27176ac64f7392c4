"""The ratios of stages on fixed axles and of the whole drive, and the output's speed."""

import math

from assignments.text import Text
from assignments.types.six_bar.scheme.gear_stages import Mesh
from assignments.types.six_bar.scheme.gears import DesignedPair, Drive
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import ToleranceRow, Values

RATIO = ToleranceRow("gear_ratio", Text("Передаточне відношення", "Gear ratio"), 0.005)

_MESH_RATIO = Text("Передаточне відношення коліс {pinion} і {wheel}", "Ratio of gears {pinion} and {wheel}")


def ratio_index(*names: str) -> str:
    """
    >>> ratio_index("1", "H"), ratio_index("10", "11")
    ('1H', '10-11')
    """
    are_short = all(len(name.rstrip("′")) == 1 for name in names)
    return ("" if are_short else "-").join(names)


def mesh_teeth_keys(mesh: Mesh) -> tuple[str, str]:
    return ("z_1", "z_2") if isinstance(mesh, DesignedPair) else (mesh.key("z_driver"), mesh.key("z_driven"))


def add_mesh(builder: WorksheetBuilder, mesh: Mesh) -> None:
    """The designed pair's ratio is only on offer, and courses write it with or without its sign."""
    is_designed = isinstance(mesh, DesignedPair)
    pinion, wheel = mesh_teeth_keys(mesh)
    if not is_designed:
        builder.known(pinion, mesh.symbol("pinion"), "", float(mesh.teeth["pinion"]))
        builder.known(wheel, mesh.symbol("wheel"), "", float(mesh.teeth["wheel"]))
    index = ratio_index(mesh.names["pinion"], mesh.names["wheel"])
    sign = 1 if mesh.internal else -1
    row = builder.row(
        key=mesh.ratio_key,
        symbol=f"u_{{{index}}}",
        unit="",
        name=_MESH_RATIO.format(**mesh.names),
        spellings=(f"i_{index}",),
        formula=f"[{wheel}]/[{pinion}]" if mesh.internal else f"−[{wheel}]/[{pinion}]",
        rule=lambda v: sign * v[wheel] / v[pinion],
        tolerance=RATIO,
        sign="magnitude" if is_designed else "fixed",
    )
    (builder.offer if is_designed else builder.ask)(row)


def add_whole_drive(builder: WorksheetBuilder, drive: Drive) -> None:
    keys = [stage.ratio_key for stage in drive.in_series]
    if len(keys) > 1:
        total = builder.row(
            key="u_total",
            symbol=Text("u_{заг}", "u_{total}"),
            unit="",
            name=Text("Загальне передаточне відношення", "Overall ratio"),
            spellings=("i_заг", "u_общ", "i_общ", "общее передаточное отношение", "total ratio"),
            formula="·".join(f"[{key}]" for key in keys),
            rule=lambda v: math.prod(v[key] for key in keys),
            tolerance=RATIO,
        )
        (builder.ask if len(drive.stages) > 1 else builder.offer)(total)
    if drive.speed is not None:
        builder.known("n_input", Text("n_{вх}", "n_{in}"), "rpm", drive.speed)
        _add_output_speed(builder, drive, "u_total" if len(keys) > 1 else keys[0])


def _add_output_speed(builder: WorksheetBuilder, drive: Drive, ratio: str) -> None:
    formula = f"[n_input]/[{ratio}]"
    if drive.ring_speed is not None:
        builder.known("n_ring", f"n_{{{drive.stages[0].names['ring']}}}", "rpm", drive.ring_speed)
        formula = f"[n_ring] + ([n_input] − [n_ring])/[{ratio}]"

    def speed(v: Values) -> float:
        # Seen from its ring, a differential is the same train with that ring fixed.
        ring = 0 if drive.ring_speed is None else v["n_ring"]
        return float(ring + (v["n_input"] - ring) / v[ratio])

    builder.find(
        key="n_output",
        symbol=Text("n_{вих}", "n_{out}"),
        unit="rpm",
        name=Text("Частота обертання вихідного вала", "Speed of the output shaft"),
        spellings=("n_вых", "частота вращения выходного вала", "output speed"),
        formula=formula,
        rule=speed,
        tolerance=RATIO,
    )
