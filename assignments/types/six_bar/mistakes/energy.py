"""Mistakes in the flywheel's section: the reduced inertia, the energy diagram and the flywheel itself."""

from assignments.text import Text
from assignments.types.six_bar.mistakes.plans import Rules, named
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Values
from mechanisms.linkage.model import CRANK

_REDUCED = Text("J_{зв} = Σ(m·v_{S}² + J_{S}·ω²) / ω_{1}²", "J_{red} = Σ(m·v_{S}² + J_{S}·ω²) / ω_{1}²")


def energy_mistakes(machine: Machine, rules: Rules) -> list[Mistake]:
    if "J_red" not in rules:
        return []
    crank = sum(body.inertia for body in machine.linkage.bodies if body.link == CRANK)
    return [
        named(
            "no_rotational_energy",
            Text("Не враховано енергію обертання ланок", "The links' energy of rotation is left out"),
            Text(
                "У зведеному моменті інерції є лише рух центрів мас. Додайте обертання кожної ланки навколо "
                "її центра мас.",
                "Your reduced inertia holds only the motion of the centres of mass. Add each link's rotation "
                "about its centre.",
            ),
            _REDUCED,
            {"rotation": constant(0.0)},
            {"rotation": lambda v: crank * v["omega_1"] ** 2},
        ),
        _no_squares(machine),
        _no_tangents(machine),
    ]


def _no_squares(machine: Machine) -> Mistake:
    def unsquared(v: Values) -> float:
        return float(
            sum(
                body.mass * v[f"v_{body.centre}"] + body.inertia * abs(v[f"omega_{body.link}"])
                for body in machine.linkage.bodies
            )
        )

    return named(
        "no_squares",
        Text(
            "У зведеному моменті інерції швидкості не піднесено до квадрата",
            "The speeds in the reduced inertia are not squared",
        ),
        Text(
            "Його знаходять із рівності кінетичних енергій, а енергія росте з квадратом швидкості.",
            "It comes from equal kinetic energies, and energy goes with the square of the speed.",
        ),
        _REDUCED,
        {"J_red": lambda v: unsquared(v) / abs(v["omega_1"])},
        {"J_red": lambda v: unsquared(v) / v["omega_1"] ** 2},
    )


def _no_tangents(machine: Machine) -> Mistake:
    def row(v: Values, key: str) -> list[float]:
        return [v[f"{key}@{position}"] for position in machine.positions.numbered]

    def sized(v: Values, energy: float) -> float:
        return float(energy / (v["delta"] * v["omega_1"] ** 2))

    def by_the_swing(v: Values) -> float:
        return sized(v, max(row(v, "dT")) - min(row(v, "dT")))

    return named(
        "no_tangents",
        Text(
            "Маховик знайдено лише за діаграмою ΔT, без змінної інерції ланок",
            "The flywheel is sized from ΔT alone, without the links' changing inertia",
        ),
        Text(
            "Частину приросту енергії беруть самі ланки. Проведіть дотичні до кривої Віттенбауера й візьміть "
            "відрізок між ними.",
            "The links themselves take up part of the energy. Draw the tangents to Wittenbauer's curve, and "
            "take the length between them.",
        ),
        Text("J_{м} = ab·μ_{T} / (δ·ω_{1}²)", "J_{fly} = ab·μ_{T} / (δ·ω_{1}²)"),
        {"J_flywheel": by_the_swing},
        {"J_flywheel": lambda v: by_the_swing(v) - sum(row(v, "J_red")) / len(machine.positions.numbered)},
        {"J_flywheel": lambda v: sized(v, max(map(abs, row(v, "dT"))))},
    )
