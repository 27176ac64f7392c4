"""The solver's complaints about a scheme, in Ukrainian too."""

from assignments.text import Text
from mechanisms.linkage import SchemeError

UKRAINIAN = {
    "diagram_order": "Точки діаграми навантаження мають іти за порядком від u = 0 до u = 1",
    "crank_pivot": "Вісь кривошипа {point} не є точкою стояка",
    "crank_size": "Кривошип повинен мати додатну довжину й ненульову швидкість",
    "link_numbers": "Кожна ланка повинна мати власний номер; стояк — 0, кривошип — 1",
    "lengths": "Довжини у групі {group} мають бути додатними",
    "point_link": "Точка {point} лежить на ланці {link}, а такої рухомої ланки немає",
    "body_link": "Ланка {link} не є рухомою або має дві маси",
    "centre": "Центр мас {point} не є точкою ланки {link}",
    "negative_mass": "Ланка {link} має від’ємну масу або момент інерції",
    "same_name": "Дві точки мають назву {point}",
    "unplaced_point": "Група {group} приєднується до точки {point}, якої ще немає",
    "unplaced_link": "Група {group} приєднується до ланки {link}, якої ще немає",
    "output": "Вихідною має бути друга ланка групи, що ковзає по нерухомій напрямній",
    "direction": "Робочий хід напрямлено впоперек напрямної повзуна",
    "still": "Вихідний повзун не рухається",
}


def explain(error: SchemeError) -> Text:
    return Text(UKRAINIAN[error.fault].format(**error.details), str(error))
