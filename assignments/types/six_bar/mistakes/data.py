"""How the six-bar's data enter its work, so that misread ones can be fitted without building it all again."""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.part import cam_part
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.part import linkage_part
from assignments.types.six_bar.linkage.plan_rows import ACCELERATIONS, VELOCITIES
from assignments.types.six_bar.linkage.solved import linkage_rows, load_rows, plan_vectors
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.machine import Machine, linkage_of, machine_of
from assignments.types.six_bar.scheme.sizes import Sizes, words_in
from assignments.typesetting.units import UNITS
from assignments.worksheets.data import Changes, DataModel, Rules, SheetValue, rules_of
from assignments.worksheets.model import Rule, Values
from mechanisms.linkage.model import CRANK, GRAVITY
from mechanisms.linkage.vectors import Scalar

_CENTRE = "centre."
_SPEED = f"omega_{CRANK}"
_MISPLACED_CENTRE = Text(
    "Центр мас ланки {link} взято не там: у вас він на відстані {{theirs}} від її шарніра",
    "Link {link}'s centre of mass is misplaced: your numbers put it {{theirs}} from its pin",
)
_LINKAGE_SECTIONS = ("velocities", "accelerations", "forces", "flywheel")


class SixBarData(DataModel):
    """Masses, the speed, δ and the gears' data are givens. Lengths and loads are held in the solved linkage,
    and the cam's data in the cam, so each of those two is built again alone.
    """

    _last: "tuple[Changes, _Solved] | None" = None

    def stated_values(self) -> list[SheetValue]:
        return [*filter(None, map(self._stated_value, self.problem.data)), *self._centres()]

    def _stated_value(self, key: str) -> SheetValue | None:
        datum, scheme = self.problem.data[key], self.problem.scheme
        if key in self._words(scheme.get("synthesis")):
            givens = self.givens_stating(datum)
            return self.stated(datum, givens=givens) if givens else None
        if key in self._lengths:
            # A fixed pivot or a guide may be put on the wrong side, or on the axis.
            linkage = scheme["linkage"]
            places = [linkage["pivots"], [group.get("guide") for group in linkage["groups"]]]
            is_offset = key in self._words(places) and not isinstance(datum.value, str)
            others = (0.0, -float(datum.value)) if is_offset and datum.value else ()
            return self.stated(datum, other_readings=others, **self._enters_the_motion)
        # The cam's conditions hold its data too, so to change a given would explain only some of its rows.
        if key not in self._cam_data and (givens := self.givens_stating(datum) | self._rates(key)):
            return self.stated(datum, givens=givens)
        if key in self._words(scheme.get("linkage")):
            return self.stated(datum, enters=self._load_rows, also_enters=self._rows("flywheel"))
        if key in self._cam_data:
            inside = frozenset(name for name in self.worksheet.rulebook.rules if name.startswith("cam_"))
            enters: dict[str, Any] = {"enters": self._rows("cam"), "also_enters": inside}
            if datum.value in LAW_TEXTS:
                laws = {str(law): text.name for law, text in LAW_TEXTS.items()}
                others_laws = tuple(law for law in laws if law != datum.value)
                return self.stated(datum, other_readings=others_laws, words=laws, **enters)
            return self.stated(datum, **enters)
        return None

    def _words(self, block: Any) -> set[str]:
        """The names that a part of the scheme uses, at once or through derived values."""
        words = words_in(block)
        for name, expression in reversed(self.problem.scheme.get("derived", {}).items()):
            if name in words:
                words |= words_in(expression)
        return words

    def _rows(self, *sections: str) -> frozenset[str]:
        return frozenset(
            key for key, row in self.worksheet.whole.quantities.items() if row.section in sections
        )

    @cached_property
    def _load_rows(self) -> frozenset[str]:
        rows = self.worksheet.whole.quantities
        return frozenset(key for key, row in rows.items() if row.tolerance == tolerances.LOAD)

    @cached_property
    def _cam_data(self) -> set[str]:
        return self._words(self.problem.scheme.get("cam")) - self._lengths

    @cached_property
    def _lengths(self) -> set[str]:
        linkage = self.problem.scheme.get("linkage")
        if not linkage:
            return set()
        centres = [(body.get("distance"), body.get("angle")) for body in linkage.get("bodies", [])]
        crank = linkage["crank"]["length"]
        return self._words([linkage["pivots"], crank, linkage["groups"], linkage.get("points"), centres])

    @cached_property
    def _enters_the_motion(self) -> dict[str, Any]:
        rows = self.worksheet.whole.quantities
        first = {key for key in self._rows(VELOCITIES.key) if rows[key].tier == "usual"} - {f"omega_{CRANK}"}
        # The givens too, since a moment of inertia may follow from a length.
        steps = self.worksheet.rulebook.rules.keys() - rows.keys() - self.worksheet.givens.keys()
        steps |= {key for key in self._own_givens if key.startswith(("mass_", "weight_", "inertia_"))}
        return {"enters": frozenset(first), "also_enters": self._rows(*_LINKAGE_SECTIONS) | steps}

    def _rates(self, key: str) -> dict[str, float]:
        """How fast the masses, the speed and δ move with this datum."""
        value = self.problem.data[key].value
        if key not in self._in_givens or isinstance(value, str) or not value:
            return {}
        before, after = self._own_givens, _linkage_givens(self.problem_with({key: 2 * value}))
        changed = (
            given for given in before if given in self.worksheet.givens and after[given] != before[given]
        )
        return {given: (after[given] - before[given]) / value for given in changed}

    @cached_property
    def _in_givens(self) -> set[str]:
        """Teeth are left out: they set a derived speed, but not in proportion."""
        scheme = self.problem.scheme
        if not (linkage := scheme.get("linkage")):
            return set()
        masses = [(body.get("mass"), body.get("inertia")) for body in linkage.get("bodies", [])]
        bores = [piston.get("bore") for piston in linkage.get("pistons", [])]
        with_units = {key for key, datum in self.problem.data.items() if datum.unit.key}
        return (
            self._words([masses, bores, scheme.get("delta")])
            | self._words(linkage["crank"]["speed"]) & with_units
        )

    @cached_property
    def _own_givens(self) -> dict[str, float]:
        return _linkage_givens(self.problem)

    def _centres(self) -> Iterator[SheetValue]:
        """Those that the scheme places, as 0.4·AB, and not the table."""
        if not self.problem.scheme.get("linkage"):
            return
        places = {point.name: abs(point.local) for point in linkage_of(self.problem).points}
        for body in self.problem.scheme["linkage"].get("bodies", []):
            link, distance = body["link"], places[f"S{body['link']}"]
            if distance and link != CRANK and body.get("distance") not in self.problem.data:
                yield SheetValue(
                    key=f"{_CENTRE}{link}",
                    symbol=Text.same(f"S_{{{link}}}"),
                    name=Text(f"Центр мас ланки {link}", f"The centre of mass of link {link}"),
                    title=_MISPLACED_CENTRE.format(link=link),
                    unit=UNITS["m"],
                    value=distance,
                    is_stated=False,
                    enters=frozenset({f"v_S{link}", f"a_S{link}"}),
                    also_enters=self._enters_the_motion["also_enters"],
                )

    def _linkage_problem(self, changes: Changes) -> Problem:
        problem = self.problem_with({key: x for key, x in changes.items() if key not in self._cam_data})
        centres = {int(key.removeprefix(_CENTRE)): x for key, x in changes.items() if key.startswith(_CENTRE)}
        if not centres:
            return problem
        scheme = copy.deepcopy(problem.scheme)
        for body in scheme["linkage"]["bodies"]:
            body["distance"] = centres.get(body["link"], body.get("distance", 0))
        return replace(
            problem, task=problem.task.model_copy(update={"variant_schemes": {problem.variant: scheme}})
        )

    def _cam_rules(self, hidden: Changes) -> dict[str, Rule]:
        own = {key: value for key, value in hidden.items() if key in self._cam_data}
        return rules_of(cam_part(self.problem_with(own))) if own else {}

    def rebuilt(self, hidden: Changes, changes: Changes) -> Rules:
        rules = self._cam_rules(hidden)
        if hidden.keys() - self._cam_data:
            rules |= rules_of(linkage_part(self._linkage_problem(changes)))
        return rules

    def estimated(self, hidden: Changes, changes: Changes) -> Rules:
        """The solver's rows stand in for the linkage's rules, which take three times as long to build."""
        rules = self._cam_rules(hidden)
        own = {key: value for key, value in hidden.items() if key not in self._cam_data}
        if not own:
            return rules
        if any(key in self._lengths or key.startswith(_CENTRE) for key in own):
            keys, solved = self._rows(*_LINKAGE_SECTIONS) - {f"omega_{CRANK}"}, self._solved(changes)
        else:
            keys, solved = self._load_rows, self._solved(own)
        rows = self.worksheet.whole.quantities
        return rules | {key: solved.rule(key, rows[key].section, rows[key].unit.dimension) for key in keys}

    def _solved(self, changes: Changes) -> "_Solved":
        """The last is kept, for a fit that moves only the masses. It goes past the cache of real machines."""
        if self._last is None or self._last[0] != changes:
            self._last = changes, _Solved(machine_of.__wrapped__(self._linkage_problem(changes)))
        return self._last[1]


