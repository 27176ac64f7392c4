"""Building blocks that the models of both apps share."""

import json
from typing import Any

import pydantic_core
from django.db import models


class JSONTextField(models.Field):
    """JSON kept as text. PostgreSQL's own type reorders keys and refuses a NUL, which uploads may hold.

    pydantic is several times faster than `json`, which is left only the lone surrogates that it refuses.
    """

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Any:
        if value is None:
            return None
        try:
            return pydantic_core.from_json(value)
        except ValueError:
            return json.loads(value)

    def to_python(self, value: Any) -> Any:
        return json.loads(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str | None:
        if value is None:
            return None
        try:
            return pydantic_core.to_json(value).decode()
        except ValueError:
            return json.dumps(value, separators=(",", ":"))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


class Immutable(models.Model):
    """A record that is written once."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A {type(self).__name__} cannot be changed; make a new one.")
        super().save(*args, **kwargs)
