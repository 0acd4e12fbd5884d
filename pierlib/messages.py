"""Messages in English, and their Japanese from the one gettext catalogue.

A sentence is either marked where it is used, with `_`, or has a key in its package's texts.yaml.
After a change to either, `make messages` updates the catalogue.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, Self

from pierlib.resources import PACKAGE

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = ("en", "ja")
JAPANESE_LETTERS = "\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e"
CATALOGUE = PACKAGE / "locale" / "ja.po"


class Message(str):
    """English text that keeps its template and values, so that it can be said again in Japanese."""

    template: str
    context: str | None
    values: dict[str, Any] | None

    def __new__(cls, template: str, context: str | None = None, values: dict[str, Any] | None = None) -> Self:
        text = template if values is None else template.format(*values.values(), **values)
        message = super().__new__(cls, text)
        message.template, message.context, message.values = template, context, values
        # A text that is only one of its own values would be looked up without end.
        if speech.made is not None and values and text.strip() not in map(_bare, values.values()):
            speech.made[text.strip()] = message
        return message

    def format(self, /, **values: Any) -> "Message":  # type: ignore[override]
        """With its gaps filled. A value that is itself a `Message` follows the language."""
        return Message(self.template, self.context, values)

    def __add__(self, other: str) -> str:
        """Advice that is added to a message follows the language too."""
        return joined([self, other], "") if type(other) in (str, Message) else str(self) + other

    def worded(self, english: str) -> "Message":
        """The same Japanese for another program's English."""
        message = str.__new__(Message, english)
        vars(message).update(vars(self))
        return message

    def in_language(self, language: str) -> str:
        if language == "en":
            return str(self)
        template = japanese().get((self.context, self.template), self.template)
        if self.values is None:
            return template
        values = {k: v.in_language(language) if isinstance(v, Message) else v for k, v in self.values.items()}
        return template.format(*values.values(), **values)


def _bare(value: object) -> str:
    return str(value).strip()


class Verbatim(str):
    """A name that is the same in every language, such as a parameter's."""


@dataclass
class Speech:
    """What this process speaks. The command sets it, and in a kernel the report does."""

    language: Language = "en"
    made: dict[str, Message] | None = None
    """Each message by its English, for as long as a report wants Japanese. A table keeps only the text."""
    translate: Any = None
    """That report's `Translator`."""


speech = Speech()


def _(template: str) -> Message:
    """Marks a literal for the catalogue."""
    return Message(template)


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """Messages in a row, each of which follows the language. Empty ones are left out."""
    values = {str(gap): part for gap, part in enumerate(filter(None, parts))}
    return Message(separator.join(f"{{{gap}}}" for gap in values), None, values)


def language_of(given: object) -> Language:
    """For the errors that come before a parameter is checked."""
    return "ja" if unicodedata.normalize("NFKC", str(given)).strip().lower() == "ja" else "en"


def message_of(source: str | BaseException) -> Message:
    """What an error or warning says. Text that was never marked stays English, and its Japanese says so."""
    said = source.args[0] if isinstance(source, BaseException) and len(source.args) == 1 else source
    return said if isinstance(said, Message) else _("{english}").format(english=str(source))


def spoken(source: str | BaseException) -> str:
    """An error or warning in the language of this process."""
    said = source.args[0] if isinstance(source, BaseException) and len(source.args) == 1 else source
    if speech.language == "en":
        return str(source)
    text = speech.translate(said if isinstance(said, str) else str(source)) if speech.translate else said
    # A kernel or a worker hands over text that is already Japanese.
    is_done = has_japanese(str(text)) and not isinstance(text, Message)
    return str(text) if is_done else message_of(source).in_language("ja")


def has_japanese(text: str) -> bool:
    return bool(re.search(f"[{JAPANESE_LETTERS}]", text))


def keyed(package: str, key: str) -> Message:
    """The sentence `name` or `group.name` of a package. An entry that is a list begins with its sentence."""
    group, dot, name = key.rpartition(".")
    entry = (wording(package)[group] if dot else wording(package))[name]
    return Message(entry if isinstance(entry, str) else entry[0], f"{package}:{key}")


@cache
def wording(package: str) -> dict[str, Any]:
    """The texts.yaml of a package, such as "berth/sheet"."""
    import yaml

    text = (PACKAGE / package / "texts.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))  # type: ignore[arg-type]


@cache
def japanese() -> dict[tuple[str | None, str], str]:
    """Each translation by its context and English. A fuzzy one may say something else, so it is not used."""
    from babel.messages.pofile import read_po  # Slow to import, and most runs need only English.

    with CATALOGUE.open(encoding="utf-8-sig") as file:
        entries = (m for m in read_po(file) if m.id and m.string and not m.fuzzy)
        return {(m.context, str(m.id)): str(m.string) for m in entries}
