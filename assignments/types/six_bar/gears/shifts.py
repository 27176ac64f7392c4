"""The profile shifts: a free choice, marked by what it does to the teeth."""

from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.gears import Drive
from assignments.worksheets.model import Condition, Remark, Values
from mechanisms.gears import GearPair, steps

# Lets a shift be rounded to two decimals.
_SHIFT_ROUNDING = 0.005
_LEAST_CONTACT_RATIO = 1.1
_SOUND_TIP = 0.25
_SHARE_OF_DEFAULT_TIP = 0.9
_EDGE = 1e-9

_UNDERCUT = Text("зуби не підрізані: x ≥ (17 − z)/17", "the teeth are not undercut: x ≥ (17 − z)/17")
_TIP = Text(
    "товщина вершини зуба не менша за 0,25 модуля або, якщо це менше, за 90 % тієї, яку дають "
    "рекомендовані зміщення",
    "the tooth's tip is no thinner than 0.25 module or, if that is less, 90 % of what the recommended "
    "shifts give",
)
_CONTACT = Text("коефіцієнт перекриття не менший за 1,1", "the contact ratio is at least 1.1")
_THIN_TIP = Text(
    "Вершини зубів шестерні тонкі. Це не ваша помилка: за такого малого числа зубців їх загострює вже те "
    "зміщення, яке потрібне проти підрізання.",
    "The pinion's tips are thin. That is not your fault: with so few teeth, the shift that prevents "
    "undercut already sharpens them.",
)
_NO_SOUND_PAIR = Text(
    "scheme.gears.pair: з числами зубців {pinion} і {wheel} рекомендовані зміщення дають загострені зуби або "
    "коефіцієнт перекриття, менший за 1,1. Збільште число зубців.",
    "scheme.gears.pair: with {pinion} and {wheel} teeth the recommended shifts give pointed teeth or a "
    "contact ratio under 1.1. Use more teeth.",
)


def chosen_pair(v: Values) -> GearPair:
    """The true geometry for the student's teeth and shifts, whatever they computed from them."""
    return GearPair.of(v["gear_module"], (v["z_1"], v["z_2"]), (v["x_1"], v["x_2"]))


def shift_conditions(index: int) -> tuple[Condition, ...]:
    """For gear 1 or 2. What needs both shifts stands on the second, so that it is charged once."""

    def not_undercut(v: Values) -> bool:
        return v[f"x_{index}"] >= steps.textbook_least_shift(v[f"z_{index}"]) - _SHIFT_ROUNDING - _EDGE

    def tip_is_sound(v: Values) -> bool:
        default = GearPair.of(v["gear_module"], (v["z_1"], v["z_2"])).gears[index - 1]
        least = min(_SOUND_TIP * default.module, _SHARE_OF_DEFAULT_TIP * default.tip_thickness)
        return chosen_pair(v).gears[index - 1].tip_thickness >= least * (1 - _EDGE)

    def overlaps(v: Values) -> bool:
        return chosen_pair(v).contact_ratio >= _LEAST_CONTACT_RATIO - _EDGE

    own = Condition("undercut", _UNDERCUT, not_undercut), Condition("tip_thickness", _TIP, tip_is_sound)
    return own if index == 1 else (*own, Condition("contact_ratio", _CONTACT, overlaps))


def require_sound_default(drive: Drive) -> None:
    pair = drive.pair
    if pair.contact_ratio < _LEAST_CONTACT_RATIO or min(gear.tip_thickness for gear in pair.gears) <= 0:
        raise UserError(_NO_SOUND_PAIR.format(**drive.teeth))


def thin_tip_remarks(drive: Drive) -> tuple[Remark, ...]:
    sound = _SOUND_TIP * drive.module
    if drive.pair.pinion.tip_thickness >= sound:
        return ()
    return (Remark(_THIN_TIP, lambda v: v["sa_1"] < sound, about=("x_1", "sa_1")),)
