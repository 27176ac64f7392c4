"""Which cutter cuts which gear. The variant gives the gear's teeth, or a cutter to try on its largest gear."""

from dataclasses import dataclass

from assignments.text import Text
from assignments.worksheets.design import Design, Inputs
from assignments.worksheets.design.inputs import POSITIVE, POSITIVE_OR_EMPTY, between_edges
from assignments.worksheets.model import EXACT, Values

_ONE_OF_TWO = Text(
    "задайте або число зубців z, або номер фрези cutter, але не обидва",
    "give either the teeth z or the cutter's number, and not both",
)
_NO_SET = Text("для такого модуля немає набору фрез", "there is no set of cutters for this module")
_NO_CUTTER = Text("у наборі для цього модуля немає такої фрези", "the set for this module has no such cutter")
_RANGES = Text(
    "числа зубців мають бути цілими, від 8 до 1000, і z_max не менше за z_min",
    "the teeth must be whole numbers from 8 to 1000, and z_max no less than z_min",
)
_NO_TOLERANCE = Text(
    "для такого модуля й діаметра таблиця допусків не має значення, тому задайте його у вихідних даних",
    "the table of tolerances has no value for this module and diameter, so give one in the data",
)


@dataclass(frozen=True)
class Cutter:
    set_size: int
    number: float
    fewest: int
    # `None` if it serves up to a rack.
    most: int | None

    def cuts(self, teeth: float) -> bool:
        return self.fewest <= teeth <= (self.most or teeth)


@dataclass(frozen=True)
class Job:
    module: float
    cutters: tuple[Cutter, ...]
    cutter: Cutter
    # Of the gear that is cut; `None` for a rack.
    teeth: int | None
    tolerance_at_grade_8: float


def job_of(inputs: Inputs) -> Job:
    module, cutters = inputs.datum("m", "mm", 0.3, 50), _cutters(inputs)
    sets = sorted(inputs.rows("sets", POSITIVE * 2), key=lambda row: row[1])
    size = next((size for size, largest in sets if between_edges(1000 * module, 0, largest)), None)
    if size is None:
        raise inputs.bad_datum("m", _NO_SET)
    if inputs.has("z") == inputs.has("cutter"):
        raise inputs.bad_datum("z", _ONE_OF_TWO)
    in_set = [cutter for cutter in cutters if cutter.set_size == size]
    teeth = int(inputs.datum("z", "", 8, 1000, whole=True)) if inputs.has("z") else None
    if teeth:
        suited = [cutter for cutter in in_set if cutter.cuts(teeth)]
    else:
        number = inputs.datum("cutter", "", 0.5, 50)
        suited = [cutter for cutter in in_set if cutter.number == number]
    if not suited:
        raise inputs.bad_datum("z" if teeth else "cutter", _NO_CUTTER)
    teeth = teeth or suited[0].most
    return Job(module, cutters, suited[0], teeth, _tolerance(inputs, module, teeth))


def _cutters(inputs: Inputs) -> tuple[Cutter, ...]:
    rows = inputs.rows("cutters", POSITIVE * 3 + POSITIVE_OR_EMPTY)
    for _, _, fewest, most in rows:
        if fewest % 1 or (most or 0) % 1 or not 8 <= fewest <= (most or fewest) <= 1000:
            raise inputs.bad_table("cutters", _RANGES)
    return tuple(Cutter(size, number, int(fewest), most and int(most)) for size, number, fewest, most in rows)


def _tolerance(inputs: Inputs, module: float, teeth: int | None) -> float:
    if inputs.has("delta_f8"):
        return inputs.datum("delta_f8", "um", 1, 1000)
    bands = [largest for (largest,) in inputs.rows("module_bands", POSITIVE)]
    rows = sorted(
        inputs.rows("tolerances", POSITIVE + POSITIVE_OR_EMPTY * len(bands)), key=lambda row: row[0]
    )
    column = next((i for i, largest in enumerate(bands, 1) if between_edges(1000 * module, 0, largest)), None)
    row = next((row for row in rows if teeth and between_edges(1000 * module * (teeth + 2), 0, row[0])), None)
    if not (row and column and row[column]):
        raise inputs.bad_datum("delta_f8", _NO_TOLERANCE)
    return float(row[column]) / 1e6


def ask_cutter(design: Design, job: Job) -> None:
    design.known("m", "m", "mm", job.module)

    def taken(v: Values) -> Cutter | None:
        return next((c for c in job.cutters if (c.set_size, c.number) == (v["set_size"], v["cutter"])), None)

    def suited(v: Values) -> float | None:
        return next((c.number for c in job.cutters if c.set_size == v["set_size"] and c.cuts(v["z_B"])), None)

    design.section("cutter", Text("Фреза", "The cutter"), 15, EXACT)
    design.find(
        key="set_size",
        symbol="N",
        unit="",
        name=Text("Кількість фрез у наборі", "Number of cutters in the set"),
        formula=Text("з таблиці за модулем", "from the table, by the module"),
        rule=lambda _: job.cutter.set_size,
        kind="count",
        weight=0.5,
    )
    if design.has("z"):
        design.given("z", "", 8, 1000)
        design.step("z_B", lambda v: v["z"])
        design.find(
            key="cutter",
            symbol="n_{f}",
            unit="",
            name=Text("Номер фрези", "Which cutter of the set"),
            formula=Text("з таблиці за числом зубців", "from the table, by the teeth"),
            rule=suited,
            spellings=("номер фрезы", "cutter number", "№ фрези"),
        )
    else:
        design.given("cutter", "", 0.5, 50)
    design.find(
        key="z_A",
        symbol="z_{min}",
        unit="",
        name=Text("Найменше число зубців для фрези", "Fewest teeth for the cutter"),
        formula=Text("з таблиці за номером фрези", "from the table, by the cutter"),
        rule=lambda v: (cutter := taken(v)) and cutter.fewest,
        kind="count",
    )
    if job.teeth and not design.has("z"):
        design.find(
            key="z_B",
            symbol="z_{max}",
            unit="",
            name=Text("Найбільше число зубців для фрези", "Most teeth for the cutter"),
            formula=Text("з таблиці за номером фрези", "from the table, by the cutter"),
            rule=lambda v: (cutter := taken(v)) and cutter.most,
            kind="count",
        )
