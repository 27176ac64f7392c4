"""The scheme in words and symbols, so that a student can build it without measuring the figure."""

import cmath
import math
import re
from collections.abc import Callable, Iterator

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.sheets import Table
from assignments.text import Text
from assignments.types.six_bar.figures.common import point_symbol
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.typesetting.notation import format_number, with_decimal_mark

NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_SIGNS = {
    "pi": Text.same("π"),
    "sqrt": Text.same("√"),
    "round": Text("округл", "round"),
    "tan": Text("tg", "tan"),
    "asin": Text.same("arcsin"),
    "acos": Text.same("arccos"),
    "atan": Text("arctg", "arctan"),
}
_POINT_OR_INDEX = re.compile(r"\{[^{}]*\}|[A-Z][0-9]+")
_SIDES = {"left": Text("ліворуч", "to the left"), "right": Text("праворуч", "to the right")}
DIRECTIONS = _SIDES | {"up": Text("угору", "upwards"), "down": Text("униз", "downwards")}
_BESIDE = {
    1: Text("праворуч від {p}", "to the right of {p}"),
    -1: Text("ліворуч від {p}", "to the left of {p}"),
    1j: Text("вище за {p}", "above {p}"),
    -1j: Text("нижче за {p}", "below {p}"),
}

_CRANK = Text(
    "Кривошип {n} ({crank}) обертається навколо точки {pivot} {way}.",
    "Crank {n} ({crank}) turns about {pivot}, {way}.",
)
_WAYS = {
    "cw": Text("за годинниковою стрілкою", "clockwise"),
    "ccw": Text("проти годинникової стрілки", "counter-clockwise"),
}
_RRR = Text(
    "Ланки {i} ({first}) і {j} ({second}) з’єднано шарніром {joint}. Він лежить {side} від прямої, "
    "напрямленої від {a} до {b}.",
    "Links {i} ({first}) and {j} ({second}) are pinned together at {joint}, which lies {side} of the line "
    "directed from {a} to {b}.",
)
_RRP = Text(
    "Шатун {i} ({rod}) з’єднано шарніром {joint} з повзуном {j}, що рухається по {guide}.",
    "Rod {i} ({rod}) is pinned at {joint} to slider {j}, which runs on {guide}.",
)
_RPR = Text(
    "Камінь {i} із шарніром {a} ковзає по кулісі {j}, що повертається навколо точки {b}; {under} — "
    "точка куліси, яка в цю мить збігається з {a}.",
    "Block {i}, pinned at {a}, slides on the slotted lever {j}, which turns about {b}; {under} is the "
    "lever's point that coincides with {a} at the moment.",
)
_OFFSET = Text(
    " Паз зміщено від точки {b} на {offset} (додатне зміщення — ліворуч, якщо дивитися на камінь).",
    " The slot is offset from {b} by {offset} (positive to the left, looking towards the block).",
)
_PRP = Text(
    "Повзуни {i} і {j} з’єднано шарніром {joint}. Повзун {i} рухається по {first}, повзун {j} — по {second}.",
    "Sliders {i} and {j} are pinned together at {joint}. Slider {i} runs on {first}, and slider {j} on "
    "{second}.",
)
_RPP = Text(
    "Камінь {i} із шарніром {a} ковзає в пазу повзуна {j}, що рухається по {guide}. Паз утворює з напрямною "
    "кут {angle} і перетинає її в точці {joint}.",
    "Block {i}, pinned at {a}, slides in the slot of slider {j}, which runs on {guide}. The slot is at "
    "{angle} to the guide, and crosses it at {joint}.",
)


