"""The two positions that a synthesis is built on, to scale."""

import cmath
import math

from assignments.catalogue import Problem
from assignments.drawing import Drawing
from assignments.drawing.paper import round_scale
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.types.six_bar.scheme.synthesis import input_keys
from assignments.types.six_bar.scheme.synthesis_methods import METHODS

_SIZE = 110
_SCALE = Text("μ_{{l}} = {scale} м/мм", "μ_{{l}} = {scale} m/mm")


def draw_synthesis(drawing: Drawing, problem: Problem) -> None:
    figure = _Figure(drawing, problem)
    {"slider": figure.slider, "rocker": figure.rocker, "lever": figure.lever}[figure.family]()
    drawing.note(_SCALE.format(scale=drawing.number(figure.scale)))


class _Figure:
    """The crank's pivot is at the origin. The first position is drawn thick, and the second dashed."""

    def __init__(self, drawing: Drawing, problem: Problem) -> None:
        spec = scheme_of(problem).synthesis
        assert spec
        self.drawing, self.family = drawing, METHODS[spec.method].family
        self._sizes, self._given = Sizes(problem), spec.given
        # The inputs go by their roles, or by the results that other methods have in their place.
        self._keys = {"offset": "l_offset", "frame": "l_frame", **input_keys(spec)}
        spans = ("l_lever",) if self.family == "lever" else ("l_crank", "l_crank", "l_rod")
        reach = max(
            sum(self._sizes.names[key] for key in spans), self._metres("frame"), self._metres("rocker")
        )
        self.scale = round_scale(reach / _SIZE)
        self._crank = self._length("l_crank")
        drawing.circle(0, self._crank, "thin")

    def _metres(self, name: str) -> float:
        return self._sizes.names.get(self._keys.get(name, name), 0.0)

    def _length(self, name: str) -> float:
        return self._metres(name) / self.scale

    def _symbol(self, name: str) -> str:
        return self._sizes.symbol(self._keys.get(name, name))

    def _angle(self, role: str) -> float:
        return self._sizes.angle(self._given[role])

    def slider(self) -> None:
        rod, offset = self._length("l_rod"), self._length("offset")
        if "travel" in self._given:
            pins = [cmath.rect(self._crank, self._angle(role)) for role in ("first_angle", "second_angle")]
            joints = [pin.real + math.sqrt(rod**2 - (offset - pin.imag) ** 2) + 1j * offset for pin in pins]
        else:
            joints = [
                math.sqrt((rod + x) ** 2 - offset**2) + 1j * offset for x in (self._crank, -self._crank)
            ]
            pins = self._in_line(joints)
        self.drawing.line(
            [1j * offset - self._crank - 4, max(x.real for x in joints) + 8 + 1j * offset], "thin"
        )
        for joint in joints:
            self.drawing.box(joint, 8, 5)
        left, right = sorted(joints, key=lambda joint: joint.real)
        self.drawing.dimension(
            left, right, self._symbol("travel" if "travel" in self._given else "stroke"), 10
        )
        if abs(offset) > 1:
            self.drawing.dimension(
                0, 1j * offset, self._symbol("offset"), math.copysign(self._crank + 6, offset)
            )
        self._bars(pins, joints)

    def rocker(self) -> None:
        rod, rocker = self._length("l_rod"), self._length("rocker")
        if "pivot_x" in self._given:
            pivot = complex(self._length("pivot_x"), self._length("pivot_y"))
            joints = [pivot + cmath.rect(rocker, self._angle(role)) for role in ("far_angle", "near_angle")]
        else:
            frame = self._length("frame")
            pivot, reaches = complex(frame), (rod + self._crank, rod - self._crank)
            joints = [
                cmath.rect(x, math.acos((x**2 + frame**2 - rocker**2) / (2 * x * frame))) for x in reaches
            ]
            self.drawing.line([0, pivot], "thin")
            self.drawing.label_line(0, pivot, self._symbol("frame"), -1j)
        self.drawing.line(joints, "thin")
        self.drawing.line([pivot, joints[0]], "thick")
        self.drawing.line([pivot, joints[1]], "dashed")
        self.drawing.label_line(pivot, joints[0], self._symbol("rocker"))
        if "swing" in self._given:
            self._mark_angle(pivot, joints, 0.4 * rocker, self._symbol("swing"))
        self.drawing.pivot(pivot)
        self._bars(self._in_line(joints), joints)

    def lever(self) -> None:
        drawing, half, lever = self.drawing, self._metres("theta") / 2, self._length("l_lever")
        frame = self._length("frame")
        pivot = -1j * frame
        ways = [1j * cmath.rect(1, angle) for angle in (half, -half)]
        ends, pins = ([pivot + x * way for way in ways] for x in (lever, frame * math.cos(half)))
        drawing.arc(pivot, lever, math.pi / 2 - half, math.pi / 2 + half)
        guide = pivot + 1j * self._length("l_guide")
        drawing.line([guide + ends[0].real - 8, guide + ends[1].real + 8], "thin")
        drawing.line([pivot, ends[0]], "thick")
        drawing.line([0, pins[0]], "thick")
        drawing.line([pivot, ends[1]], "dashed")
        drawing.line([0, pins[1]], "dashed")
        drawing.dimension(ends[0], ends[1], self._symbol("stroke"), lever * (1 - math.cos(half)) + 6)
        drawing.dimension(pivot, 0, self._symbol("frame"), ends[1].real + 6)
        drawing.dimension(pivot, guide, self._symbol("l_guide"), -ends[1].real - 12)
        drawing.label_line(0, pins[0], self._symbol("l_crank"), 1j)
        drawing.label_line(pins[0], ends[0], self._symbol("l_lever"), -1)
        self._mark_angle(pivot, ends, 0.4 * frame, "θ")
        for at in (pivot, 0):
            drawing.pivot(at)
        for at in (*pins, *ends):
            drawing.pin(at)

    def _in_line(self, joints: list[complex]) -> list[complex]:
        """The crank's pin at the far extreme and at the near one."""
        return [sign * self._crank * joint / abs(joint) for sign, joint in zip((1, -1), joints, strict=True)]

    def _bars(self, pins: list[complex], joints: list[complex]) -> None:
        self.drawing.line([0, pins[0], joints[0]], "thick")
        self.drawing.line([0, pins[1], joints[1]], "dashed")
        self.drawing.label_line(0, pins[0], self._symbol("l_crank"), -1j)
        self.drawing.label_line(pins[0], joints[0], self._symbol("l_rod"), -1j)
        if "theta" in self._sizes.formulas:
            self._mark_angle(0, joints, 0.8 * abs(joints[1]), "θ")
        self.drawing.pivot(0)
        for at in (*pins, *joints):
            self.drawing.pin(at)

    def _mark_angle(self, centre: complex, towards: list[complex], radius: float, symbol: str) -> None:
        start = cmath.phase(towards[0] - centre)
        turn = cmath.phase((towards[1] - centre) / (towards[0] - centre))
        if abs(turn) > 0.01:
            self.drawing.arc(centre, radius, start, start + turn, heads=2)
            self.drawing.label(centre + cmath.rect(radius, start + turn / 2), symbol)
