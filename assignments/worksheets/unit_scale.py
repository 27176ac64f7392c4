"""The mistake of a wrong unit or a forgotten drawing scale."""

from collections.abc import Sequence

from assignments.text import Text
from assignments.worksheets.model import Mistake, Way


def unit_scale(ways: Sequence[Way] = ()) -> Mistake:
    """The marker itself tries each row with a common factor; `ways` adds those that it cannot derive."""
    return Mistake(
        key="unit_scale",
        title=Text("Помилка в одиницях або масштабі", "A wrong unit or scale"),
        explanation=Text(
            "Ці значення відрізняються від правильних на сталий множник. Перевірте одиниці (мм і м, кН і Н) "
            "і те, чи помножено відрізки з креслення на масштабний коефіцієнт.",
            "These values are off by a constant factor. Check the units (mm and m, kN and N), and that drawn "
            "lengths were multiplied by the drawing's scale.",
        ),
        formula=Text("величина = відрізок · μ", "value = drawn length · μ"),
        ways=lambda: ways,
    )
