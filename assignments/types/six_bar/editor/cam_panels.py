"""The cam in the editor's form."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS

LAW_NAMES: dict[str, Text] = {law: text.name for law, text in LAW_TEXTS.items()}

_CAM = Panel(
    "cam",
    Text("Кулачковий механізм", "Cam"),
    Text(
        "Хід — це довжина, а розмах коромисла й фази — кути.",
        "The lift is a length; an arm's swing and the phases are angles.",
    ),
    (
        Entry(
            "follower",
            Text("Вихідна ланка", "Follower"),
            "choice",
            {"translating": Text("штовхач", "translating"), "oscillating": Text("коромисло", "oscillating")},
            "translating",
        ),
        Entry("lift", Text("Хід або розмах", "Lift or swing")),
        Entry("rise", Text("Віддалення", "Rise")),
        Entry("dwell", Text("Дальнє стояння", "Top dwell")),
        Entry("fall", Text("Наближення", "Return")),
        Entry(
            "law",
            Text("Закон прискорення", "Acceleration law"),
            "choice",
            LAW_NAMES,
            "cosine",
            from_table=True,
        ),
        Entry("pressure_angle", Text("Допустимий кут тиску", "Pressure angle's limit"), default="30"),
    ),
    "optional",
    Text("Додати кулачок", "Add a cam"),
    figure="cam-scheme",
    kinds={
        "translating": (Entry("offset", Text("Ексцентриситет", "Offset"), optional=True),),
        "oscillating": (Entry("arm", Text("Довжина коромисла", "Length of the arm")),),
    },
)

CAM_PANELS = (_CAM,)
