"""Building blocks that the models of both apps share."""

import json
from typing import Any

import pydantic_core
from django.db import models


class JSONTextField(models.Field):
    """JSON kept as text. PostgreSQL's own type reorders keys and refuses a NUL, which uploads may hold.

    Queries compare some of these as text, so the way a value is written must never change.
    """

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Any:
        if value is None:
            return None
        try:
            return pydantic_core.from_json(value)
        except ValueError:
            # The faster parser refuses a lone surrogate.
            return json.loads(value)

    def to_python(self, value: Any) -> Any:
        return json.loads(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str | None:
        # A lone surrogate cannot be stored; "backslashreplace" writes it as the escape that JSON uses.
        text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
        return None if value is None else text.encode(errors="backslashreplace").decode()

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
