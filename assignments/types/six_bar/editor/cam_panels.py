"""The cam in the editor's form."""

from assignments.editor.panels import Entry, Panel
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS

LAW_NAMES: dict[str, Text] = {law: text.name for law, text in LAW_TEXTS.items()}

_OFFSET = Entry("offset", Text("Ексцентриситет", "Offset"), optional=True)
_LIMITS = (
    Entry("pressure_angle", Text("Допустимий кут тиску", "Pressure angle's limit"), default="30"),
    Entry("fall_pressure_angle", Text("Те саме на наближенні", "That limit on the return"), optional=True),
)
_OFFSET_FROM = Entry(
    "offset_from",
    Text("Хто обирає ексцентриситет", "Who chooses the offset"),
    "choice",
    {
        "": Text.same("—"),
        "task": Text("його задано", "it is given"),
        "student": Text("студент", "the student"),
    },
    optional=True,
)
_CAM = Panel(
    "cam",
    Text("Кулачковий механізм", "Cam"),
    Text(
        "Хід — це довжина, а розмах коромисла й фази — кути. Відношення прискорення до сповільнення типово "
        "дорівнює 1. Якщо для наближення не задано власних закону й відношення, воно дзеркальне до віддалення.",
        "The lift is a length; an arm's swing and the phases are angles. The ratio of acceleration to "
        "deceleration is 1 unless it is given. With no law or ratio of its own, the return mirrors the rise.",
    ),
    (
        Entry(
            "follower",
            Text("Вихідна ланка", "Follower"),
            "choice",
            {
                "translating": Text("штовхач із роликом", "translating, with a roller"),
                "oscillating": Text("коромисло", "oscillating"),
                "flat": Text("плоский штовхач", "flat"),
            },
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
        Entry(
            "fall_law",
            Text("Закон на наближенні", "The law on the return"),
            "choice",
            {"": Text("той самий", "the same"), **LAW_NAMES},
            optional=True,
            from_table=True,
        ),
        Entry(
            "acceleration_ratio",
            Text("Прискорення : сповільнення", "Acceleration : deceleration"),
            optional=True,
        ),
        Entry(
            "fall_acceleration_ratio",
            Text("Це відношення на наближенні", "That ratio on the return"),
            optional=True,
        ),
    ),
    "optional",
    Text("Додати кулачок", "Add a cam"),
    figure="cam-scheme",
    kinds={
        "translating": (*_LIMITS, _OFFSET, _OFFSET_FROM),
        "oscillating": (Entry("arm", Text("Довжина коромисла", "Length of the arm")), *_LIMITS),
        "flat": (
            Entry("min_curvature", Text("Найменший радіус кривини", "Least radius of curvature")),
            _OFFSET,
        ),
    },
)

CAM_PANELS = (_CAM,)
