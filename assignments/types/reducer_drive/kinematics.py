"""The motor, the split of the ratio between the stages, and each shaft's speed and torque."""

from dataclasses import dataclass

from assignments.text import Text
from assignments.types.reducer_drive.common import COMPUTED, MOST_RATIO_ERROR, RATIO_ERROR, RPM, within
from assignments.worksheets.design import Design, at_least, demand, designation, of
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
    worms = design.rows("worm_starts", "+++++")
    worm = min(row[3] for row in worms), max(row[4] for row in worms)
    for name, (_, best) in (("efficiencies", spur), ("efficiencies", chain), ("worm_starts", worm)):
        if best > 1:
            raise design.bad_table(name, Text("ККД не може перевищувати 1", "an efficiency cannot exceed 1"))

    def ask(stage: int, name: Text, bounds: tuple[float, float], usual: float) -> None:
        key = f"eta{stage}"
        design.choose(
            key, f"η_{{{stage}}}", "", name, lambda _: [usual, *bounds], within(key, *bounds), weight=0.25
        )

    ask(1, Text("ККД циліндричної передачі", "Efficiency of the spur stage"), spur, 0.97)
    ask(2, Text("ККД черв’ячної передачі", "Efficiency of the worm stage"), worm, 0.8)
    ask(3, Text("ККД ланцюгової передачі", "Efficiency of the chain"), chain, 0.92)
    # fmt: off
    design.find("eta", "η", "", Text("Загальний ККД", "Overall efficiency"),
                "[eta1]·[eta2]·[eta3]", lambda v: v["eta1"] * v["eta2"] * v["eta3"], spellings=("общий КПД",))
    design.find("P_required", Text("P_{потр}", "P_{req}"), "W", Text("Потрібна потужність", "Required power"),
                "1000·[F]·[v]/[eta]", of(drive.required_power, "F", "v", "eta"),
                weight=2, spellings=("P", "P_{тр}", "требуемая мощность"))
    design.find("n_drum", Text("n_{б}", "n_{dr}"), "rpm", Text("Частота обертання барабана", "Speed of the drum"),
                "60000·[v]/(π·[D])", of(drive.drum_speed, "v", "D"), weight=2)
    # fmt: on


def _motor_size(name: str) -> str:
    """The series and the climate mark may be left out: "100L4" is "4А100L4У3"."""
    return designation(name).removeprefix("4A").removesuffix("У3")


def _ask_motor(design: Design) -> None:
    rows = design.rows("motors", "w+++")
    if any(slip >= 50 for *_, slip in rows):
        raise design.bad_table(
            "motors", Text("ковзання має бути меншим за 50 %", "a slip must be under 50 %")
        )
    motors = {
        _motor_size(name): _Motor(name, 1000 * power, speed * RPM, slip) for name, power, speed, slip in rows
    }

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
    # fmt: off
    design.choose("motor", Text("Дв", "Mot"), "", Text("Тип електродвигуна", "Type of the motor"), smallest,
                  demand("motor", Text("двигун із таблиці, не слабший за [P_required]",
                                       "a motor of the table, with at least [P_required]"),
                         lambda v: motor(v).power >= v["P_required"]),
                  kind="text", canonical=_motor_size, spellings=("двигун", "двигатель", "електродвигун"))
    design.find("P_motor", Text("P_{дв}", "P_{mot}"), "W", Text("Номінальна потужність", "Rated power"),
                Text("з таблиці двигунів", "from the table of motors"), lambda v: motor(v).power, weight=0.5)
    design.check("powerful_enough", "C_{1}", Text("Потужності двигуна достатньо", "The motor is powerful enough"),
                 "[P_motor] ≥ [P_required]", at_least("P_motor", "P_required"))
    design.find("n1", "n_{1}", "rpm", Text("Частота обертання вала 1", "Speed of shaft 1"),
                "n_{c}·(1 − s/100)", lambda v: drive.motor_speed(motor(v).synchronous, motor(v).slip),
                substitution="[n_synchronous]·(1 − [slip]/100)", spellings=("n_{дв}",))
    # fmt: on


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

    def is_accurate(v: Values) -> bool:
        return ratio_error(v["u1"] * v["u2"] * v["u3"], v["U"]) <= MOST_RATIO_ERROR + 1e-9

    # fmt: off
    design.find("U", "U", "", Text("Загальне передаточне число", "Overall ratio"),
                "[n1]/[n_drum]", lambda v: v["n1"] / v["n_drum"])
    design.choose("u1", "u_{1}", "", Text("Передаточне число циліндричної передачі", "Ratio of the spur stage"),
                  lambda _: spur_ratios.sizes, within("u1", *spur), weight=0.5)
    design.choose("u2", "u_{2}", "", Text("Передаточне число черв’ячної передачі", "Ratio of the worm stage"),
                  worm_options, within("u2", *worm), weight=0.5)
    design.choose("u3", "u_{3}", "", Text("Передаточне число ланцюгової передачі", "Ratio of the chain"),
                  lambda v: [round(v["U"] / (v["u1"] * v["u2"]), 2)], within("u3", *chain),
                  demand("ratio", Text("[u1]·[u2]·[u3] відрізняється від [U] не більш як на 3 %",
                                       "[u1]·[u2]·[u3] is within 3 % of [U]"), is_accurate),
                  from_own_numbers=True)
    design.find("delta_U", "ΔU", "%", Text("Відхилення передаточного числа", "Error of the ratio"),
                "100·|[u1]·[u2]·[u3] − [U]|/[U]", lambda v: ratio_error(v["u1"] * v["u2"] * v["u3"], v["U"]),
                tolerance=RATIO_ERROR, scale=1.0)
    design.check("accurate", "C_{2}", Text("Відхилення допустиме", "The ratio check is met"),
                 "[delta_U] ≤ 3", lambda v: v["delta_U"] <= MOST_RATIO_ERROR)
    # fmt: on


def _ask_shafts(design: Design) -> None:
    # fmt: off
    def ask_speed(i: int) -> None:
        design.find(f"n{i}", f"n_{{{i}}}", "rpm", Text(f"Частота обертання вала {i}", f"Speed of shaft {i}"),
                    f"[n{i - 1}]/[u{i - 1}]", lambda v: v[f"n{i - 1}"] / v[f"u{i - 1}"], weight=0.5)

    def ask_angular_velocity(i: int) -> None:
        design.find(f"omega{i}", f"ω_{{{i}}}", "rad/s",
                    Text(f"Кутова швидкість вала {i}", f"Angular velocity of shaft {i}"),
                    f"π·[n{i}]/30", lambda v: v[f"n{i}"],
                    also=lambda v: [v[f"omega{i - 1}"] / v[f"u{i - 1}"]] if i > 1 else [], weight=0.5)

    for shaft in (2, 3, 4):
        ask_speed(shaft)
    for shaft in (1, 2, 3, 4):
        ask_angular_velocity(shaft)
    design.find("T1", "T_{1}", "N*m", Text("Обертальний момент вала 1", "Torque of shaft 1"),
                "[P_required]/[omega1]", lambda v: v["P_required"] / v["omega1"],
                also=lambda v: [v["P_motor"] / v["omega1"]])
    for i in (1, 2, 3):
        design.find(f"T{i + 1}", f"T_{{{i + 1}}}", "N*m",
                    Text(f"Обертальний момент вала {i + 1}", f"Torque of shaft {i + 1}"),
                    f"[T{i}]·[u{i}]·[eta{i}]", of(drive.next_torque, f"T{i}", f"u{i}", f"eta{i}"))
    # fmt: on
