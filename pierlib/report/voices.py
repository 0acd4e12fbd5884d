"""The languages in which a report is written. It is computed once, and each voice renders it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pierlib.messages import Language, Message, speech
from pierlib.report.display import Output
from pierlib.report.sentences import remember_sentences
from pierlib.translator import Translator

Say = Callable[[Any], Any]
"""Gives a text in one language, and anything else as it is."""


def as_it_is(text: Any) -> Any:
    return text


@dataclass
class Voice:
    """A twin is the Japanese beside an English report. Its files have `.ja` in their names."""

    language: Language
    say: Say = as_it_is
    is_twin: bool = False
    sheet: dict[str, str] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    """Those given to this voice alone. So are the `results` and the `answer`."""
    results: dict[str, str | None] = field(default_factory=dict)
    answer: str = ""

    def file(self, name: str) -> str:
        stem, _, extension = name.rpartition(".")
        return f"{stem}.{self.language}.{extension}" if self.is_twin else name

    def tagged(self, output: Output) -> Output:
        """By which the runner sorts the outputs onto the two pages."""
        about = output["metadata"].get("pierlib", {}) | {"language": self.language}
        return output | {"metadata": output["metadata"] | {"pierlib": about}}

    def be_sheet(self, title: str) -> None:
        """A sheet brings its own words, and its other texts are the user's."""
        self.sheet = {"title": title, "language": self.language}
        self.say = lambda text: text.in_language(self.language) if isinstance(text, Message) else text


def first_voice(notebook: str, language: Language) -> Voice:
    speech.made, speech.translate = None, None
    return Voice("en") if language == "en" else japanese_voice(notebook, is_twin=False)


def japanese_voice(notebook: str, *, is_twin: bool) -> Voice:
    speech.made, speech.translate = {}, Translator(notebook)
    remember_sentences()
    return Voice("ja", speech.translate, is_twin)
