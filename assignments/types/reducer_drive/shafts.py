"""The first sizes of the shafts, and the hubs, rims and discs of the two wheels."""

from assignments.text import Text
from assignments.types.reducer_drive.common import COMPUTED, MM, MPA, ask_size, standard, times, within
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.design.inputs import POSITIVE, WORD
from assignments.worksheets.model import Values
from mechanisms.reducer_drive import shafts
from mechanisms.tables import Series

# Three times a chamfer of 2 mm.
_STEP = 6 * MM
_THINNEST_RIM = 8 * MM
_BEARING_BORES = Series(bore * MM for bore in (10, 12, 15, 17, *range(20, 205, 5)))


def ask_shafts(design: Design) -> None:
    design.section("shafts", Text("Вали й колеса", "Shafts and wheels"), 9, COMPUTED)
    _ask_least_diameters(design)
    _ask_diameters(design)
    _ask_spur_wheel(design)
    _ask_worm_wheel(design)


def _ask_least_diameters(design: Design) -> None:
    lowest, highest = design.bounds("customary", 2)[1]
    design.choose(
        key="tau",
        symbol="[τ]",
        unit="MPa",
        name=Text("Допустиме напруження кручення", "Allowed shear stress"),
        options=lambda _: [lowest * MPA, highest * MPA],
        meets=[within("tau", lowest, highest, MPA)],
        weight=0.25,
    )
    for i, torque in ((1, "T1_spur"), (3, "T3_actual")):
        design.find(
            key=f"end{i}_min",
            symbol=Text(f"d_{{в{i}.min}}", f"d_{{e{i}.min}}"),
            unit="mm",
            name=Text(f"Найменший діаметр кінця вала {i}", f"Least diameter of the end of shaft {i}"),
            formula=f"∛(16000·[{torque}]/(π·[tau]))",
            rule=of(shafts.least_diameter, torque, "tau"),
            weight=2,
        )
    design.find(
        key="end2_min",
        symbol=Text("d_{в2.min}", "d_{e2.min}"),
        unit="mm",
        name=Text("Найменший діаметр кінця вала 2", "Least diameter of the end of shaft 2"),
        formula="7·∛([T2_actual])",
        rule=of(shafts.least_wheel_seat, "T2_actual"),
        weight=2,
    )


def _ask_bearing_seat(design: Design) -> None:
    smallest_listed = min(bore * MM for _, bore, _ in design.rows("bearings", WORD + POSITIVE * 2))

    def bearing_seats(v: Values) -> list[float]:
        return _BEARING_BORES.at_least(max(v["end2"] + _STEP, smallest_listed))[:1]

    design.choose(
        key="seat2",
        symbol=Text("d_{п2}", "d_{b2}"),
        unit="mm",
        name=Text("Діаметр вала 2 під підшипники", "Diameter of shaft 2 at its bearings"),
        options=bearing_seats,
        meets=[
            demand(
                "bearing_bore",
                Text("від 20 мм кратний 5", "from 20 mm up, a multiple of 5"),
                lambda v: v["seat2"] in _BEARING_BORES,
            ),
            demand(
                "least_diameter", "[seat2] ≥ [end2] + 6", lambda v: v["seat2"] >= v["end2"] + _STEP - 1e-9
            ),
        ],
    )


