"""The motor, the split of the ratio between the stages, and each shaft's speed and torque."""

from collections.abc import Callable
from dataclasses import dataclass

from assignments.text import Text
from assignments.types.reducer_drive.common import COMPUTED, MOST_RATIO_ERROR, RATIO_ERROR, RPM, within
from assignments.worksheets.design import Design, at_least, demand, designation, of
from assignments.worksheets.design.inputs import POSITIVE, WORD
from assignments.worksheets.model import Values
from mechanisms import reducer_drive as drive
from mechanisms.ratios import ratio_error
from mechanisms.tables import Series

# What the worked solution aims at.
_USUAL_SPEED, _USUAL_WORM_RATIO = 1500 * RPM, 19


@dataclass(frozen=True)
class _Motor:
    name: str
    power: float
    synchronous: float
    slip: float


def ask_kinematics(design: Design) -> None:
    design.given("F", "kN", 0.1, 100)
    design.given("v", "m/s", 0.02, 5)
    design.given("D", "mm", 50, 2000)
    design.section("kinematics", Text("Двигун і кінематика", "The motor and the kinematics"), 20, COMPUTED)
    _ask_power(design)
    _ask_motor(design)
    _ask_ratios(design)
    _ask_shafts(design)


def _ask_power(design: Design) -> None:
    spur, chain = design.bounds("efficiencies", 2)
    worms = design.rows("worm_starts", POSITIVE * 5)
    worm = min(row[3] for row in worms), max(row[4] for row in worms)
    for name, (_, best) in (("efficiencies", spur), ("efficiencies", chain), ("worm_starts", worm)):
        if best > 1:
            raise design.bad_table(name, Text("ККД не може перевищувати 1", "an efficiency cannot exceed 1"))

    def ask(stage: int, name: Text, bounds: tuple[float, float], usual: float) -> None:
        key = f"eta{stage}"
        design.choose(
            key=key,
            symbol=f"η_{{{stage}}}",
            unit="",
            name=name,
            options=lambda _: [usual, *bounds],
            meets=[within(key, *bounds)],
            weight=0.25,
        )

    ask(1, Text("ККД циліндричної передачі", "Efficiency of the spur stage"), spur, 0.97)
    ask(2, Text("ККД черв’ячної передачі", "Efficiency of the worm stage"), worm, 0.8)
    ask(3, Text("ККД ланцюгової передачі", "Efficiency of the chain"), chain, 0.92)
    design.find(
        key="eta",
        symbol="η",
        unit="",
        name=Text("Загальний ККД", "Overall efficiency"),
        formula="[eta1]·[eta2]·[eta3]",
        rule=lambda v: v["eta1"] * v["eta2"] * v["eta3"],
        spellings=("общий КПД",),
    )
    design.find(
        key="P_required",
        symbol=Text("P_{потр}", "P_{req}"),
        unit="W",
        name=Text("Потрібна потужність", "Required power"),
        formula="1000·[F]·[v]/[eta]",
        rule=of(drive.required_power, "F", "v", "eta"),
        weight=2,
        spellings=("P", "P_{тр}", "требуемая мощность"),
    )
    design.find(
        key="n_drum",
        symbol=Text("n_{б}", "n_{dr}"),
        unit="rpm",
        name=Text("Частота обертання барабана", "Speed of the drum"),
        formula="60000·[v]/(π·[D])",
        rule=of(drive.drum_speed, "v", "D"),
        weight=2,
    )


def _motor_size(name: str) -> str:
    """The series and the climate mark may be left out: "100L4" is "4А100L4У3"."""
    return designation(name).removeprefix("4A").removesuffix("У3")


def _motors(design: Design) -> dict[str, _Motor]:
    rows = design.rows("motors", WORD + POSITIVE * 3)
    if any(slip >= 50 for *_, slip in rows):
        raise design.bad_table(
            "motors", Text("ковзання має бути меншим за 50 %", "a slip must be under 50 %")
        )
    return {
        _motor_size(name): _Motor(name, 1000 * power, speed * RPM, slip) for name, power, speed, slip in rows
    }


def _ask_motor(design: Design) -> None:
    motors = _motors(design)

    def motor(v: Values) -> _Motor:
        if _motor_size(v["motor"]) not in motors:
            raise ValueError("no such motor")
        return motors[_motor_size(v["motor"])]

    def smallest(v: Values) -> list[str]:
        power = Series(each.power for each in motors.values()).round_up(v["P_required"])
        enough = [each for each in motors.values() if each.power == power]
        return [each.name for each in sorted(enough, key=lambda each: abs(each.synchronous - _USUAL_SPEED))]

    design.step("n_synchronous", lambda v: motor(v).synchronous / RPM)
    design.step("slip", lambda v: motor(v).slip)
    design.choose(
        key="motor",
        symbol=Text("Дв", "Mot"),
        unit="",
        name=Text("Тип електродвигуна", "Type of the motor"),
        options=smallest,
        meets=[
            demand(
                "motor",
                Text(
                    "двигун із таблиці, не слабший за [P_required]",
                    "a motor of the table, with at least [P_required]",
                ),
                lambda v: motor(v).power >= v["P_required"],
            )
        ],
        kind="text",
        canonical=_motor_size,
        spellings=("двигун", "двигатель", "електродвигун"),
    )
    _ask_rating(design, motor)


