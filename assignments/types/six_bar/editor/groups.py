"""The editor's fields for the five kinds of Assur group."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text


def _links(first: Text, second: Text) -> tuple[Entry, ...]:
    return Entry("links.0", first, "link", introduces=True), Entry("links.1", second, "link", introduces=True)


def _guide(path: str, name: Text) -> tuple[Entry, ...]:
    def entry(key: str, uk: str, en: str) -> Entry:
        return Entry(f"{path}.{key}", Text(uk, en).format(name=name), default="0")

    return (
        entry("through.0", "{name}: x точки", "{name}: through x"),
        entry("through.1", "{name}: y точки", "{name}: through y"),
        entry("angle", "{name}: кут до осі x", "{name}: angle to x"),
        Entry(
            f"{path}.link",
            Text("{name}: на ланці", "{name}: on link").format(name=name),
            "link",
            optional=True,
        ),
    )


_GUIDE = _guide("guide", Text("Напрямна", "Guide"))
_SLIDER, _BLOCK = Text("Повзун", "Slider"), Text("Камінь", "Block")

_KINDS = {
    "RRR": (
        *_links(Text("Перша ланка", "First link"), Text("Друга ланка", "Second link")),
        Entry("pins.0", Text("Шарнір першої", "The first's pin"), "letter"),
        Entry("pins.1", Text("Шарнір другої", "The second's pin"), "letter"),
        Entry("joint", Text("Спільний шарнір", "Their joint"), "letter", introduces=True),
        Entry("lengths.0", Text("Довжина першої", "The first's length")),
        Entry("lengths.1", Text("Довжина другої", "The second's length")),
        Entry(
            "side",
            Text(
                "Спільний шарнір від прямої з першого шарніра до другого",
                "The joint, looking from the first pin to the second",
            ),
            "choice",
            {"left": Text("ліворуч", "to the left"), "right": Text("праворуч", "to the right")},
            "left",
        ),
    ),
    "RRP": (
        *_links(Text("Шатун", "Rod"), _SLIDER),
        Entry("pin", Text("Шарнір шатуна", "The rod's pin"), "letter"),
        Entry("joint", Text("Шарнір повзуна", "The slider's pin"), "letter", introduces=True),
        Entry("length", Text("Довжина шатуна", "The rod's length")),
        *_GUIDE,
        Entry(
            "side",
            Text("Повзун відносно шарніра шатуна", "The slider, from the rod's pin"),
            "choice",
            {
                "ahead": Text("попереду (праворуч або вище)", "ahead (right, or above)"),
                "behind": Text("позаду (ліворуч або нижче)", "behind (left, or below)"),
            },
            "ahead",
        ),
    ),
    "RPR": (
        *_links(_BLOCK, Text("Куліса", "Slotted lever")),
        Entry("pins.0", Text("Шарнір каменя", "The block's pin"), "letter"),
        Entry("pins.1", Text("Вісь куліси", "The lever's pivot"), "letter"),
        Entry("offset", Text("Зміщення паза", "Offset of the slot"), optional=True),
    ),
    "PRP": (
        *_links(Text("Перший повзун", "First slider"), Text("Другий повзун", "Second slider")),
        Entry("joint", Text("Спільний шарнір", "Their joint"), "letter", introduces=True),
        *_guide("guides.0", Text("Напрямна 1", "Guide 1")),
        *_guide("guides.1", Text("Напрямна 2", "Guide 2")),
    ),
    "RPP": (
        *_links(_BLOCK, _SLIDER),
        Entry("pin", Text("Шарнір каменя", "The block's pin"), "letter"),
        Entry("joint", Text("Перетин паза з напрямною", "Where slot meets guide"), "letter", introduces=True),
        *_GUIDE,
        Entry("slot_angle", Text("Кут паза до напрямної", "The slot's angle to the guide"), default="90"),
    ),
}
_NAMES = {
    "RRR": Text("1-й вид (RRR): шатун і коромисло", "RRR: coupler and rocker"),
    "RRP": Text("2-й вид (RRP): шатун і повзун", "RRP: rod and slider"),
    "RPR": Text("3-й вид (RPR): камінь і куліса", "RPR: block and slotted lever"),
    "PRP": Text("4-й вид (PRP): два повзуни", "PRP: two sliders"),
    "RPP": Text("5-й вид (RPP): камінь у пазу повзуна", "RPP: block in a slider's slot"),
}

GROUPS = Panel(
    "linkage.groups",
    Text("Групи Ассура", "Assur groups"),
    Text(
        "У порядку приєднання. Напрямну задають точкою й кутом; вона нерухома, якщо не вказано ланку, а "
        "інакше її задано в осях цієї ланки.",
        "In the order in which they attach. A guide is a point and an angle. It is fixed unless a link is "
        "named, and is then given in that link's own axes.",
    ),
    (Entry("kind", Text("Вид групи", "Kind of group"), "choice", _NAMES, "RRP"),),
    "list",
    Text("Додати групу", "Add a group"),
    kinds=_KINDS,
    least=1,
    most=4,
)
