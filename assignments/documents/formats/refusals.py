"""Why a whole file, or one of its cells, is of no use."""

from assignments.text import Text

EMPTY = Text("Файл порожній.", "The file is empty.")
DAMAGED = Text(
    "Файл пошкоджений або завантажився не повністю. Відкрийте його, збережіть заново й надішліть ще раз.",
    "The file is damaged or was cut short. Open it, save it afresh and send it again.",
)
PASSWORD = Text(
    "Файл захищено паролем. Збережіть копію без пароля й надішліть її.",
    "The file is protected by a password. Save a copy without one and send that.",
)
PICTURE = Text(
    "Це скан або фото, а ми не вміємо читати зображення. Надішліть сам файл Excel чи Word "
    "або введіть числа у форму.",
    "This is a scan or a photo, and we cannot read pictures. Send the Excel or Word file itself, "
    "or type the numbers into the form.",
)
NO_RTF = Text(
    "Цей сервер не читає rtf. Збережіть документ як docx і надішліть ще раз.",
    "This server does not read rtf. Save it as docx and send it again.",
)
NOT_CONVERTED = Text(
    "Цей документ старого формату пошкоджений або надто давній. Збережіть його як docx і надішліть ще раз.",
    "This document in an old format is damaged, or too old for us. Save it as docx and send it again.",
)
TOO_HEAVY = Text(
    "Файл завеликий: перетворення зі старого формату потребує забагато часу або пам’яті. Збережіть його як "
    "docx і надішліть ще раз.",
    "The file is too large: converting it from its old format takes too much time or memory. Save it as "
    "docx and send it again.",
)
DRAWING = Text(
    "Це креслення, а не таблиця результатів. Надішліть пояснювальну записку або таблиці з числами.",
    "This is a drawing, not a table of results. Send the report, or the tables with your numbers.",
)
ARCHIVE = Text(
    "Це архів або файл невідомого нам формату. Надішліть сам файл із таблицями: xlsx, xls, ods, csv, "
    "docx або PDF.",
    "This is an archive, or a format that we do not know. Send the file with the tables itself: xlsx, xls, "
    "ods, csv, docx or PDF.",
)
UNKNOWN = Text(
    "Ми не знаємо цього формату. Надішліть xlsx, xls, ods, csv, docx або PDF із текстом.",
    "We do not know this format. Send xlsx, xls, ods, csv, docx or a PDF with text in it.",
)

ERROR_VALUE = Text("формула дає помилку {error}", "the formula gives the error {error}")
NEVER_CALCULATED = Text(
    "формулу не обчислено; відкрийте файл в Excel або LibreOffice і збережіть його",
    "the formula was never calculated; open the file in Excel or LibreOffice and save it",
)
DATE = Text(
    "Excel перетворив число на дату ({date}); задайте клітинці числовий формат і введіть число знову",
    "Excel turned the number into a date ({date}); give the cell a number format and type it again",
)
EMBEDDED_OBJECT = Text(
    "тут малюнок або об’єкт, а ми не вміємо читати зображення; наберіть число текстом",
    "this is a picture or an object, and we cannot read pictures; type the number as text",
)
