"""Why a line gave no answer."""

from assignments.text import Text

UNRECOGNISED = Text("ми не впізнали цієї назви", "we did not recognise this name")
NAMELESS = Text("біля чисел немає назви величини", "the numbers have no name beside them")
DATA = Text("це вихідні дані варіанта", "this is the variant's own data")
UNASKED = Text("цю величину не перевіряють", "this quantity is not asked for")
DRAWN = Text("це довжина відрізка на кресленні", "this is a length on the drawing")
OTHER_KIND = Text("одиниця вказує на іншу величину", "its unit is another quantity's")
OTHER_POSITION = Text("цього положення не перевіряють", "this position is not asked for")
OUTRANKED = Text("цю величину взято з іншого місця", "this quantity was taken from another place")
# We know what these are, so the student need not look them over.
DELIBERATE = (DATA, UNASKED, DRAWN, OTHER_KIND, OTHER_POSITION, OUTRANKED)

# The reasons for doubt.
AMBIGUOUS = Text("назва неоднозначна", "the name is ambiguous")
OTHER_TOPIC = Text(
    "це стоїть у частині роботи про інше", "it stands in a part of the work about something else"
)
OTHER_WORDS = Text("слова поруч говорять про інше", "the words beside it speak of something else")
INCOMPLETE = Text("позначення схоже, але не те саме", "the symbol is alike, but not the same")
NO_POSITION = Text("не вказано положення", "no position is given")
EARLIER_POSITION = Text(
    "положення названо лише в попередньому розділі", "a position is named only in an earlier section"
)
OTHER_DIVISION = Text("положення поділено інакше, ніж у завданні", "its positions are not those of the task")
ONE_FOR_ALL = Text(
    "одне число стоїть для всіх положень, а ця величина змінюється",
    "one number stands for every position, but this quantity varies",
)
UNIT_UNSURE = Text(
    "одиниці немає, а для одиниці бланка число неправдоподібне",
    "there is no unit, and the number is absurd in the workbook's",
)
BOUND = Text("це лише межа або число до заокруглення", "this is only a bound, or a number before rounding")
NOTHING_COMPARED = Text(
    "у файлі немає величин, які вона порівнює", "the file lacks the values that it compares"
)
RIVALS = Text("у файлі є й інше значення", "the file gives another value too")
