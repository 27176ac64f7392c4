"""How well the pair works: contact ratio, undercut, tips and specific sliding."""

from assignments.text import Text
from assignments.types.shifted_drive.data import INDICES, MM, SIZES, named, pair_rows
from assignments.worksheets.design import Design, demand, of
from assignments.worksheets.model import Values
from mechanisms import shifted_drive as drive
from mechanisms.gears import steps

# The line of action is divided into tenths. At its ends the sliding is 1 and −∞, which is not asked.
_TENTHS = tuple(range(1, 10))
_PITCH_GAP = 0.02 * MM
_PITCHES_AGREE = "|[sw6] + [sw7] − [pw]| ≤ 0.02"


def contact_ratio(v: Values, tips: tuple[str, str], distance: str, angle: str) -> float:
    line = steps.line_of_action(v[distance], v[angle])
    return steps.contact_ratio((v[tips[0]], v[tips[1]]), (v["rb6"], v["rb7"]), line, v["pb"])


def ask_quality(design: Design) -> None:
    def pitches_agree(v: Values) -> bool:
        return bool(abs(v["sw6"] + v["sw7"] - v["pw"]) <= _PITCH_GAP * (1 + 1e-9))

    design.section("quality", Text("Якість зачеплення", "Quality of the mesh"), 17, INDICES)
    # fmt: off
    pair = pair_rows(design)
    within = Text(f"{_PITCHES_AGREE.replace('.', ',')} мм", f"{_PITCHES_AGREE} mm")
    pair.ask("pw", tolerance=SIZES, digits=5, limits=[demand("pitch", within, pitches_agree, warning=True)])
    design.check("pitches_agree", "C_{9}", Text("Перевірку кроку виконано", "The pitch check is met"),
                 _PITCHES_AGREE, pitches_agree)
    pair.ask("eps_alpha", scale=1.0, weight=4, spellings=("ε",))
    design.check("overlaps", "C_{8}", Text("Умову перекриття виконано", "The contact check is met"),
                 "[eps_alpha] ≥ 1.15", lambda v: v["eps_alpha"] >= drive.LEAST_CONTACT_RATIO)
    for i in (6, 7):
        design.find(f"undercut{i}", f"ξ_{{{i}}}", "", named(i, "Межа підрізання {gear}", "Undercut limit of {gear}"),
                    f"[z{i}]·sin² [alpha]/2", of(drive.undercut_limit, f"z{i}", "rack"), scale=1.0)
    design.check("not_undercut", "C_{6}", Text("Підрізання зубців відсутнє", "The undercut check is met"),
                 "[undercut6] ≥ [ha] − [x6]; [undercut7] ≥ [ha] − [x7]",
                 lambda v: all(v[f"undercut{i}"] + 0.0005 >= v["ha"] - v[f"x{i}"] for i in (6, 7)))
    design.check("not_pointed", "C_{7}", Text("Загострення зубців відсутнє", "The pointing check is met"),
                 "[sa6] ≥ 0.4·[m]; [sa7] ≥ 0.4·[m]",
                 lambda v: min(v["sa6"], v["sa7"]) >= drive.LEAST_TIP_THICKNESS * v["m"] * (1 - 1e-9))
    # fmt: on
    _ask_sliding(design)


def _ask_sliding(design: Design) -> None:
    def by_the_pinions_row(v: Values) -> list[float]:
        """With the ratio of teeth that the pinion's row has used. Its first value shows that best."""
        return [drive.sliding(1 - v.position / 10, 9 / (1 - v["lambda6@1"]))]

    design.step("j", lambda v: v.position, per_position=True)
    fields = {"positions": _TENTHS, "scale": 1.0, "weight": 0.4}
    # fmt: off
    design.find("lambda6", "λ_{6}", "", named(6, "Коефіцієнт питомого ковзання {gear}", "Specific sliding of {gear}"),
                "1 − (10 − j)·[z6]/(j·[z7])", lambda v: drive.sliding(v.position / 10, v["z6"] / v["z7"]),
                substitution="1 − (10 − [j])·[z6]/([j]·[z7])", **fields)
    design.find("lambda7", "λ_{7}", "", named(7, "Коефіцієнт питомого ковзання {gear}", "Specific sliding of {gear}"),
                "1 − j·[z7]/((10 − j)·[z6])", lambda v: drive.sliding(1 - v.position / 10, v["z7"] / v["z6"]),
                substitution="1 − [j]·[z7]/((10 − [j])·[z6])", also=by_the_pinions_row, **fields)
    # fmt: on
