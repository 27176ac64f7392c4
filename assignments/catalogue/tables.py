"""Standard tables. They stand in a task file under `scheme["tables"]`, so they are versioned and edited with it."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, StrictFloat, StrictStr, TypeAdapter, ValidationError, model_validator

from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel, Origin
from assignments.text import Text, UserError

Entry = StrictFloat | StrictStr | None


class StandardTable(FileModel):
    """A column's heading states its unit. An entry is a number, a word, or `None` where there is no value.

    A table that is unverified, second-hand or estimated is "assumed", and `source` says which. That is for
    staff. Students read only the `credit`: whose figures they are, and anything needed to use them.
    """

    title: Text
    columns: list[Text] = Field(min_length=1, max_length=20)
    rows: list[list[Entry]] = Field(min_length=1, max_length=200)
    origin: Origin = "assumed"
    source: Text
    credit: Text | None = None

    @model_validator(mode="after")
    def _rows_fill_the_columns(self) -> Self:
        for number, row in enumerate(self.rows, 1):
            if len(row) != len(self.columns):
                message = Text(
                    "у рядку {n} має бути {count} значень, по одному на стовпець",
                    "row {n} needs {count} entries, one for each column",
                )
                raise ValueError(message.format(n=number, count=len(self.columns)))
        return self


_TABLES = TypeAdapter(dict[str, StandardTable])


def tables_of(scheme: Mapping[str, Any]) -> dict[str, StandardTable]:
    """By name, in the file's order; empty if the scheme has none. Raises `UserError` for a faulty one."""
    try:
        return _TABLES.validate_python(scheme.get("tables", {}))
    except ValidationError as error:
        raise UserError(describe(error, "scheme.tables")) from error
