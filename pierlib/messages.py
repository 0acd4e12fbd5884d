"""Messages in English, and their Japanese from the one gettext catalogue.

A sentence is either marked where it is used, with `_`, or has a key in its package's texts.yaml.
After a change to either, `make messages` updates the catalogue.
"""

from functools import cache
from typing import Any, Literal, Self

from pierlib.resources import PACKAGE

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = ("en", "ja")
CATALOGUE = PACKAGE / "locale" / "ja.po"


class Message(str):
    """English text that keeps its template and values, so that it can be said again in Japanese."""

    template: str
    context: str | None
    values: dict[str, Any] | None

    def __new__(cls, template: str, context: str | None = None, values: dict[str, Any] | None = None) -> Self:
        message = super().__new__(cls, template if values is None else template.format(**values))
        message.template, message.context, message.values = template, context, values
        return message

    def format(self, /, **values: Any) -> "Message":  # type: ignore[override]
        """With its gaps filled. A value that is itself a `Message` follows the language."""
        return Message(self.template, self.context, values)

    def in_language(self, language: str) -> str:
        if language == "en":
            return str(self)
        template = japanese().get((self.context, self.template), self.template)
        if self.values is None:
            return template
        return template.format(
            **{
                gap: v.in_language(language) if isinstance(v, Message) else v
                for gap, v in self.values.items()
            }
        )


def _(template: str) -> Message:
    """Marks a literal for the catalogue."""
    return Message(template)


def message_of(source: str | BaseException) -> Message:
    """What an error or warning says. Text that was never marked stays English, and its Japanese says so."""
    said = source.args[0] if isinstance(source, BaseException) and len(source.args) == 1 else source
    return said if isinstance(said, Message) else _("{english}").format(english=str(source))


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
        return {(m.context, str(m.id)): str(m.string) for m in read_po(file) if m.string and not m.fuzzy}
