"""A student who works the course's tasks from the textbook, with mistakes planted along the way.

The motion and the statics come from the library. Every other formula is written out here, and nothing comes
from the worksheet's rules or from the marker's hypotheses.
"""

import copy
import math
import random
from dataclasses import replace

import numpy as np

from assignments.types.six_bar.linkage.solved import plan_vectors
from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets import worksheet_for
from mechanisms.flywheel import BORE, STEEL_DENSITY, WIDTH
from mechanisms.linkage import equilibrium, zhukovsky

G, ALPHA = 9.81, math.radians(20)


def inv(angle):
    return math.tan(angle) - angle


def with_data(problem, **factors):
    """The same variant with some of its data misread."""
    shown = {key: problem.data[key].unit.from_si(problem.numbers[key]) for key in factors}
    return replace(problem, personal={key: float(f"{shown[key] * x:.3g}") for key, x in factors.items()})


def with_scheme(problem, edit):
    scheme = copy.deepcopy(problem.scheme)
    edit(scheme)
    task = problem.task.model_copy(update={"variant_schemes": {problem.variant: scheme}})
    return task.problem(problem.variant)


def work(problem, *bugs):
    """Rows by key, in SI. `bugs` are the names that the steps below ask about."""
    sheet = worksheet_for(problem)
    rows = {quantity.key: sheet.reference[quantity.key] for quantity in sheet.in_section("structure")}
    rows["n"] += "frame" in bugs
    rows["p5"] -= "one pair less" in bugs
    rows["W"] = 3 * rows["n"] - 2 * rows["p5"]
    machine = machine_of(problem)
    rows |= motion(machine, bugs)
    rows |= forces(machine, rows, bugs)
    rows |= flywheel(machine, rows, bugs)
    return rows | gears(sheet, bugs) | cam(problem, sheet, bugs)


def motion(machine, bugs):
    state, linkage = machine.state, machine.linkage
    speed = 0.5 if "pi n/60" in bugs else 2 if "2 pi n/30" in bugs else 1 / math.tau if "n/60" in bugs else 1
    rows = {
        "omega_1": abs(linkage.crank.omega) * speed,
        "stroke": machine.cycle.stroke,
        "s": state.displacement,
    }
    for key, vector in plan_vectors(state).items():
        rows[key] = abs(vector) * speed ** (1 if key[0] == "v" else 2)
    for link in linkage.links[1:]:
        rows[f"omega_{link}"] = state.motion.links[link].omega * speed
        rows[f"eps_{link}"] = state.motion.links[link].epsilon * speed**2
    rows["speed"] = speed
    if "s from the far end" in bugs:
        rows["s"] = rows["stroke"] - rows["s"]
    return rows


def forces(machine, rows, bugs):
    state, linkage, loads, found = machine.state, machine.linkage, [], {}
    load_factor = 0 if "no load" in bugs else -1 if "load reversed" in bugs else 1
    found["F_res"] = state.resistance * abs(load_factor)
    for load in state.loads:
        force, couple = load.force, load.couple
        if load.kind == "resistance":
            force = force * load_factor
        elif load.kind == "weight":
            force = force * (-1 if "weights up" in bugs else 1 / G if "mass as weight" in bugs else 1)
            force = force * (not ("no weights" in bugs or ("no slider weight" in bugs and load.link == 5)))
        else:
            force, couple = force * rows["speed"] ** 2, couple * rows["speed"] ** 2
            force = force * (G if "G a" in bugs else 1)
            found |= {f"Fi_{load.link}": abs(force), f"Mi_{load.link}": couple}
            couple = couple * (0 if "no moments" in bugs else -1 if "moments reversed" in bugs else 1)
            if load.link == 5:
                force = force * (
                    0 if "no slider inertia" in bugs else -1 if "slider inertia reversed" in bugs else 1
                )
        loads.append(replace(load, force=force, couple=couple))
    solved = equilibrium(linkage, state.motion, loads)
    found |= {f"R_{a}{b}": abs(reaction.force) for (a, b), reaction in solved.reactions.items()}
    on_lever = [
        x
        for x in loads
        if not ("lever without weights" in bugs and x.kind == "weight")
        and not ("lever without inertia" in bugs and x.kind == "inertia")
    ]
    if "lever without moments" in bugs:
        on_lever = [replace(x, couple=0.0) for x in on_lever]
    arm = linkage.crank.length if "moment for force" in bugs else 1
    found["P_bal"] = solved.balancing_force * arm
    found["P_zhuk"] = zhukovsky(linkage, state.motion, on_lever) * arm
    found["load_factor"] = load_factor
    return found


