"""The accelerations of the masses on a crank that does not turn uniformly.

The plans stay those of a uniform turn at ω₁. A real acceleration is the plan's, scaled by (ω/ω₁)², plus the
plan's velocity times ε/ω₁: the *permanent* and the *initial* motion of the textbooks.
"""

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.worksheets.model import Values
from mechanisms.linkage import Body
from mechanisms.linkage.law_of_motion import CrankMotion
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.statics import really
from mechanisms.linkage.vectors import Vector


def _really(v: Values, acceleration: Vector, velocity: Vector) -> Vector:
    return really(acceleration, velocity, v["omega_1"], CrankMotion(v["omega_real"], v["eps_real"], 0.0))


def _formula(builder: LinkageBuilder, acceleration: str, velocity: str) -> str:
    permanent, initial = builder.term(acceleration), builder.term(velocity)
    return f"([omega_real] / [omega_1])²·{permanent} + [eps_real]·{initial} / |[omega_1]|"


def add_real_accelerations(builder: LinkageBuilder) -> None:
    for add in (_add_linear, _add_angular):
        for body in builder.machine.linkage.bodies:
            add(builder, body)


def _add_linear(builder: LinkageBuilder, body: Body) -> None:
    key, link, centre = f"real_a_{body.centre}", body.link, body.centre
    acceleration, velocity = f"a_{centre}", f"v_{centre}"
    builder.position_step(f"x.{key}", lambda v: round(v[used(key)].real, 6))
    builder.position_step(f"y.{key}", lambda v: round(v[used(key)].imag, 6))
    row = builder.row(
        key=key,
        name=Text(
            f"Дійсне прискорення центра мас ланки {link}", f"Real acceleration of link {link}'s centre"
        ),
        symbol=Text(f"a_{{д{centre}}}", f"a_{{real{centre}}}"),
        unit="m/s2",
        positions=builder.machine.force_positions,
        sign="magnitude",
        tolerance=tolerances.ACCELERATION,
        scale=builder.peak(f"a_{builder.machine.linkage.crank.pin}"),
        rule=builder.vector(key, lambda v: complex(_really(v, v[used(acceleration)], v[used(velocity)]))),
        formula=Text("{sum} (векторно)", "{sum} (as vectors)").format(
            sum=_formula(builder, acceleration, velocity)
        ),
        substitution=f"√([x.{key}]² + [y.{key}]²)",
    )
    if link == CRANK or not body.mass:
        builder.offer_minor(row)
    else:
        builder.ask_unless_trivial(row, even_if_repeated=True)


def _add_angular(builder: LinkageBuilder, body: Body) -> None:
    link, pin = body.link, builder.machine.linkage.crank.pin
    row = builder.row(
        key=f"real_eps_{link}",
        name=Text(f"Дійсне кутове прискорення ланки {link}", f"Real angular acceleration of link {link}"),
        symbol=Text(f"ε_{{д{link}}}", f"ε_{{real{link}}}"),
        unit="rad/s2",
        positions=builder.machine.force_positions,
        sign="drawn",
        tolerance=tolerances.ACCELERATION,
        scale=builder.peak(f"a_{pin}") / builder.link_length(link),
        rule=lambda v: float(_really(v, 0.0 if link == CRANK else v[f"eps_{link}"], v[f"omega_{link}"])),
        formula=_formula(builder, f"eps_{link}", f"omega_{link}"),
    )
    if link == CRANK:
        builder.leave_out(row)
    elif not body.inertia:
        builder.offer_minor(row)
    else:
        builder.ask_unless_trivial(row, even_if_repeated=True)