def _ask_diameters(design: Design) -> None:
    series = design.series("shaft_diameters", "mm")

    def ask(key: str, symbol: Text, name: Text, least: str, step: float = 0.0) -> None:
        floor = demand(
            "least_diameter",
            f"[{key}] ≥ [{least}]" + " + 6" * bool(step),
            lambda v: v[key] >= v[least] + step - 1e-9,
        )

        def options(v: Values) -> list[float]:
            return series.at_least(v[least] + step)[:3]

        design.choose(
            key=key,
            symbol=symbol,
            unit="mm",
            name=name,
            options=options,
            meets=[standard(key, series), floor],
            weight=0.5,
        )

    for i in (1, 2, 3):
        ask(
            f"end{i}",
            Text(f"d_{{в{i}}}", f"d_{{e{i}}}"),
            Text(f"Діаметр кінця вала {i}", f"Diameter of the end of shaft {i}"),
            f"end{i}_min",
        )
    _ask_bearing_seat(design)
    ask(
        "shoulder2",
        Text("d_{б2}", "d_{s2}"),
        Text("Діаметр буртика вала 2", "Diameter of the shoulder of shaft 2"),
        "seat2",
        _STEP,
    )
    ask(
        "seat3",
        Text("d_{к3}", "d_{g3}"),
        Text("Діаметр вала 3 під колесо", "Diameter of shaft 3 at its wheel"),
        "end3",
        _STEP,
    )


def _ask_spur_wheel(design: Design) -> None:
    def rim(v: Values) -> tuple[float, float]:
        return max(2.5 * v["m_spur"], _THINNEST_RIM), max(4 * v["m_spur"], _THINNEST_RIM)

    ask_size(
        design,
        "spur_hub",
        Text("d_{м2}", "d_{h2}"),
        Text("Діаметр маточини циліндричного колеса", "Hub diameter of the spur wheel"),
        "1.6·[end2]",
        times("end2", 1.6),
    )
    ask_size(
        design,
        "spur_hub_length",
        Text("l_{м2}", "l_{h2}"),
        Text("Довжина маточини циліндричного колеса", "Hub length of the spur wheel"),
        "(1.2…1.5)·[end2]",
        times("end2", 1.2, 1.5),
    )
    ask_size(
        design,
        "spur_rim",
        Text("δ_{о2}", "δ_{r2}"),
        Text("Товщина обода циліндричного колеса", "Rim thickness of the spur wheel"),
        "(2.5…4)·[m_spur] ≥ 8",
        rim,
    )
    ask_size(
        design,
        "spur_disc",
        Text("c_{д2}", "c_{d2}"),
        Text("Товщина диска циліндричного колеса", "Disc thickness of the spur wheel"),
        "0.3·[b2]",
        times("b2", 0.3),
    )


def _ask_worm_wheel(design: Design) -> None:
    ask_size(
        design,
        "wheel_hub",
        Text("d_{м3}", "d_{h3}"),
        Text("Діаметр маточини черв’ячного колеса", "Hub diameter of the worm wheel"),
        "(1.6…1.8)·[seat3]",
        times("seat3", 1.6, 1.8),
    )
    ask_size(
        design,
        "wheel_hub_length",
        Text("l_{м3}", "l_{h3}"),
        Text("Довжина маточини черв’ячного колеса", "Hub length of the worm wheel"),
        "(1.2…1.8)·[seat3]",
        times("seat3", 1.2, 1.8),
    )
    ask_size(
        design,
        "wheel_rim",
        Text("δ_{о3}", "δ_{r3}"),
        Text("Товщина обода черв’ячного колеса", "Rim thickness of the worm wheel"),
        "2·[m_worm]",
        times("m_worm", 2),
    )
    ask_size(
        design,
        "wheel_disc",
        Text("c_{д3}", "c_{d3}"),
        Text("Товщина диска черв’ячного колеса", "Disc thickness of the worm wheel"),
        "0.25·[b_wheel]",
        times("b_wheel", 0.25),
    )
    ask_size(
        design,
        "screw",
        Text("d_{гв}", "d_{scr}"),
        Text("Діаметр гвинта", "Diameter of the screw"),
        "(1.2…1.4)·[m_worm]",
        times("m_worm", 1.2, 1.4),
    )
    ask_size(
        design,
        "screw_length",
        Text("l_{гв}", "l_{scr}"),
        Text("Довжина гвинта", "Length of the screw"),
        "(0.3…0.4)·[b_wheel]",
        times("b_wheel", 0.3, 0.4),
    )
