"""The solver's results for the loads, the flywheel and the law of motion, under the worksheet's keys."""

from assignments.types.six_bar.scheme.machine import Machine
from mechanisms.linkage import SchemeError, State
from mechanisms.linkage.statics import really
from mechanisms.linkage.vectors import Scalar, Vector


def load_rows(machine: Machine, state: State) -> dict[str, Scalar]:
    rows: dict[str, Scalar] = {}
    for duty, stroke, reading in zip(machine.duties, machine.cycle.strokes, state.readings, strict=True):
        rows |= {duty.stroke_key: stroke.length, duty.displacement_key: reading.displacement}
        rows |= {
            duty.read_key: duty.read_factor * reading.resistance,
            duty.key: duty.sign * reading.resistance,
        }
    return rows


def real_vectors(state: State) -> dict[str, Vector]:
    """The centres' real accelerations, where the forces are found in the real motion."""
    if state.crank is None:
        return {}
    centres = {body.centre: state.motion.points[body.centre] for body in state.linkage.bodies}
    return {
        f"real_a_{name}": really(point.acceleration, point.velocity, state.linkage.crank.omega, state.crank)
        for name, point in centres.items()
    }


def inertia_rows(state: State) -> dict[str, Scalar]:
    rows = {key: abs(vector) for key, vector in real_vectors(state).items()}
    for load in state.inertia_loads:
        rows |= {f"Fi_{load.link}": abs(load.force), f"Mi_{load.link}": load.couple}
        if state.crank:
            link, omega = state.motion.links[load.link], state.linkage.crank.omega
            rows[f"real_eps_{load.link}"] = really(link.epsilon, link.omega, omega, state.crank)
    return rows


def energy_rows(machine: Machine, state: State) -> dict[str, Scalar]:
    """Work and energy are counted from the state's first position."""
    linkage, energy = machine.linkage, machine.cycle.energy
    change = energy.change_at(state.travel)
    driving_work = energy.driving_moment * (state.travel - state.travel[0])
    rows = {
        "M_red": state.reduced_moment,
        "F_red": state.reduced_moment / linkage.crank.length,
        "J_red": state.reduced_inertia,
        "A_res": driving_work - (change - change[0]),
        "A_drive": driving_work,
        "dT": change - change[0],
        "M_drive": energy.driving_moment,
    }
    if machine.drive:
        rows["J_drive"] = linkage.drive_inertia
    if machine.delta:
        rows |= (
            _mertsalov_rows(machine, state, change) | _flywheel_rows(machine) | _motion_rows(machine, state)
        )
    return rows


def _mertsalov_rows(machine: Machine, state: State, change: Scalar) -> dict[str, Scalar]:
    constant, found = machine.linkage.constant_inertia, machine.mertsalov
    start = machine.energy.change_at(state.travel[0] - machine.lead)
    second_group = (state.reduced_inertia - constant) * machine.linkage.crank.omega**2 / 2
    return {
        "J_const": constant,
        "T_II": second_group,
        "dT_I": change - change[0] - second_group,
        "dT_I_max": found.highest - start,
        "dT_I_min": found.lowest - start,
        "J_I": found.inertia,
    }


def _flywheel_rows(machine: Machine) -> dict[str, Scalar]:
    inertia, wheel = max(machine.needed_inertia, 0.0), machine.wheel
    return {
        "J_flywheel": inertia,
        "fly_D": wheel.outer_diameter(inertia),
        "fly_mass": wheel.mass(inertia),
        "fly_b": wheel.breadth(inertia),
    }


def _motion_rows(machine: Machine, state: State) -> dict[str, Scalar]:
    try:
        crank = state.crank or machine.cycle.crank_motion(state, machine.regulation)
    except SchemeError:
        # A machine with no inertia at all has a flywheel section, but no law of motion.
        return {}
    return {
        "T_0": (crank.flywheel + state.reduced_inertia[0]) * crank.speed[0] ** 2 / 2,
        "omega_real": crank.speed,
        "dJ_red": state.inertia_slope,
        "eps_real": crank.acceleration,
    }
