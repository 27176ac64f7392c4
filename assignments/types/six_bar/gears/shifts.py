"""The profile shifts: a free choice, marked by what it does to the teeth."""

from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.gears import NO_SOUND_PAIR, DesignedPair, recommended_pair
from assignments.worksheets.model import Condition, Remark, Values
from mechanisms.gears import GearPair, Rack, steps

# Lets a shift be rounded to two decimals.
_SHIFT_ROUNDING = 0.005
_LEAST_CONTACT_RATIO = 1.1
_SOUND_TIP = 0.25
_SHARE_OF_DEFAULT_TIP = 0.9
_EDGE = 1e-9

_UNDERCUT = Text("зуби не підрізані: x ≥ {least}", "the teeth are not undercut: x ≥ {least}")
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


def least_shift_formula(rack: Rack, teeth: str, addendum: str = "h_{a}^{*}", angle: str = "α") -> str:
    if steps.follows_rule_of_17(rack):
        return f"(17 − {teeth})/17"
    return f"{addendum} − {teeth}·(sin {angle})²/2"


def chosen_pair(v: Values, rack: Rack) -> GearPair:
    """The true geometry for the student's teeth and shifts, whatever they computed from them."""
    return GearPair.of(v["gear_module"], (v["z_1"], v["z_2"]), (v["x_1"], v["x_2"]), rack)


def shift_conditions(index: int, rack: Rack) -> tuple[Condition, ...]:
    """For gear 1 or 2. What needs both shifts stands on the second, so that it is charged once."""

    def not_undercut(v: Values) -> bool:
        return v[f"x_{index}"] >= steps.textbook_least_shift(v[f"z_{index}"], rack) - _SHIFT_ROUNDING - _EDGE

    def tip_is_sound(v: Values) -> bool:
        default = recommended_pair(v["gear_module"], (v["z_1"], v["z_2"]), rack).gears[index - 1]
        least = min(_SOUND_TIP * default.module, _SHARE_OF_DEFAULT_TIP * default.tip_thickness)
        return chosen_pair(v, rack).gears[index - 1].tip_thickness >= least * (1 - _EDGE)

    def overlaps(v: Values) -> bool:
        return chosen_pair(v, rack).contact_ratio >= _LEAST_CONTACT_RATIO - _EDGE

    undercut = _UNDERCUT.format(least=least_shift_formula(rack, "z"))
    own = Condition("undercut", undercut, not_undercut), Condition("tip_thickness", _TIP, tip_is_sound)
    return own if index == 1 else (*own, Condition("contact_ratio", _CONTACT, overlaps))


def require_sound_default(designed: DesignedPair) -> None:
    pair = designed.geometry
    if pair.contact_ratio < _LEAST_CONTACT_RATIO or min(gear.tip_thickness for gear in pair.gears) <= 0:
        raise UserError(NO_SOUND_PAIR.format(**designed.teeth))


def thin_tip_remarks(pair: DesignedPair) -> tuple[Remark, ...]:
    sound = _SOUND_TIP * pair.module
    if pair.geometry.pinion.tip_thickness >= sound:
        return ()
    return (Remark(_THIN_TIP, lambda v: v["sa_1"] < sound, about=("x_1", "sa_1")),)