class SchemeWords:
    def __init__(self, problem: Problem, language: str) -> None:
        self.problem, self.language = problem, language
        self.scheme = spec.scheme_of(problem)
        self.size = Sizes(problem)

    @property
    def linkage(self) -> spec.LinkageSpec:
        return self.scheme.required_linkage

    def symbol(self, name: str) -> str:
        if name in self.problem.data or name in self.size.formulas:
            return self.size.symbol(name)
        return _SIGNS[name][self.language] if name in _SIGNS else name

    def written(
        self, expression: Expression, unit: str = "", name: Callable[[str], str] | None = None
    ) -> str:
        """An expression as a formula; a plain number gets the unit. `name` writes names in place of symbols."""
        if not isinstance(expression, str) or not NAME.search(expression):
            value = self.size(expression)
            return format_number(value, self.language, 6) + (unit if value or unit == "°" else "")
        text = expression.strip().replace("**", "^").replace("*", "·").replace("-", "−")
        text = re.sub(r"\^\s*([\d.]+)", r"^{\1}", text)
        text = with_decimal_mark(text, self.language)
        return NAME.sub(lambda found: (name or self.symbol)(found[0]), text)

    def length(self, expression: Expression) -> str:
        return self.written(expression, Text("\u00a0м", "\u00a0m")[self.language])

    def angle(self, expression: Expression) -> str:
        return self.written(expression, "°")

    def magnitude(self, expression: Expression) -> str:
        """A coordinate as the length on a dimension line."""
        text = self.length(expression)
        if self.size(expression) >= 0:
            return text
        return text[1:] if text.startswith("−") and not re.search("[+−]", text[1:]) else f"|{text}|"

    def _bar(self, first: str, second: str, length: Expression) -> str:
        written = self.length(length)
        return (
            written
            if re.sub("[_{}]", "", written) in (first + second, second + first)
            else f"{first}{second} = {written}"
        )

    def _guide(self, guide: spec.GuideSpec) -> Text:
        x, y = map(self.length, guide.through)
        angle = math.degrees(self.size.angle(guide.angle)) % 180
        if guide.link == 0 and math.isclose(angle, 0, abs_tol=1e-9):
            return Text("горизонтальній напрямній y = {y}", "the horizontal guide y = {y}").format(y=y)
        if guide.link == 0 and math.isclose(angle, 90):
            return Text("вертикальній напрямній x = {x}", "the vertical guide x = {x}").format(x=x)
        fields = {
            "x": x,
            "y": y,
            "angle": self.angle(guide.angle),
            "link": self.linkage.number_of(guide.link),
        }
        if guide.link == 0:
            return Text(
                "напрямній, що проходить через точку ({x}; {y}) під кутом {angle} до осі x",
                "the guide through ({x}; {y}) at {angle} to the x axis",
            ).format(**fields)
        if not angle and not self.size(guide.through[1]):
            return Text("осі ланки {link}", "the axis of link {link}").format(**fields)
        return Text(
            "напрямній ланки {link}, що в осях цієї ланки проходить через точку ({x}; {y}) під кутом {angle}",
            "a guide on link {link}, through ({x}; {y}) at {angle} in that link's own axes",
        ).format(**fields)

    def _assembly(self, group: spec.RRPSpec) -> Iterator[Text]:
        """Which of a rod's two ways to meet a fixed guide is meant."""
        way = cmath.rect(1 if group.side == "ahead" else -1, self.size.angle(group.guide.angle))
        if group.guide.link == 0 and abs(way.real * way.imag) < 1e-9:
            where = _BESIDE[complex(round(way.real), round(way.imag))].format(p=group.pin)
            yield Text("Точка {joint} лежить {where}.", "{joint} lies {where}.").format(
                joint=group.joint, where=where
            )

    def _group(self, group: spec.GroupSpec) -> Text:
        fields: dict[str, object] = {"i": group.links[0], "j": group.links[1]}
        match group:
            case spec.RRRSpec(pins=(a, b), joint=joint):
                first, second = (
                    self._bar(x, joint, n) for x, n in zip(group.pins, group.lengths, strict=True)
                )
                return _RRR.format(
                    **fields, first=first, second=second, joint=joint, a=a, b=b, side=_SIDES[group.side]
                )
            case spec.RRPSpec():
                rod = self._bar(group.pin, group.joint, group.length)
                text = _RRP.format(**fields, rod=rod, joint=group.joint, guide=self._guide(group.guide))
                return Text.join(" ", [text, *self._assembly(group)])
            case spec.RPRSpec(pins=(a, b)):
                text = Text.join("", [_RPR, _OFFSET]) if self.size(group.offset) else _RPR
                return text.format(
                    **fields,
                    a=a,
                    b=b,
                    offset=self.length(group.offset),
                    under=point_symbol(f"{a}{group.links[1]}"),
                )
            case spec.PRPSpec(guides=(one, other)):
                return _PRP.format(
                    **fields, joint=group.joint, first=self._guide(one), second=self._guide(other)
                )
            case spec.RPPSpec():
                fields |= {"guide": self._guide(group.guide), "angle": self.angle(group.slot_angle)}
                return _RPP.format(**fields, a=group.pin, joint=group.joint)
        raise AssertionError(group)

    def axis(self, link: int) -> tuple[str, str | None]:
        """The point where a link's own axes start, and the point that they run towards, if there is one."""
        for group in self.linkage.groups:
            if link in group.links:
                second = group.links.index(link)
                match group:
                    case spec.RRRSpec():
                        return group.pins[second], group.joint
                    case spec.RPRSpec():
                        return group.pins[second], group.pins[0] if second and not self.size(
                            group.offset
                        ) else None
                    case spec.RRPSpec() | spec.RPPSpec() if not second:
                        return group.pin, group.joint if group.kind == "RRP" else None
                return group.joint, None
        return self.linkage.crank.pivot, self.linkage.crank.pin

    def _place(self, name: str, placed: spec.PointSpec | spec.BodySpec) -> str:
        origin, towards = self.axis(placed.link)
        distance, angle = self.size(placed.distance), self.size.angle(placed.angle)
        if not distance:
            return Text("у точці {p}", "at {p}").format(p=origin)[self.language]
        arms = [
            x.name
            for x in self.linkage.points
            if x.link == placed.link and x is not placed and self.size.angle(x.angle) == angle
        ]
        ray = towards if not angle else arms[0] if arms else None
        if ray:
            where = Text("на прямій {p}{q}", "on the line {p}{q}").format(p=origin, q=ray)
        elif towards and math.isclose(abs(angle), math.pi):
            where = Text("на продовженні {q}{p} за точку {p}", "on {q}{p} produced beyond {p}").format(
                p=origin, q=towards
            )
        else:
            where = Text(
                "на промені з точки {p}, повернутому від {axis} на кут {angle} проти годинникової стрілки",
                "on the ray from {p} that is turned from {axis} by {angle} counter-clockwise",
            ).format(
                p=origin,
                angle=self.angle(placed.angle).removeprefix("∠"),
                axis=origin + towards if towards else Text("лінії ковзання", "the line of sliding"),
            )
        span = self._bar(origin, name, placed.distance)
        if " = " not in span:
            span = Text("на відстані {span} від {p}", "at {span} from {p}").format(span=span, p=origin)[
                self.language
            ]
        return f"{where[self.language]}, {span}"

    def _indexed(self, sentence: str) -> str:
        """With the index of each point, such as O1, set below the line."""
        linkage = self.linkage
        names = {*linkage.pivots, linkage.crank.pin, *(point.name for point in linkage.points)}
        names |= {getattr(group, "joint", "") for group in linkage.groups}
        return _POINT_OR_INDEX.sub(lambda x: point_symbol(x[0]) if x[0] in names else x[0], sentence)

    def sentences(self) -> Iterator[str]:
        linkage, crank, language = self.linkage, self.linkage.crank, self.language
        pivots = ", ".join(
            f"{name}({'; '.join(map(self.length, at))})" for name, at in linkage.pivots.items()
        )
        yield Text(
            "Нерухомі шарніри (вісь x — праворуч, y — угору): {p}.",
            "Fixed pivots (x to the right, y up): {p}.",
        ).format(p=self._indexed(pivots))[language]
        if linkage.frame:
            yield Text("Стояк — ланка {n}.", "The frame is link {n}.").format(n=linkage.frame)[language]
        bar = self._bar(crank.pivot, crank.pin, crank.length)
        parts = [
            ((1,), _CRANK.format(n=crank.link, crank=bar, pivot=crank.pivot, way=_WAYS[crank.direction]))
        ]
        for links, text in [*parts, *((group.links, self._group(group)) for group in linkage.groups)]:
            points = [
                Text(
                    "Точка {name} ланки {link} лежить {where}.", "Point {name} of link {link} lies {where}."
                ).format(name=x.name, link=linkage.number_of(x.link), where=self._place(x.name, x))
                for x in linkage.points
                if x.link in links
            ]
            yield self._indexed(Text.join(" ", [text, *points])[language])
        if not NAME.search(str(crank.speed)) or str(crank.speed) not in self.size.names:
            yield f"ω_{{1}} = {self.written(crank.speed, Text(' рад/с', ' rad/s')[language])}."

    def derived(self) -> dict[str, Expression]:
        """All but the numbers of teeth, which the gears' part of the sheet explains."""
        drive = drive_of(self.problem)
        teeth = drive.written_teeth if drive else ()
        return {name: rule for name, rule in self.scheme.derived.items() if name not in teeth}

    def _centre(self, body: spec.BodySpec) -> str:
        centre = point_symbol(f"S{self.linkage.number_of(body.link)}")
        return f"{centre} {self._indexed(self._place(centre, body))}"

    def bodies(self) -> Table:
        header = (
            Text("Ланка", "Link"),
            Text("Маса", "Mass"),
            Text("Момент інерції", "Moment of inertia"),
            Text("Центр мас", "Centre of mass"),
        )
        kilograms = Text("\u00a0кг", "\u00a0kg")[self.language]
        metres = Text("·м²", "·m²")[self.language]
        rows = [
            (
                str(self.linkage.number_of(body.link)),
                self.written(body.mass, kilograms),
                self.written(body.inertia, kilograms + metres),
                self._centre(body),
            )
            for body in self.linkage.bodies
        ]
        caption = Text("Маси ланок", "The links' masses")[self.language]
        return Table([text[self.language] for text in header], rows, caption, text_columns=4)
