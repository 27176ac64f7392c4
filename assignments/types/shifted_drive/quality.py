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
    pair = pair_rows(design)
    within = Text(f"{_PITCHES_AGREE.replace('.', ',')} мм", f"{_PITCHES_AGREE} mm")
    pair.ask("pw", tolerance=SIZES, digits=5, limits=[demand("pitch", within, pitches_agree, warning=True)])
    design.check(
        key="pitches_agree",
        symbol="C_{9}",
        name=Text("Перевірку кроку виконано", "The pitch check is met"),
        formula=_PITCHES_AGREE,
        holds=pitches_agree,
    )
    pair.ask("eps_alpha", scale=1.0, weight=4, spellings=("ε",))
    design.check(
        key="overlaps",
        symbol="C_{8}",
        name=Text("Умову перекриття виконано", "The contact check is met"),
        formula="[eps_alpha] ≥ 1.15",
        holds=lambda v: v["eps_alpha"] >= drive.LEAST_CONTACT_RATIO,
    )
    for i in (6, 7):
        design.find(
            key=f"undercut{i}",
            symbol=f"ξ_{{{i}}}",
            unit="",
            name=named(i, "Межа підрізання {gear}", "Undercut limit of {gear}"),
            formula=f"[z{i}]·sin² [alpha]/2",
            rule=of(drive.undercut_limit, f"z{i}", "rack"),
            scale=1.0,
        )
    design.check(
        key="not_undercut",
        symbol="C_{6}",
        name=Text("Підрізання зубців відсутнє", "The undercut check is met"),
        formula="[undercut6] ≥ [ha] − [x6]; [undercut7] ≥ [ha] − [x7]",
        holds=lambda v: all(v[f"undercut{i}"] + 0.0005 >= v["ha"] - v[f"x{i}"] for i in (6, 7)),
    )
    design.check(
        key="not_pointed",
        symbol="C_{7}",
        name=Text("Загострення зубців відсутнє", "The pointing check is met"),
        formula="[sa6] ≥ 0.4·[m]; [sa7] ≥ 0.4·[m]",
        holds=lambda v: min(v["sa6"], v["sa7"]) >= drive.LEAST_TIP_THICKNESS * v["m"] * (1 - 1e-9),
    )
    _ask_sliding(design)


def _ask_sliding(design: Design) -> None:
    def by_the_pinions_row(v: Values) -> list[float]:
        """With the ratio of teeth that the pinion's row has used. Its first value shows that best."""
        return [drive.sliding(1 - v.position / 10, 9 / (1 - v["lambda6@1"]))]

    design.step("j", lambda v: v.position, per_position=True)
    fields = {"positions": _TENTHS, "scale": 1.0, "weight": 0.4}
    design.find(
        key="lambda6",
        symbol="λ_{6}",
        unit="",
        name=named(6, "Коефіцієнт питомого ковзання {gear}", "Specific sliding of {gear}"),
        formula="1 − (10 − j)·[z6]/(j·[z7])",
        rule=lambda v: drive.sliding(v.position / 10, v["z6"] / v["z7"]),
        substitution="1 − (10 − [j])·[z6]/([j]·[z7])",
        **fields,
    )
    design.find(
        key="lambda7",
        symbol="λ_{7}",
        unit="",
        name=named(7, "Коефіцієнт питомого ковзання {gear}", "Specific sliding of {gear}"),
        formula="1 − j·[z7]/((10 − j)·[z6])",
        rule=lambda v: drive.sliding(1 - v.position / 10, v["z7"] / v["z6"]),
        substitution="1 − [j]·[z7]/((10 − [j])·[z6])",
        also=by_the_pinions_row,
        **fields,
    )
