"""Mistakes in reading the loads, and in reducing the machine to its crank."""

from collections.abc import Mapping

from assignments.text import Text
from assignments.types.six_bar.linkage.resistance import read_off
from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Way

Rules = Mapping[str, Rule]


def load_mistakes(machine: Machine, rules: Rules) -> list[Mistake]:
    found = [_load_on_return(machine)]
    if pistons := [duty for duty in machine.duties if duty.bore]:
        found.append(_bore_as_radius(pistons))
    if machine.drive and "J_drive" in rules:
        found.append(_drive_not_reduced(machine))
    if machine.cycle.turns > 1 and "M_drive" in rules:
        found.append(_one_turn(rules["M_drive"]))
    return found


def _load_on_return(machine: Machine) -> Mistake:
    def rule(duty: Duty, sign: int) -> Rule:
        branches, working = machine.state.readings[duty.index].branch.tolist(), read_off(machine, duty, 0)
        return lambda v: (sign if branches[v.index] else 1) * working(v)

    duties = [duty for duty in machine.duties if not duty.bore]
    return Mistake(
        key="load_on_return",
        title=Text(
            "Робоче навантаження прикладено на зворотному ході",
            "The working load is applied on the return stroke",
        ),
        explanation=Text(
            "На зворотному ході діє інша гілка діаграми навантаження. Спершу визначте, куди рухається "
            "навантажена ланка в кожному положенні.",
            "The return stroke has its own branch of the load diagram. First see which way the loaded link "
            "moves at each position.",
        ),
        formula=Text("F_{ко} = F(u) з гілки свого ходу", "F_{res} = F(u) from the branch of that stroke"),
        ways=lambda: [Way({duty.key: rule(duty, sign) for duty in duties}) for sign in (1, -1) if duties],
    )


def _bore_as_radius(pistons: list[Duty]) -> Mistake:
    return Mistake(
        key="bore_as_radius",
        title=Text("Діаметр поршня взято за радіус", "The piston's bore is taken for its radius"),
        explanation=Text(
            "Сила тиску газу вийшла вчетверо більшою: у площі поршня пропущено ділення на 4.",
            "The gas force is four times too large: the piston's area lacks its division by 4.",
        ),
        formula=Text.same("F = p·π·d² / 4"),
        ways=lambda: [Way({f"bore_{duty.tag}": constant(2 * duty.bore) for duty in pistons})],
    )


def _drive_not_reduced(machine: Machine) -> Mistake:
    def with_power(power: int) -> float:
        return sum(inertia * abs(ratio) ** power for inertia, ratio in machine.drive)

    return Mistake(
        key="drive_not_reduced",
        title=Text("Момент інерції привода не зведено до кривошипа", "The drive is not reduced to the crank"),
        explanation=Text(
            "Момент інерції кожної обертової частини множать на квадрат відношення її швидкості до швидкості "
            "кривошипа.",
            "Each rotating part's moment of inertia is multiplied by the square of its speed over the crank's.",
        ),
        formula=Text("J_{прив} = ΣJ·u²", "J_{drive} = ΣJ·u²"),
        ways=lambda: [Way({"J_drive": constant(with_power(power))}) for power in (0, 1)],
    )


def _one_turn(moment: Rule) -> Mistake:
    return Mistake(
        key="one_turn",
        title=Text("Роботу за цикл поділено на один оберт", "The cycle's work is spread over one turn"),
        explanation=Text(
            "Чотиритактний цикл триває два оберти кривошипа, тобто 4π.",
            "A four-stroke cycle takes two turns of the crank, which is 4π.",
        ),
        formula=Text.same("M = A / (4π)"),
        # Twice the exact moment, or twice the one that the positions alone give.
        ways=lambda: [
            Way({"M_drive": lambda v: 2 * moment(v)}),
            Way({"M_drive": lambda v: 2 * v["mean_moment"]}),
        ],
    )
