"""The flywheel section's first rows: the loads and the masses reduced to the crank."""

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.types.six_bar.scheme.duties import Duty
from assignments.worksheets.model import Rule, Values
from mechanisms.linkage import Linkage
from mechanisms.linkage.groups import joint_of
from mechanisms.linkage.vectors import dot

_MOMENT_NAMES = (
    *("M_пр", "M_п", "M_зв.о", "M_{зв}^{оп}", "M_{зв}^{о}", "M_{пр}^{с}"),
    *("Зведений момент", "Зведений момент сил опору", "Зведений момент сил", "Приведений момент"),
    *("Приведенный момент", "Приведенный момент сил сопротивления", "Reduced moment"),
)
# In an engine these name the constant moment on the shaft instead.
RESISTING_NAMES = ("M_оп", "M_c")
_SIGNED = Text(
    "; швидкості тут додатні в напрямі робочого ходу", "; here a speed is positive in the working direction"
)
_STEADY = Text(
    "; α — кут між сталою силою і швидкістю її точки, а при сталому моменті ω додатна проти годинникової стрілки",
    "; α is the angle between a constant force and its point's velocity, and a constant moment's ω is positive "
    "counter-clockwise",
)
_SIGNED_FOR_PISTONS = Text(
    "; швидкість поршня додатна, коли він рухається від кришки циліндра",
    "; a piston's speed is positive away from the cylinder's head",
)


def _denoised(rule: Rule) -> Rule:
    """The working shows a dead point's 1e-16 as the zero that it is."""
    return lambda v: value if abs(value := rule(v)) > 1e-11 else 0.0


def _velocity(linkage: Linkage, point: str) -> Rule:
    key = used(f"v_{point}")
    return (lambda v: 0j) if point in linkage.pivots else (lambda v: v[key])


def _rate(linkage: Linkage, duty: Duty) -> tuple[str, Rule]:
    """The symbol and the rule of the speed at which a load's link moves in its working direction."""
    output = duty.output
    if output.turning:
        return f"ω_{{{output.link}}}", lambda v: output.turning * v[f"omega_{output.link}"]
    point = output.point or joint_of(linkage.slider_group(output.link)) or ""
    velocity, direction = _velocity(linkage, point), linkage.direction_of(output)
    return f"v_{{{point}}}", lambda v: dot(direction, velocity(v))


def _powers(builder: LinkageBuilder) -> list[tuple[int, str, str, Rule]]:
    """Each load's power against the motion, as sign, row, and the symbol and rule of a speed."""
    linkage = builder.machine.linkage

    def along(point: str, force: complex) -> Rule:
        velocity = _velocity(linkage, point)
        return lambda v: dot(force / abs(force), velocity(v)) if force else 0.0

    def turning(link: int) -> Rule:
        return lambda v: v[f"omega_{link}"]

    powers = [(duty.sign, duty.key, *_rate(linkage, duty)) for duty in builder.machine.duties]
    for load in linkage.steady_loads:
        if load.point:
            powers.append((-1, load.name, f"v_{{{load.point}}}·cos α", along(load.point, load.force)))
        else:
            powers.append((-1, load.name, f"ω_{{{load.link}}}", turning(load.link)))
    return powers


def add_reduced_moment(builder: LinkageBuilder) -> None:
    machine, powers = builder.machine, _powers(builder)
    heavy = [body for body in machine.linkage.bodies if body.mass]
    symbols = numbers = ""
    for sign, key, speed, rule in powers:
        builder.position_step(f"speed.{key}", _denoised(rule))
        symbols += f" {'+' if sign > 0 else '−'} [{key}]·{speed}"
        numbers += f" {'+' if sign > 0 else '−'} [{key}]·[speed.{key}]"
    builder.position_step(
        "lifting",
        _denoised(lambda v: sum(v[f"weight_{b.link}"] * v[used(f"v_{b.centre}")].imag for b in heavy)),
    )

    def moment(v: Values) -> float:
        power = sum(sign * v[key] * v[f"speed.{key}"] for sign, key, *_ in powers)
        return float((power + v["lifting"]) / abs(v["omega_1"]))

    def quotient(terms: str) -> str:
        return f"({terms}) / |[omega_1]|".replace("( + ", "(").replace("( − ", "(−")

    def written(language: str) -> str:
        """With no force positions the loads have no rows to lend their symbols."""
        terms = symbols
        for duty in () if machine.force_positions else machine.duties:
            terms = terms.replace(f"[{duty.key}]", duty.symbol[language])
        return quotient(terms + " + ΣG·v_{Sy}")

    notes = [*dict.fromkeys(_SIGNED_FOR_PISTONS if duty.bore else _SIGNED for duty in machine.duties)]
    notes += [_STEADY] * bool(machine.linkage.steady_loads)
    builder.find(
        key="M_red",
        name=Text("Зведений момент сил газу й ваги", "Reduced moment of gas forces and weights")
        if machine.is_engine and all(duty.bore for duty in machine.duties)
        else Text("Зведений момент сил опору й ваги", "Reduced moment of load and weights"),
        symbol=Text("M_{зв}", "M_{red}"),
        unit="N*m",
        positions=builder.positions,
        sign="convention",
        scale=builder.peak("M_red"),
        rule=moment,
        formula=Text.join("", [Text(written("uk"), written("en")), *notes]),
        substitution=quotient(numbers + " + [lifting]"),
        spellings=_MOMENT_NAMES if machine.is_engine else _MOMENT_NAMES + RESISTING_NAMES,
    )


