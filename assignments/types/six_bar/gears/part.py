"""The gears section: the planetary train, then the designed pair."""

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.gears.pair import GEOMETRY, add_pair, wheel_completes_the_drive
from assignments.types.six_bar.gears.shifts import require_sound_default, thin_tip_remarks
from assignments.types.six_bar.mistakes.gears import gear_mistakes
from assignments.types.six_bar.scheme.gears import Drive, drive_of
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Part, Section, ToleranceRow
from mechanisms.gears import STANDARD_RACK, steps

_SECTION = Section("gears", Text("Зубчаста передача", "Gears"), 15)
_RATIO = ToleranceRow("gear_ratio", Text("Передаточне відношення", "Gear ratio"), 0.005)

# By role: the symbol, and whose radius it is in Ukrainian, English and Russian.
_TRAIN_GEARS = {
    "sun": (Text("r_{сон}", "r_{sun}"), "сонячного колеса", "sun", "солнечного колеса"),
    "planet": (Text("r_{сат}", "r_{planet}"), "сателіта", "planet", "сателлита"),
    "planet_ring": (
        Text("r_{сат2}", "r_{planet2}"),
        "другого вінця сателіта",
        "planet's second rim",
        "второго венца сателлита",
    ),
    "ring": (Text("r_{кор}", "r_{ring}"), "корончастого колеса", "ring", "корончатого колеса"),
}


def gears_part(problem: Problem) -> Part:
    drive = drive_of(problem)
    if drive is None:
        return Part()
    require_sound_default(drive)
    builder = WorksheetBuilder()
    builder.begin(_SECTION, GEOMETRY)
    _add_givens(builder, problem, drive)
    _add_ratio(builder, drive)
    _add_planets(builder, drive)
    for role in drive.train_roles:
        _add_pitch_radius(builder, drive, role)
    add_pair(builder, problem, drive)
    return builder.part(gear_mistakes(drive), thin_tip_remarks(drive))


def _add_givens(builder: WorksheetBuilder, problem: Problem, drive: Drive) -> None:
    builder.known("gear_module", "m", "mm", drive.module)
    builder.known("rack_angle", "α", "deg", STANDARD_RACK.angle)
    teeth = dict(drive.teeth)
    if wheel_completes_the_drive(problem, drive):
        del teeth["wheel"]
        symbol = f"({problem.data['n_motor'].symbol}/{problem.data['n1'].symbol})"
        builder.known(
            "drive_ratio", Text.same(symbol), "", problem.numbers["n_motor"] / problem.numbers["n1"]
        )
    for role, count in teeth.items():
        builder.known(f"z_{role}", Text.same(drive.symbol(role)), "", float(count))


def _add_ratio(builder: WorksheetBuilder, drive: Drive) -> None:
    stepped = "planet_ring" in drive.teeth
    builder.find(
        key="u_planetary",
        unit="",
        name=Text("Передаточне відношення планетарного редуктора", "Ratio of the planetary train"),
        symbol=Text("u_{пл}", "u_{pl}"),
        spellings=(
            f"u_{drive.names['sun']}H",
            f"i_{drive.names['sun']}H",
            "i_пл",
            "передаточне відношення",
            "передавальне відношення",
            "передатне відношення",
            "передаточное отношение",
            "передаточное отношение планетарного редуктора",
            "planetary ratio",
        ),
        rule=lambda _: drive.train.ratio,
        tolerance=_RATIO,
        formula=Text.same(
            "1 + [z_planet]·[z_ring]/([z_sun]·[z_planet_ring])" if stepped else "1 + [z_ring]/[z_sun]"
        ),
    )


def _add_planets(builder: WorksheetBuilder, drive: Drive) -> None:
    sun, planet, ring = (drive.symbol(role) for role in ("sun", "planet", "ring"))
    if "planet_ring" in drive.teeth:
        second = drive.symbol("planet_ring")
        rim = f"max({planet}; {second})"
        divisor = Text("НСД", "gcd")
        whole = Text.join(
            "",
            [
                Text.same(f"({sun}·{second} + {planet}·{ring})/(k·"),
                divisor,
                Text.same(f"({planet}; {second}))"),
            ],
        )
    else:
        rim, whole = planet, Text.same(f"({sun} + {ring})/k")
    most = float(drive.train.most_planets)
    builder.find(
        key="planets",
        unit="",
        name=Text("Найбільше число сателітів", "Largest number of planets"),
        symbol=Text.same("k"),
        kind="count",
        spellings=(
            "число сателітів",
            "кількість сателітів",
            "число сателлитов",
            "количество сателлитов",
            "number of planets",
        ),
        rule=lambda _: most,
        formula=Text(
            "найбільше, за якого {room}, а {whole} ціле", "the largest with {room} and {whole} whole"
        ).format(room=f"({sun} + {planet})·sin(π/k) > {rim} + 2", whole=whole),
    )


def _add_pitch_radius(builder: WorksheetBuilder, drive: Drive, role: str) -> None:
    symbol, uk, en, ru = _TRAIN_GEARS[role]
    builder.find(
        key=f"r_{role}",
        unit="mm",
        name=Text(f"Ділильний радіус {uk}", f"Pitch radius of the {en}"),
        symbol=symbol,
        spellings=(
            f"радіус {uk}",
            f"радиус {ru}",
            f"делительный радиус {ru}",
            f"{en} radius",
            f"{en} pitch radius",
        ),
        rule=lambda v: steps.pitch_radius(v["gear_module"], v[f"z_{role}"]),
        scale=drive.module,
        formula=Text.same(f"[gear_module]·[z_{role}]/2"),
    )
