"""The drive's kinematic scheme: its stages from left to right, each in its upper half."""

from dataclasses import dataclass

from assignments.drawing import Drawing
from assignments.drawing.gears.symbols import RIM, draw_bearing, draw_gear, draw_motor
from assignments.text import Text
from assignments.types.six_bar.scheme.gear_stages import Mesh, Planetary
from assignments.types.six_bar.scheme.gears import Drive

# How far a planetary stage reaches from its axis.
_REACH = 44.0
# Stand-ins for a train whose teeth are among the answers.
_SKETCHED_TEETH = {
    "simple": {"sun": 20, "planet": 28, "ring": 76},
    "AJ": {"sun": 20, "planet": 36, "planet_ring": 22, "ring": 78},
    "AA": {"sun": 36, "planet": 22, "planet_ring": 32, "ring": 26},
    "JJ": {"sun": 84, "planet": 34, "planet_ring": 24, "ring": 74},
}
# A pair is not to scale either: its wheel's teeth may be among the answers.
_SMALL, _LARGE = 8.0, 17.0
_CRANK = Text("до кривошипа", "to the crank")


def draw_train_scheme(drawing: Drawing, drive: Drive, turns_the_crank: bool) -> None:
    """A drive that `turns_the_crank` at its stated speed is shown from the motor to the crank."""
    if turns_the_crank:
        draw_motor(drawing, 0)
    else:
        drawing.text(-1.5, Text("вхід", "input"), -1)
    shaft = 0j
    for stage in drive.in_series:
        shaft = _bearing(drawing, shaft)
        shaft = (
            _planetary(drawing, stage, shaft)
            if isinstance(stage, Planetary)
            else _mesh(drawing, stage, shaft)
        )
    shaft = _bearing(drawing, shaft)
    output = _CRANK if turns_the_crank else Text("вихід", "output")
    if drive.pair and drive.pair.place == "auxiliary":
        if not turns_the_crank:
            # What lies between the train and the crankshaft is not part of the task.
            drawing.line([shaft, shaft + 10], "dashed")
            shaft += 10
        branch = _bearing(drawing, _mesh(drawing, drive.pair, shaft))
        drawing.text(branch + 1.5, Text("допоміжний привід", "auxiliary drive"), 1)
        drawing.line([shaft, shaft + 18])
        shaft, output = shaft + 18, _CRANK
    drawing.text(shaft + 1.5, output, 1)


def _bearing(drawing: Drawing, start: complex) -> complex:
    """Like each stage, it starts on a shaft and returns where the shaft goes on."""
    drawing.line([start, start + 12])
    draw_bearing(drawing, start + 6)
    return start + 12


def _mesh(drawing: Drawing, mesh: Mesh, start: complex) -> complex:
    reduces = mesh.teeth["pinion"] <= mesh.teeth["wheel"]
    driver, driven = (_SMALL, _LARGE) if reduces else (_LARGE, _SMALL)
    if not mesh.internal:
        # The shafts step up, and back down where they already stand high.
        way = -1 if start.imag > 0 else 1
        first, second = start + 6, start + 6 + 1j * way * (driver + driven)
        drawing.line([start, first])
        draw_gear(drawing, first, driver, mesh.names["pinion"], label_side=-way)
        draw_gear(drawing, second, driven, mesh.names["wheel"], label_side=way)
        drawing.line([second, second + 6])
        return second + 6
    first, second = start + 9, start + 9 + 1j * (driver - driven)
    small, ring = (first, second) if reduces else (second, first)
    names = [mesh.names["pinion"], mesh.names["wheel"]]
    small_name, ring_name = names if reduces else reversed(names)
    back = 7 if reduces else -7
    draw_gear(drawing, small, _SMALL, small_name, label_side=-1, label_towards=-1 if reduces else 1)
    _turning_ring(drawing, ring, _LARGE, back, ring_name)
    drawing.line([start, first if reduces else first + back])
    drawing.line([second + back if reduces else second, second + 9])
    return second + 9