def offer_reduced_force(builder: LinkageBuilder) -> None:
    builder.offer(
        builder.row(
            key="F_red",
            name=Text("Зведена сила в пальці кривошипа", "Reduced force at the crank's pin"),
            symbol=Text("F_{зв}", "F_{red}"),
            unit="N",
            positions=builder.positions,
            sign="convention",
            scale=builder.peak("F_red"),
            rule=lambda v: v["M_red"] / v["crank"],
            formula="[M_red] / [crank]",
            spellings=("P_зв", "F_пр", "P_пр", "Зведена сила", "Приведенная сила", "Reduced force"),
        ),
        in_full_working=True,
    )


def _add_drive(builder: LinkageBuilder) -> None:
    numbers = range(1, len(builder.machine.drive) + 1)
    if not numbers:
        builder.step("J_drive", lambda v: 0.0)
        return
    for n, (inertia, ratio) in zip(numbers, builder.machine.drive, strict=True):
        builder.known(f"drive_inertia_{n}", Text(f"J_{{п{n}}}", f"J_{{d{n}}}"), "kg*m2", inertia)
        builder.known(f"drive_ratio_{n}", Text(f"u_{{п{n}}}", f"u_{{d{n}}}"), "", ratio)
    builder.find(
        key="J_drive",
        name=Text(
            "Момент інерції привода, зведений до кривошипа", "Inertia of the drive, reduced to the crank"
        ),
        symbol=Text("J_{прив}", "J_{drive}"),
        unit="kg*m2",
        weight=2,
        rule=lambda v: sum(v[f"drive_inertia_{n}"] * v[f"drive_ratio_{n}"] ** 2 for n in numbers),
        formula=" + ".join(f"[drive_inertia_{n}]·[drive_ratio_{n}]²" for n in numbers),
        spellings=("Момент інерції привода", "Момент инерции привода", "Inertia of the drive"),
    )


def add_reduced_inertia(builder: LinkageBuilder) -> None:
    linkage = builder.machine.linkage
    _add_drive(builder)
    heavy = [body for body in linkage.bodies if body.mass]
    turning = [body for body in linkage.bodies if body.inertia and not builder.is_zero(f"omega_{body.link}")]
    builder.position_step(
        "translation", lambda v: sum(v[f"mass_{b.link}"] * v[f"v_{b.centre}"] ** 2 for b in heavy)
    )
    builder.position_step(
        "rotation", lambda v: sum(v[f"inertia_{b.link}"] * v[f"omega_{b.link}"] ** 2 for b in turning)
    )
    moving = [f"[mass_{b.link}]·[v_{b.centre}]²" for b in heavy if not builder.is_zero(f"v_{b.centre}")]
    terms = " + ".join(moving + [f"[inertia_{b.link}]·[omega_{b.link}]²" for b in turning])
    drive = " + [J_drive]" if builder.machine.drive else ""
    builder.find(
        key="J_red",
        name=Text("Зведений момент інерції", "Reduced moment of inertia"),
        symbol=Text("J_{зв}", "J_{red}"),
        unit="kg*m2",
        positions=builder.positions,
        scale=builder.peak("J_red"),
        rule=lambda v: (v["translation"] + v["rotation"]) / v["omega_1"] ** 2 + v["J_drive"],
        formula=Text.same("Σ(m·v_{S}² + J_{S}·ω²) / [omega_1]²" + drive),
        substitution=f"({terms or 0}) / [omega_1]²{drive}",
        spellings=(
            *("I_зв", "J_пр", "I_пр", "J_п", "I_п", "I_red"),
            *("Приведений момент інерції", "Приведенный момент инерции", "Reduced inertia"),
        ),
    )
