"""The gears in the editor's form."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text

_TYPES = {
    "simple": Text("планетарний з простим сателітом", "planetary, with a simple planet"),
    "AJ": Text(
        "планетарний AJ: зовнішнє й внутрішнє зачеплення", "planetary AJ: an external and an internal mesh"
    ),
    "AA": Text("планетарний AA: два зовнішні зачеплення", "planetary AA: two external meshes"),
    "JJ": Text("планетарний JJ: два внутрішні зачеплення", "planetary JJ: two internal meshes"),
}
_MESHES = {
    "external": Text("пара із зовнішнім зачепленням", "a pair with an external mesh"),
    "internal": Text("пара з внутрішнім зачепленням", "a pair with an internal mesh"),
}
_TYPE = Text("Тип", "Type")
_OWN_MODULE = Entry("module", Text("Власний модуль", "Its own module"), optional=True)
_TRAIN_WHEELS = {
    "sun": Text("Сонячне (рухоме) колесо", "Sun (turning wheel)"),
    "planet": Text("Сателіт", "Planet"),
    "planet_ring": Text("Другий вінець", "Second rim"),
    "ring": Text("Корончасте (опорне) колесо", "Ring (fixed wheel)"),
}
_CARRIER = {"carrier": Text("Водило", "Carrier")}
_PAIR_WHEELS = {
    "pinion": Text("Шестерня пари", "The pair's pinion"),
    "wheel": Text("Колесо пари", "The pair's wheel"),
}
_MESH_WHEELS = {
    "pinion": Text("Ведуче колесо", "Driving wheel"),
    "wheel": Text("Ведене колесо", "Driven wheel"),
}

_TRAIN = (
    Entry(
        "input",
        Text("Ведуча ланка", "Input"),
        "choice",
        {
            "": Text.same("—"),
            "sun": Text("сонячне колесо (типово)", "the sun (the default)"),
            "carrier": Text("водило", "the carrier"),
        },
        optional=True,
    ),
    *(Entry(role, label, optional=True) for role, label in _TRAIN_WHEELS.items()),
    Entry(
        "ratio", Text("Передаточне відношення (замість зубців)", "Ratio (in place of teeth)"), optional=True
    ),
    Entry("ratio_tolerance", Text("Його відхилення, % (4)", "Its allowed error, % (4)"), optional=True),
    Entry("planets", Text("Число сателітів", "Number of planets"), optional=True),
)


def _names(wheels: dict[str, Text]) -> tuple[Entry, ...]:
    label = Text("{wheel}: назва", "{wheel}: name")
    return tuple(
        Entry(f"names.{role}", label.format(wheel=x), "text", optional=True) for role, x in wheels.items()
    )


_GEARS = Panel(
    "gears",
    Text("Зубчаста передача", "Gear train"),
    Text(
        "Для самої лише пари коліс заповніть тут тільки модуль. Для планетарного редуктора задайте числа зубців "
        "(одне можна пропустити: студент знайде його зі співвісності) або передаточне відношення зі знаком, для "
        "якого студент добере їх сам. Якщо число сателітів не задано, студент шукає найбільше; для добору зубців "
        "беруть три.",
        "For a gear pair alone, fill in only the module here. For a planetary train, give the teeth (one may be "
        "left for students to find from coaxiality), or the signed ratio for which students choose them. With no "
        "number of planets, students find the largest; for a choice of teeth it is three.",
    ),
    (
        Entry("module", Text("Модуль", "Module"), default="module"),
        Entry(
            "type",
            _TYPE,
            "choice",
            {"": Text("за числами зубців", "as the teeth show"), **_TYPES},
            optional=True,
        ),
        *_TRAIN,
        Entry("speed", Text("Швидкість входу", "Speed of the input"), optional=True),
        Entry(
            "ring_speed", Text("Швидкість опорного колеса", "Speed of a differential's ring"), optional=True
        ),
    ),
    "optional",
    Text("Додати зубчасту передачу", "Add a gear train"),
    figure="gear-scheme",
)
_STAGES = Panel(
    "gears.stages",
    Text("Наступні ступені", "Further stages"),
    Text(
        "Вони працюють послідовно після редуктора, описаного вище. Студент знаходить відношення кожного й загальне.",
        "They follow the train above, in series. Students find each one's ratio, and the overall one.",
    ),
    (Entry("type", _TYPE, "choice", _TYPES | _MESHES, "simple"),),
    "list",
    Text("Додати ступінь", "Add a stage"),
    kinds={
        **dict.fromkeys(_TYPES, (*_TRAIN, _OWN_MODULE, *_names(_TRAIN_WHEELS | _CARRIER))),
        **dict.fromkeys(_MESHES, (*(Entry(*wheel) for wheel in _MESH_WHEELS.items()), *_names(_MESH_WHEELS))),
    },
    most=4,
)
_PAIR = Panel(
    "gears.pair",
    Text("Пара коліс", "Gear pair"),
    Text("Числа зубців пари, зачеплення якої проєктують.", "The teeth of the pair whose mesh is designed."),
    (
        Entry("pinion", _PAIR_WHEELS["pinion"], default="Z1"),
        Entry("wheel", _PAIR_WHEELS["wheel"], default="Z2"),
        Entry(
            "place",
            Text("Де стоїть пара", "Where the pair is"),
            "choice",
            {
                "": Text("сама, без редуктора", "alone, with no train"),
                "planetary": Text("це сонячне колесо й сателіт", "it is the sun and the planet"),
                "before": Text("перед редуктором", "before the train"),
                "after": Text("після редуктора", "after the train"),
                "auxiliary": Text("у допоміжному приводі", "in an auxiliary drive"),
            },
            optional=True,
        ),
        _OWN_MODULE,
    ),
    "optional",
    Text("Додати пару коліс", "Add a gear pair"),
)
_RACK = Panel(
    "gears.rack",
    Text("Вихідний контур", "Basic rack"),
    Text(
        "Для пари коліс, якщо він не стандартний (20°; 1; 0,25).",
        "For the gear pair, where it is not the standard one (20°, 1, 0.25).",
    ),
    (
        Entry("angle", Text("Кут профілю", "Profile angle"), optional=True),
        Entry("addendum", Text("Коефіцієнт висоти головки", "Addendum coefficient"), optional=True),
        Entry("clearance", Text("Коефіцієнт радіального зазору", "Clearance coefficient"), optional=True),
    ),
    "optional",
    Text("Задати інший контур", "Set another rack"),
)
_NAMES = Panel(
    "gears.names",
    Text("Назви коліс", "Names of the wheels"),
    Text(
        "Як колеса названо у вашому курсі: 4, 2′, a. Тоді назви стоять і в позначеннях: r_b4 замість r_b1.",
        "What your course calls the wheels: 4, 2′, a. The names then stand in the symbols too: r_b4 for r_b1.",
    ),
    tuple(
        Entry(role, x, "text", optional=True) for role, x in (_PAIR_WHEELS | _TRAIN_WHEELS | _CARRIER).items()
    ),
    "optional",
    Text("Назвати колеса", "Name the wheels"),
)

GEAR_PANELS = (_GEARS, _STAGES, _PAIR, _RACK, _NAMES)