class _Solved:
    """The rows of another mechanism. Its forces are solved only if they are read."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    @cached_property
    def motion(self) -> Mapping[str, Scalar]:
        state = self.machine.state
        rows: dict[str, Scalar] = {key: abs(vector) for key, vector in plan_vectors(state).items()}
        rows |= {f"omega_{link}": state.motion.links[link].omega for link in self.machine.linkage.links}
        return rows | load_rows(self.machine, state)

    @cached_property
    def everything(self) -> Mapping[str, Scalar]:
        return linkage_rows(self.machine)

    def rule(self, key: str, section: str, dimension: str) -> Rule:
        # The plans follow the student's own ω1, which may hold a slip.
        power = {ACCELERATIONS.key: 2, VELOCITIES.key: int("velocity" in dimension)}.get(section, 0)

        def looked_up(v: Values) -> float | None:
            row = self.motion[key] if key in self.motion else self.everything.get(key)
            if row is None:
                return None
            value = float(row[v.index] if isinstance(row, np.ndarray) and row.ndim else row)
            return value * abs(v[_SPEED] / self.machine.linkage.crank.omega) ** power if power else value

        return looked_up


def _linkage_givens(problem: Problem) -> dict[str, float]:
    scheme, size = scheme_of(problem), Sizes(problem)
    linkage = scheme.required_linkage
    givens = {"crank_speed": abs(size(linkage.crank.speed)), "delta": size(scheme.delta or 0)}
    givens |= {f"bore_{piston.link}": size(piston.bore) for piston in linkage.pistons}
    for body in linkage.bodies:
        mass = size(body.mass)
        givens |= {f"mass_{body.link}": mass, f"weight_{body.link}": mass * GRAVITY}
        givens[f"inertia_{body.link}"] = size(body.inertia)
    return givens
