"""Words that travel with data, in both languages at once.

The rule, which a test keeps: **gettext** is for the site's own words, in `mechgrade`, the templates and the
models' labels. **`Text`** is for all other words in `grading` and `assignments`, and for every `UserError`,
wherever it is raised. Such words are made where there may be no request and no Django, or are stored once and
read later by people who may prefer either language.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["uk", "en"]
LANGUAGES: tuple[Language, ...] = ("uk", "en")


@dataclass(frozen=True)
class Text:
    """
    >>> Text("ланка {n}", "link {n}").format(n=2)["en"]
    'link 2'
    """

    uk: str
    en: str

    @classmethod
    def same(cls, text: str) -> "Text":
        """A symbol or formula that needs no translation."""
        return cls(text, text)

    def __getitem__(self, language: str) -> str:
        if language not in LANGUAGES:
            raise KeyError(language)
        return self.uk if language == "uk" else self.en

    def format(self, **fields: object) -> "Text":
        """Fill `{name}` fields; a field that is itself a `Text` contributes the matching language."""

        def filled(language: Language) -> str:
            chosen = {name: x[language] if isinstance(x, Text) else x for name, x in fields.items()}
            return self[language].format(**chosen)

        return Text(filled("uk"), filled("en"))

    @classmethod
    def join(cls, separator: str, parts: Iterable["Text"]) -> "Text":
        parts = list(parts)
        return cls(separator.join(part.uk for part in parts), separator.join(part.en for part in parts))


class UserError(Exception):
    """Bad input, explained in words that can be shown as they are."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text