def _turning_ring(drawing: Drawing, centre: complex, radius: float, back: float, name: str) -> None:
    """A drum that stands on its shaft `back` from the teeth, and reaches over the wheel inside it."""
    mesh = centre + 1j * (radius + 0.35)
    drawing.line([mesh - RIM, mesh + RIM])
    drawing.line([mesh, mesh + 4j, mesh + back + 4j, centre + back], "thick")
    drawing.dot(centre + back, 0.8)
    drawing.label(mesh + back, name, back, leader=True)


@dataclass(frozen=True)
class _Frame:
    """Places a planetary stage. It is laid out from the sun to the carrier, and mirrored if the carrier drives."""

    sun: complex
    way: int

    def at(self, along: float, up: float = 0) -> complex:
        return self.sun + self.way * along + 1j * up


def _planetary(drawing: Drawing, stage: Planetary, start: complex) -> complex:
    teeth, names = _SKETCHED_TEETH[stage.type] if stage.unknown else stage.teeth, stage.names
    orbit = teeth["sun"] - teeth["planet"] if stage.type == "JJ" else teeth["sun"] + teeth["planet"]
    per_tooth = _REACH / (orbit + max(teeth["planet"], teeth.get("planet_ring", 0)))
    radii, orbit_radius = {role: per_tooth * count for role, count in teeth.items()}, per_tooth * orbit
    second = 0.0 if stage.type == "simple" else 12.0
    carrier, lead = second + 17, 9
    way = -1 if stage.carrier_drives else 1
    frame = _Frame(start + (carrier if stage.carrier_drives else lead), way)

    drawing.line([frame.at(-lead), frame.at(-7 if stage.type == "JJ" else 0)])
    if stage.type == "JJ":
        _turning_ring(drawing, frame.at(0), radii["sun"], -7 * way, names["sun"])
    else:
        draw_gear(drawing, frame.at(0), radii["sun"], names["sun"], label_side=-1, label_towards=-way)
    draw_gear(drawing, frame.at(0, orbit_radius), radii["planet"], names["planet"], label_towards=-way)
    if second:
        rim = frame.at(second, orbit_radius)
        draw_gear(drawing, rim, radii["planet_ring"], names["planet_ring"], label_towards=way)
    _fixed_wheel(drawing, stage, _Frame(frame.at(second), way), radii["ring"])
    _carrier(drawing, frame, carrier, orbit_radius, names["carrier"])
    return start + lead + carrier


def _fixed_wheel(drawing: Drawing, stage: Planetary, frame: _Frame, radius: float) -> None:
    """In a differential it turns too, and has an arrow in place of the frame's hatching."""
    name = stage.names["ring"]
    if stage.type == "AA":
        draw_gear(drawing, frame.at(0), radius, name, label_side=-1, label_towards=frame.way)
        drawing.line([frame.at(0), frame.at(7)])
        held = frame.at(7, -4), frame.at(7, 4)
    else:
        top = radius + 0.35
        drawing.line([frame.at(-RIM, top), frame.at(RIM, top)])
        corners = (0, top), (0, top + 4), (7, top + 4), (7, top - 1)
        drawing.line([frame.at(*corner) for corner in corners], "thick")
        drawing.label(frame.at(7, top + 1), name, frame.way, leader=True)
        held = frame.at(8.5, top + 4), frame.at(-1.5, top + 4)
    if stage.ring_turns:
        middle = (held[0] + held[1]) / 2
        drawing.arrow(middle + 9j, middle + 0.5j, "thin")
        drawing.label(middle + 9j, f"n_{{{name}}}", 1j)
    else:
        drawing.ground(*held[:: frame.way])


def _carrier(drawing: Drawing, frame: _Frame, along: float, orbit: float, name: str) -> None:
    fork = along - 8
    drawing.line([frame.at(0, orbit), frame.at(fork + 3.5, orbit)])
    for side in (1.2, -1.2):
        drawing.line([frame.at(fork - 2.5, orbit + side), frame.at(fork + 2.5, orbit + side)])
    corners = (fork, orbit - 1.2), (fork, orbit - 4.5), (along, orbit - 4.5), (along, 0)
    drawing.line([frame.at(*corner) for corner in corners], "thick")
    drawing.label(frame.at(along, orbit / 2), name, frame.way, leader=True)