def _ask_rating(design: Design, motor: Callable[[Values], _Motor]) -> None:
    design.find(
        key="P_motor",
        symbol=Text("P_{дв}", "P_{mot}"),
        unit="W",
        name=Text("Номінальна потужність", "Rated power"),
        formula=Text("з таблиці двигунів", "from the table of motors"),
        rule=lambda v: motor(v).power,
        weight=0.5,
    )
    design.check(
        key="powerful_enough",
        symbol="C_{1}",
        name=Text("Потужності двигуна достатньо", "The motor is powerful enough"),
        formula="[P_motor] ≥ [P_required]",
        holds=at_least("P_motor", "P_required"),
    )
    design.find(
        key="n1",
        symbol="n_{1}",
        unit="rpm",
        name=Text("Частота обертання вала 1", "Speed of shaft 1"),
        formula="n_{c}·(1 − s/100)",
        rule=lambda v: drive.motor_speed(motor(v).synchronous, motor(v).slip),
        substitution="[n_synchronous]·(1 − [slip]/100)",
        spellings=("n_{дв}",),
    )


def _ask_ratios(design: Design) -> None:
    spur, worm, chain = design.bounds("ratios", 3)
    spur_ratios, worm_ratios = design.series("spur_ratios"), design.series("worm_ratios")

    def worm_options(v: Values) -> list[float]:
        left = v["U"] / v["u1"]
        return [
            ratio
            for ratio in worm_ratios.nearest_first(_USUAL_WORM_RATIO)
            if chain[0] <= left / ratio <= chain[1]
        ]

    design.find(
        key="U",
        symbol="U",
        unit="",
        name=Text("Загальне передаточне число", "Overall ratio"),
        formula="[n1]/[n_drum]",
        rule=lambda v: v["n1"] / v["n_drum"],
    )
    design.choose(
        key="u1",
        symbol="u_{1}",
        unit="",
        name=Text("Передаточне число циліндричної передачі", "Ratio of the spur stage"),
        options=lambda _: spur_ratios.sizes,
        meets=[within("u1", *spur)],
        weight=0.5,
    )
    design.choose(
        key="u2",
        symbol="u_{2}",
        unit="",
        name=Text("Передаточне число черв’ячної передачі", "Ratio of the worm stage"),
        options=worm_options,
        meets=[within("u2", *worm)],
        weight=0.5,
    )
    _ask_chain_ratio(design, *chain)
    _ask_ratio_error(design)


def _ask_chain_ratio(design: Design, least: float, most: float) -> None:
    def is_accurate(v: Values) -> bool:
        return ratio_error(v["u1"] * v["u2"] * v["u3"], v["U"]) <= MOST_RATIO_ERROR + 1e-9

    design.choose(
        key="u3",
        symbol="u_{3}",
        unit="",
        name=Text("Передаточне число ланцюгової передачі", "Ratio of the chain"),
        options=lambda v: [round(v["U"] / (v["u1"] * v["u2"]), 2)],
        meets=[
            within("u3", least, most),
            demand(
                "ratio",
                Text(
                    "[u1]·[u2]·[u3] відрізняється від [U] не більш як на 3 %",
                    "[u1]·[u2]·[u3] is within 3 % of [U]",
                ),
                is_accurate,
            ),
        ],
        from_own_numbers=True,
    )


def _ask_ratio_error(design: Design) -> None:
    design.find(
        key="delta_U",
        symbol="ΔU",
        unit="%",
        name=Text("Відхилення передаточного числа", "Error of the ratio"),
        formula="100·|[u1]·[u2]·[u3] − [U]|/[U]",
        rule=lambda v: ratio_error(v["u1"] * v["u2"] * v["u3"], v["U"]),
        tolerance=RATIO_ERROR,
        scale=1.0,
    )
    design.check(
        key="accurate",
        symbol="C_{2}",
        name=Text("Відхилення допустиме", "The ratio check is met"),
        formula="[delta_U] ≤ 3",
        holds=lambda v: v["delta_U"] <= MOST_RATIO_ERROR,
    )


def _ask_shafts(design: Design) -> None:
    def ask_speed(i: int) -> None:
        design.find(
            key=f"n{i}",
            symbol=f"n_{{{i}}}",
            unit="rpm",
            name=Text(f"Частота обертання вала {i}", f"Speed of shaft {i}"),
            formula=f"[n{i - 1}]/[u{i - 1}]",
            rule=lambda v: v[f"n{i - 1}"] / v[f"u{i - 1}"],
            weight=0.5,
        )

    def ask_angular_velocity(i: int) -> None:
        design.find(
            key=f"omega{i}",
            symbol=f"ω_{{{i}}}",
            unit="rad/s",
            name=Text(f"Кутова швидкість вала {i}", f"Angular velocity of shaft {i}"),
            formula=f"π·[n{i}]/30",
            rule=lambda v: v[f"n{i}"],
            also=lambda v: [v[f"omega{i - 1}"] / v[f"u{i - 1}"]] if i > 1 else [],
            weight=0.5,
        )

    for shaft in (2, 3, 4):
        ask_speed(shaft)
    for shaft in (1, 2, 3, 4):
        ask_angular_velocity(shaft)
    design.find(
        key="T1",
        symbol="T_{1}",
        unit="N*m",
        name=Text("Обертальний момент вала 1", "Torque of shaft 1"),
        formula="[P_required]/[omega1]",
        rule=lambda v: v["P_required"] / v["omega1"],
        also=lambda v: [v["P_motor"] / v["omega1"]],
    )
    for i in (1, 2, 3):
        design.find(
            key=f"T{i + 1}",
            symbol=f"T_{{{i + 1}}}",
            unit="N*m",
            name=Text(f"Обертальний момент вала {i + 1}", f"Torque of shaft {i + 1}"),
            formula=f"[T{i}]·[u{i}]·[eta{i}]",
            rule=of(drive.next_torque, f"T{i}", f"u{i}", f"eta{i}"),
        )
