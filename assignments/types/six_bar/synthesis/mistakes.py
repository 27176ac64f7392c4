"""The usual slips in a synthesis."""

from collections.abc import Callable, Iterator

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.worksheets.model import Mistake, Part, Way


def synthesis_mistakes(problem: Problem, part: Part) -> Iterator[Mistake]:
    spec = scheme_of(problem).synthesis
    if spec is None:
        return
    rules = {quantity.key: quantity.rule for quantity in part.quantities}

    def doubled(key: str) -> Callable[[], list[Way]]:
        return lambda: [Way({key: lambda v: 2 * rules[key](v)})]

    if spec.mean_speed is not None:
        yield Mistake(
            key="one_stroke_a_turn",
            title=Text("За оберт враховано лише один хід", "Only one stroke is counted in a turn"),
            explanation=Text(
                "За оберт кривошипа повзун проходить хід двічі: туди й назад.",
                "In one turn of the crank the slider covers its stroke twice: out and back.",
            ),
            formula=Text.same("v_{m} = 2·H·n / 60"),
            ways=doubled("l_stroke"),
        )
    if spec.method == "slider-crank-stroke":
        yield Mistake(
            key="crank_as_long_as_stroke",
            title=Text("Кривошип удвічі довший, ніж треба", "The crank is twice too long"),
            explanation=Text(
                "Хід відповідає діаметру кола кривошипа, а не його радіусу.",
                "The stroke answers to the diameter of the crank's circle, not to its radius.",
            ),
            formula=Text("без зміщення l_{1} = H / 2", "with no offset, l_{1} = H / 2"),
            ways=doubled("l_crank"),
        )
