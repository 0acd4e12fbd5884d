"""Every sentence of this package, in English and Japanese. The English is in texts.yaml."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pierlib.errors import InputError, ValidityWarning
from pierlib.messages import LANGUAGES, Language, Message, keyed, message_of
from pierlib.validation import one_of


@dataclass(frozen=True)
class Text:
    """One thing said in both languages: `text["ja"]` picks one, and `str(text)` is the English."""

    en: str
    ja: str

    def __getitem__(self, language: str) -> str:
        one_of(LANGUAGES, language=language)
        return self.ja if language == "ja" else self.en

    def __str__(self) -> str:
        return self.en


class BerthInputError(InputError):
    """All that is wrong with a pier's input. `problems` holds each fault in both languages.

    `files` are those that the reader tried to open.
    """

    def __init__(
        self, problems: Iterable[Text], language: Language = "en", files: Iterable[Path] = ()
    ) -> None:
        self.problems, self.language = tuple(dict.fromkeys(problems)), language
        self.files = tuple(files)
        lines = [say("error.heading", count=len(self.problems)), *self.problems]
        super().__init__("\n- ".join(line[language] for line in lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems, self.language, self.files)


def both(message: Message) -> Text:
    return Text(*map(message.in_language, LANGUAGES))


def say(key: str, /, **values: Any) -> Text:
    """The text `group.name` with its gaps filled. A value may itself be a `Text`."""
    template = both(keyed("berth", key))
    return Text(
        *(
            template[language].format(
                **{k: v[language] if isinstance(v, Text) else v for k, v in values.items()}
            )
            for language in LANGUAGES
        )
    )


def listed(items: Iterable[Text | str]) -> Text:
    texts = [item if isinstance(item, Text) else Text(item, item) for item in items]
    return Text(", ".join(text.en for text in texts), "、".join(text.ja for text in texts))


def translated(message: str | BaseException) -> Text:
    """An error or warning of another package. Plain text stays English, and its Japanese says so."""
    return both(message_of(message))


@contextmanager
def noting(notes: list[Text]) -> Iterator[None]:
    """Turns the validity warnings of other packages into `notes`. Other warnings pass on."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        yield
    for warning in caught:
        if issubclass(warning.category, ValidityWarning):
            notes.append(translated(warning.message))
        else:
            warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)
