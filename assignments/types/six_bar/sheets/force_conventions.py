"""What the task sheet says about the forces that it asks."""

from collections.abc import Collection, Iterator

from assignments.text import Text
from assignments.types.six_bar.figures.loading import BALANCING, BALANCING_MOMENT
from assignments.types.six_bar.scheme.machine import Machine
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK

_REACTIONS = Text(
    "Для реакцій наводять модулі; у поступальній парі — нормальну силу.",
    "Reactions are magnitudes; in a sliding pair, the normal force.",
)
_BALANCING = {
    "force": Text(
        "Зрівноважувальну силу {force} прикладено до пальця кривошипа перпендикулярно до нього; вона додатна, коли "
        "є рушійною. Реакція {bearing} враховує її, а також вагу й силу інерції кривошипа.",
        "The balancing force {force} acts at the crank's pin, square to the crank, and is positive when it drives. "
        "{bearing} includes it, and the crank's own weight and inertia force.",
    ),
    "moment": Text(
        "Кривошип зрівноважує момент {moment} на його валу; він додатний, коли є рушійним. Реакція {bearing} "
        "враховує вагу й силу інерції кривошипа, а зрівноважувальної сили в ній немає.",
        "The crank is balanced by a moment {moment} on its shaft, which is positive when it drives. {bearing} "
        "includes the crank's own weight and inertia force, and no balancing force.",
    ),
}
_LEVER = Text(
    "Розбіжність із важелем Жуковського — не більш як 5 %.", "Zhukovsky's lever must agree within 5 %."
)
_PARTS = Text(
    "Нормальна складова реакції R^{n} напрямлена вздовж ланки, тангенціальна R^{τ} — перпендикулярно до неї; "
    "наводять модулі.",
    "A reaction's normal part R^{n} lies along the link, and its tangential part R^{τ} square to it; both are "
    "magnitudes.",
)
_DIRECTIONS = Text(
    "Напрям і проєкції реакції наводять для сили, з якою ланка з меншим номером діє на ланку з більшим. Кут "
    "відлічують від осі x проти годинникової стрілки.",
    "A reaction's direction and projections are those of the force that the link with the lower number exerts on "
    "the other. Its angle is measured counter-clockwise from the x axis.",
)


def force_conventions(machine: Machine, asked: Collection[str]) -> Iterator[Text]:
    linkage, stems = machine.linkage, {key.partition("_")[0] for key in asked}
    bearing = "R_{{{}{}}}".format(*sorted(map(linkage.number_of, (FRAME, CRANK))))
    balancing = _BALANCING[linkage.crank.balancing].format(
        force=BALANCING, moment=BALANCING_MOMENT, bearing=bearing
    )
    yield Text.join(" ", [_REACTIONS, balancing, *[_LEVER] * ("zhuk_gap" in asked)])
    if stems & {"Rn", "Rt"}:
        yield _PARTS
    if stems & {"Rdir", "Rx", "Ry"}:
        yield _DIRECTIONS
