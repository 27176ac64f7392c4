"""The gears in the editor's form."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text

_GEARS = Panel(
    "gears",
    Text("Зубчаста передача", "Gear train"),
    Text(
        "Числа зубців планетарного редуктора й пари, зачеплення якої проєктують. Другий вінець має лише "
        "подвійний сателіт.",
        "The teeth of the planetary train, and of the pair whose mesh is designed. Only a stepped planet "
        "has a second rim.",
    ),
    (
        Entry("sun", Text("Сонячне колесо", "Sun"), default="Z1"),
        Entry("planet", Text("Сателіт", "Planet"), default="Z2"),
        Entry("planet_ring", Text("Другий вінець", "Second rim"), optional=True),
        Entry("ring", Text("Корончасте колесо", "Ring"), default="Z3"),
        Entry("module", Text("Модуль", "Module"), default="module"),
        Entry("pair.pinion", Text("Шестерня пари", "The pair's pinion"), default="Z1"),
        Entry("pair.wheel", Text("Колесо пари", "The pair's wheel"), default="Z2"),
        Entry(
            "pair.place",
            Text("Де стоїть пара", "Where the pair is"),
            "choice",
            {
                "planetary": Text("це сонячне колесо й сателіт", "it is the sun and the planet"),
                "before": Text("перед редуктором", "before the train"),
                "after": Text("після редуктора", "after the train"),
                "auxiliary": Text("у допоміжному приводі", "in an auxiliary drive"),
            },
            "planetary",
        ),
    ),
    "optional",
    Text("Додати зубчасту передачу", "Add a gear train"),
    figure="gear-scheme",
)

GEAR_PANELS = (_GEARS,)
