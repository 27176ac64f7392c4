"""The linkage in a report. Most other symbols follow from the scheme: a link goes by its points, a pair by its pin."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Aliases, Topic
from mechanisms.linkage import RPR, RRP, RRR, Linkage
from mechanisms.linkage.groups import FRAME, joint_of, outer_pins
from mechanisms.linkage.model import CRANK

Alias = tuple[str, tuple[str, ...]]

_LINKAGE = (
    r"важільн|рычажн|шарнірн|шарнирн|кулісн|кулисн|кривошип|повзун|ползун|шатун|маховик|махов\w+ (?:мас|колес)"
    r"|асс?ур|жуковськ|жуковск|к[іи]нетостат|linkage|flywheel|slider|crank"
)
_KINEMATICS = r"к[іи]немати[чк](?!\w+ (?:пар|схем|ланцюг|цеп))|kinematic(?! pair)"
# By section. These words name a step only where no other mechanism is in hand.
_STEPS = {
    "structure": "структур|рухом[іо]ст|подвижност|structur|mobility",
    "synthesis": "метричн|метрическ|синтез (?:важ|рыч|механ)",
    "velocities": f"швидкост|скорост|velocit|{_KINEMATICS}",
    "accelerations": f"прискорен|ускорен|accelerat|{_KINEMATICS}",
    "forces": r"силов|план\w* сил|к[іи]нетостат|реакц|сил\w* [іи]нерц|р[іи]вноваж|уравновеш|жуковс|асс?ур|forces",
    "flywheel": "махов|динам[іи]|зведен\\w+ (?:мом|сил)|приведе?н\\w+ (?:мом|сил)|закон\\w* (?:руху|движения) м"
    "|[еэ]нерг|в[іи]тт?енбау|мерцалов|нерівномірн|неравномерн|flywheel|dynamic",
}
# A report may name a fixed pivot otherwise than the task does.
_PIVOTS = ("O", "O1", "O2", "O3")
_FIXED = {
    "p5": ("p_{1}", "p_{н}", "p_{V}", "Кількість однорухомих пар", "Число одноподвижных пар"),
    "p4": ("p_{2}", "p_{в}", "p_{IV}", "Кількість дворухомих пар", "Число двухподвижных пар"),
    "omega_1": ("ω_{1ср}", "ω_{ср}", "ω_{кр}", "Середня кутова швидкість кривошипа"),
    "omega_real": ("ω_{1}",),
    "F_res": ("F_{рез}", "Сила різання", "Сила резания", "Сила технологічного опору"),
    "M_red": ("M_{зв}^{с}",),
    "M_drive": ("M_{зв}^{руш}", "Зведений момент рушійних сил"),
    "J_red": ("J_{II}^{пр}", "J_{II}", "J″_{пр}", "Сумарний зведений момент інерції"),
    "dT": ("A_{Σ}", "A_{надл}", "A_{Σ}^{пр}", "Сумарна робота"),
    "J_flywheel": ("J_{м}^{пр}", "J_{доп}", "J_{дод}", "Момент інерції додаткової махової маси"),
    "fly_D": ("D_{з}", "D_{зовн}", "D_{н}", "D_{нар}", "Наружный диаметр маховика"),
    "zhuk_gap": ("δ", "ΔF", "δ_{P}", "δ_{F}"),
}
_CLASS = r"(I{2,3}|І{2,3}|[23]|друг\w+|втор\w+|трет\w+)(?:-?(?:о?го|й|му))? клас"
_COUNT = r"\b(\d{1,2}) "
_HAS = "(?:[Мм]ає(?:мо)?|[Ии]мее[тм]|містить|содержит|складається з|состоит из)"
SENTENCES = {
    "class": rf"[Мм]ехан[іи]зм\w*(?: (?!\w*руп)[^\W\d]+| [–—-]){{0,5}}? {_CLASS}",
    "formula": r"((?:[IІ1]|Ⅰ) ?_?\(\d[,;–-] ?\d\)(?: ?(?:→|->|[–—-]) ?[IІⅡ2]{1,3} ?_?\(\d[,;–-] ?\d\))+)",
    "n": rf"{_HAS} {_COUNT}(?:рухом|подвижн)\w+ (?:лан|звен)",
}


def topics(worksheet: Worksheet) -> list[Topic]:
    others = [section.key for section in worksheet.sections if section.key not in ("gears", "cam")]
    return [
        Topic(key="linkage", words=_LINKAGE, is_thing=True),
        *(
            Topic(
                key=key,
                words=_STEPS.get(key, ""),
                sections=(key,),
                within="linkage",
                is_worked_at_one_position=key == "velocities",
            )
            for key in dict.fromkeys([*_STEPS, *others])
        ),
    ]


def aliases(linkage: Linkage, worksheet: Worksheet) -> Aliases:
    found: defaultdict[str, tuple[str, ...]] = defaultdict(tuple, _FIXED)
    for key, texts in (
        *_of_the_crank(linkage),
        *_of_rockers(linkage),
        *_of_sliders(linkage),
        *_of_rods(linkage),
        *_of_reactions(linkage, worksheet),
    ):
        found[key] += texts
    return found


def _of_the_crank(linkage: Linkage) -> Iterator[Alias]:
    """The crank turns evenly, so its pin has only a normal acceleration."""
    pin = linkage.crank.pin
    arms = [pin + pivot for pivot in dict.fromkeys((linkage.crank.pivot, "O", "O1"))]
    yield "omega_1", tuple(f"ω_{{{x}}}" for arm in arms for x in (arm, arm[len(pin) :] + pin))
    yield f"v_{pin}", (*(f"v_{{{arm}}}" for arm in arms), f"v_{{{pin}1,2}}")
    yield f"a_{pin}", tuple(f"a{mark}_{{{x}}}" for x in (pin, f"{pin}1", *arms) for mark in ("", "^{n}"))


def _of_rockers(linkage: Linkage) -> Iterator[Alias]:
    """A point that turns about a fixed pivot needs no second letter, and its relative speed is its speed."""
    for group in linkage.groups:
        for link, pivot in zip(group.links, outer_pins(group), strict=False):
            if pivot not in linkage.pivots or not isinstance(group, RRR | RPR):
                continue
            moving = next(pin for pin in (*group.pins, pivot) if pin != pivot)
            point = group.joint if isinstance(group, RRR) else f"{moving}{link}"
            arms = [point + name for name in dict.fromkeys((pivot, *_PIVOTS))]
            yield f"v_{point}", tuple(f"v_{{{arm}}}" for arm in arms)
            for part, mark in (("an", "n"), ("at", "τ")):
                yield f"{part}_{point}{pivot}", tuple(f"a^{{{mark}}}_{{{x}}}" for x in (point, *arms))
            yield from _by_name(link, "коромисла" if isinstance(group, RRR) else "куліси")


def _of_rods(linkage: Linkage) -> Iterator[Alias]:
    rods = [
        link
        for group in linkage.groups
        if isinstance(group, RRR | RRP)
        for link, pin in zip(group.links, outer_pins(group), strict=False)
        if pin not in linkage.pivots
    ]
    for link in rods:
        yield from _by_name(link, f"шатуна {link}")
        yield from _by_name(link, "шатуна") if len(rods) == 1 else ()


def _by_name(link: int, name: str) -> Iterator[Alias]:
    yield f"omega_{link}", (f"Кутова швидкість {name}",)
    yield f"eps_{link}", (f"Кутове прискорення {name}",)
    yield f"v_S{link}", (f"Швидкість центра мас {name}",)
    yield f"a_S{link}", (f"Прискорення центра мас {name}",)
    yield f"Fi_{link}", (f"Сила інерції {name}",)
    yield f"Mi_{link}", (f"Момент сил інерції {name}",)


def _of_sliders(linkage: Linkage) -> Iterator[Alias]:
    """A slider only moves along its guide, so its pin, its centre of mass and the link itself move alike."""
    for group in linkage.groups:
        point, link = joint_of(group), group.links[1]
        guide = getattr(group, "guide", None)
        if point and guide and guide.link == FRAME:
            for letter in "va":
                yield f"{letter}_{point}", tuple(f"{letter}_{{{x}}}" for x in (link, f"{point}{link}"))
            if linkage.output and linkage.output.link == link:
                yield "s", (f"s_{{{link}}}", f"Переміщення точки {point}")
                yield "stroke", (f"H_{{{point}}}", f"H_{{{link}}}", f"s_{{{point}max}}")
                yield "F_res", (f"F_{{с{link}}}",)
                yield f"Fi_{link}", ("Сила інерції повзуна",)


def _of_reactions(linkage: Linkage, worksheet: Worksheet) -> Iterator[Alias]:
    """A reaction may go by its pin, and the frame may have the number after the last link's."""
    pins = [(linkage.crank.pivot, FRAME, CRANK)]
    for group in linkage.groups:
        pins += [
            (pin, linkage.holders[pin], link)
            for link, pin in zip(group.links, outer_pins(group), strict=False)
        ]
        pins += [(group.joint, *group.links)] if isinstance(group, RRR | RRP) else []
    shared = Counter(pin for pin, _, _ in pins)
    for pin, first, second in pins:
        if shared[pin] == 1:
            yield f"R_{min(first, second)}{max(first, second)}", (f"R_{{{pin}}}", f"Реакція в шарнірі {pin}")
    frame = max(linkage.links) + 1
    for key in worksheet.quantities:
        if on_frame := re.fullmatch(r"R_0(\d)", key):
            yield key, (f"R_{{{frame}{on_frame[1]}}}", f"R_{{{on_frame[1]}{frame}}}")