def flywheel(machine, rows, bugs):
    state, linkage, omega = machine.state, machine.linkage, rows["omega_1"]
    lifting = sum(b.mass * G * state.motion.points[b.centre].velocity.imag for b in linkage.bodies)
    lifting = lifting / abs(linkage.crank.omega)
    sign = 0 if {"no weights", "M without weights"} & set(bugs) else -1 if "M weights reversed" in bugs else 1
    moment = (state.reduced_moment - lifting) * rows["load_factor"] + sign * lifting
    if "M as power" in bugs:
        moment = moment * omega
    power = 1 if "J no squares" in bugs else 2
    inertia = sum(
        b.mass * (rows[f"v_{b.centre}"] / omega) ** power * (not ("J no slider" in bugs and b.link == 5))
        + b.inertia * abs(rows.get(f"omega_{b.link}", 0) / omega) ** power
        for b in linkage.bodies
    )
    inertia = inertia * (0.5 if "J halved" in bugs else omega**2 if "J undivided" in bugs else 1)
    inertia = inertia * (omega if "J over omega" in bugs else 1)
    step = 30 if "step in degrees" in bugs else math.tau / 12
    work_done = np.concatenate([[0], np.cumsum((moment + np.roll(moment, -1)) / 2 * step)])
    if "trapezoid unhalved" in bugs:
        work_done = 2 * work_done
    energy = work_done[-1] * np.arange(12) / 12 * ("no driving work" not in bugs) - work_done[:-1]
    used = -energy if "energy reversed" in bugs else energy
    delta, spin = machine.delta, omega * 30 / math.pi if "flywheel by rpm" in bugs else omega
    links = inertia * ("flywheel without links" not in bugs)
    span = (used - omega**2 * (1 + delta) * links / 2).max() - (
        used - omega**2 * (1 - delta) * links / 2
    ).min()
    wheel = span / (delta * spin ** (1 if "flywheel unsquared" in bugs else 2))
    wheel *= delta if "flywheel without delta" in bugs else 1
    root = 1 / 4 if "fourth root" in bugs else 1 / 5
    diameter = (32 * max(wheel, 0) / (math.pi * STEEL_DENSITY * WIDTH * (1 - BORE**4))) ** root
    hole = 0 if "solid disc mass" in bugs else BORE**2
    return {
        "M_red": moment,
        "J_red": inertia,
        "dT": used,
        "M_drive": work_done[-1]
        / (12 * step)
        / (2 if "trapezoid unhalved" in bugs else 1)
        * (math.tau if "work for moment" in bugs else 1),
        "J_flywheel": wheel,
        "fly_D": diameter,
        "fly_mass": math.pi * STEEL_DENSITY * WIDTH * (1 - hole) * diameter**3 / 4,
    }


def gears(sheet, bugs):
    rows = {quantity.key: sheet.reference[quantity.key] for quantity in sheet.in_section("gears")}
    m, z, x = sheet.problem.numbers["module"], (rows["z_1"], rows["z_2"]), (rows["x_1"], rows["x_2"])
    rows["u_planetary"] -= 1 if "ratio without one" in bugs else 0
    rows["p"] = math.pi * m / (2 if "half pitch" in bugs else 1)
    r = [m * each / 2 for each in z]
    rb = [each * (math.sin(ALPHA) if "base by sine" in bugs else math.cos(ALPHA)) for each in r]
    if "base over cosine" in bugs:
        rb = [each / math.cos(ALPHA) for each in r]
    working = rows["alpha_w"]
    rw = [
        each * math.cos(working) if "working times cosine" in bugs else each / math.cos(working)
        for each in rb
    ]
    centres = sum(rw) * (2 if "centres doubled" in bugs else 1)
    depth = 1 if "no clearance" in bugs else 1.25
    shift = -1 if "shift reversed" in bugs else 1
    rf = [radius + m * (shift * each - depth) for radius, each in zip(r, x, strict=True)]
    height = centres - sum(rf) - (0 if "height without clearance" in bugs else 0.25 * m)
    ra = [each + height for each in rf]
    two = 1 if "thickness without two" in bugs else 2
    slope = math.cos(ALPHA) if "thickness by cosine" in bugs else math.tan(ALPHA)
    st = [m * (math.pi / 2 + two * each * slope) for each in x]
    rows |= {"aw": centres, "h": height}
    for i in (0, 1):
        rows |= {
            f"{key}_{i + 1}": row[i]
            for key, row in (("rb", rb), ("rw", rw), ("rf", rf), ("ra", ra), ("st", st))
        }
        tip = inv(math.acos(min(rb[i] / ra[i], 1))) * (-1 if "tip involute added" in bugs else 1)
        rows[f"sa_{i + 1}"] = (
            ra[i] * (st[i] / (2 * r[i]) + inv(ALPHA) - tip) * (1 if "tip halved" in bugs else 2)
        )
    path = sum(math.sqrt(max(a**2 - b**2, 0)) for a, b in zip(ra, rb, strict=True))
    path -= centres * math.sin(working) * ("contact without centres" not in bugs)
    rows["eps_alpha"] = path / rows["p"] / (1 if "contact by pitch" in bugs else math.cos(ALPHA))
    return rows


def cam(problem, sheet, bugs):
    rows = {}
    for quantity in sheet.in_section("cam"):
        values = [sheet.reference[cell] for cell in quantity.cells]
        rows[quantity.key] = np.array(values) if quantity.positions else values[0]
    phase = cam_task_of(problem).motion.rise
    rows["cam_dds"] = rows["cam_dds"] * (phase if "cam unsquared" in bugs else 1)
    rows["cam_ds"] = rows["cam_ds"] * (
        phase if "cam without phase" in bugs else 0.5 if "cam halved" in bugs else 1
    )
    return rows


def on_paper(sheet, rows, noise=0.0, seed=0, sections=None):
    """The asked cells to three digits, or to four in the gears. What is drawn is off by up to `noise`."""
    chance, cells = random.Random(seed), {}
    for quantity in sheet.quantities.values():
        if quantity.key not in rows or (sections and quantity.section not in sections):
            continue
        is_drawn = quantity.tolerance.relative >= 0.03 and not quantity.choice
        for cell, position in zip(quantity.cells, quantity.positions or [None], strict=True):
            value = rows[quantity.key] if position is None else rows[quantity.key][position]
            if not isinstance(value, str):
                value *= 1 + is_drawn * chance.uniform(-noise, noise)
                digits = 3 if quantity.section != "gears" and not quantity.choice else 5
                value = float(f"{value:.{digits}g}") if abs(value) > 1e-9 else 0.0
            cells[cell] = value
    return cells
