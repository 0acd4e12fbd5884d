"""Every sentence of this package, in English and Japanese. The wording is in the YAML files beside it."""

import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Literal

from pierlib.errors import InputError, ValidityWarning
from pierlib.tabular.yaml_text import read_yaml
from pierlib.validation import one_of

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = ("en", "ja")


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
    """All that is wrong with a pier's input. `problems` holds each fault in both languages."""

    def __init__(self, problems: Iterable[Text], language: Language = "en") -> None:
        self.problems, self.language = tuple(dict.fromkeys(problems)), language
        lines = [say("error.heading", count=len(self.problems)), *self.problems]
        super().__init__("\n- ".join(line[language] for line in lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems, self.language)


@cache
def wording() -> dict[str, dict[str, list[str]]]:
    groups: dict[str, dict[str, list[str]]] = {}
    for file in ("texts.yaml", "reading.yaml"):
        for group, texts in read_yaml(Path(__file__).with_name(file)).items():
            groups.setdefault(group, {}).update(texts)
    return groups


def say(key: str, /, **values: Any) -> Text:
    """The text `group.name` with its gaps filled. A value may itself be a `Text`."""
    group, name = key.split(".")
    return _filled(wording()[group][name], values)


def listed(items: Iterable[Text | str]) -> Text:
    texts = [item if isinstance(item, Text) else Text(item, item) for item in items]
    return Text(", ".join(text.en for text in texts), "、".join(text.ja for text in texts))


def translated(message: str) -> Text:
    """A message of another package. One that reading.yaml does not know stays English, and says so."""
    return _recognised(message) or Text(message, say("word.untranslated", message=message).ja)


@contextmanager
def noting(notes: list[Text]) -> Iterator[None]:
    """Turns the validity warnings of other packages into `notes`. Other warnings pass on."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        yield
    for warning in caught:
        if issubclass(warning.category, ValidityWarning):
            notes.append(translated(str(warning.message)))
        else:
            warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)


def _recognised(message: str) -> Text | None:
    for english, japanese in wording()["foreign"].values():
        parts = Formatter().parse(english)
        pattern = "".join(re.escape(text) + (f"(?P<{gap}>.*?)" if gap else "") for text, gap, *_ in parts)
        if found := re.fullmatch(pattern, message, re.DOTALL):
            values = {gap: _term(value) for gap, value in found.groupdict().items()}
            if "cause" in values:
                values["cause"] = translated(found["cause"]).ja
            return Text(message, japanese.format(**values))
    return None


def _term(word: str) -> str:
    return wording()["term"].get(word, [word])[-1]


def _filled(templates: list[str], values: dict[str, Any]) -> Text:
    return Text(
        *(
            template.format(**{k: v[language] if isinstance(v, Text) else v for k, v in values.items()})
            for language, template in zip(LANGUAGES, templates, strict=True)
        )
    )
