"""A notebook's English, said again in Japanese.

A notebook marks nothing: each of its literals and f-strings is an entry of the catalogue, under its name.
A finished text is looked up as it stands, or by the template and values from which this run made it.
"""

import re
from functools import cache
from typing import Any

from pierlib.messages import JAPANESE_LETTERS, Message, Verbatim, has_japanese, japanese, speech

_NOT_PROSE = re.compile(
    r"<span class=\"tex2jax_ignore.*?</span>|</?[a-z][^<>]*>|`[^`]*`|\]\([^)]*\)|\{[^{} ]*\}", re.DOTALL
)
_EQUATION = re.compile(r"\$\$.*?\$\$|(?<!\\)\$[^$]*\$", re.DOTALL)
_TOKEN = re.compile(r"(?<![\\.])\b[A-Za-z](?:[\w'-]|\.(?=\w))*")
_SHORT_WORDS = {"as", "at", "by", "eq", "if", "in", "is", "no", "of", "on", "or", "to", "up", "we"}
_SYMBOLS = {"cos", "cosh", "cot", "deg", "exp", "gal", "kgf", "log", "max", "min", "mrad", "rad", "sin"}
_SYMBOLS |= {"sinh", "sqrt", "tan", "tanh"}
# Whole sentences and the items of a list may be put together. Single words may not.
_JOINT = re.compile(r"((?<=[.!?])\s+|(?<=\.\*\*)\s+|[,;:]\s+|\s*\n\s*|\s*\|\s*| (?=\[))")
_KANA = f"[{JAPANESE_LETTERS}]"
_MARKS = {".": "。", ",": "、", ";": "、", ":": "："}


@cache
def has_english(text: str) -> bool:
    """Whether it holds a word, and not only numbers, symbols, units, code and a user's own text."""
    in_equations = re.findall(r"\\text\{([^{}]*)\}", text)
    prose = " ".join([_NOT_PROSE.sub(" ", _EQUATION.sub(" ", text)), *in_equations])
    tokens = (token for token in _TOKEN.findall(prose) if re.fullmatch(r"[A-Za-z'-]+", token))
    words = (word for token in tokens for word in re.split("['-]", token) if re.fullmatch(".[a-z]+", word))
    return any(w.lower() in _SHORT_WORDS if len(w) < 3 else w not in _SYMBOLS for w in words)


class Translator:
    """For the notebook `context`. What it cannot translate stays as it is, and is listed in `missing`."""

    def __init__(self, context: str | None) -> None:
        self._context = context
        self.missing: dict[str, None] = {}
        self.names: set[str] = set()
        """Those of records, which stay as they are."""

    def __call__(self, text: Any) -> Any:
        if not isinstance(text, str) or isinstance(text, Verbatim):
            return text
        if (whole := self._known(text)) is not None:
            return whole
        parts = _JOINT.split(core := text.strip())
        said, start = [], 0
        while start < len(parts):
            # The longest run of parts that is known.
            runs = ((end, "".join(parts[start:end])) for end in range(len(parts), start, -2))
            found = ((end, own) for end, run in runs if (own := self._known(run)) is not None)
            if not (first := next(found, None)):
                self._miss(core)
                return text
            said += [first[1], *parts[first[0] : first[0] + 1]]
            start = first[0] + 1
        return text.replace(core, _joined("".join(said)))

    def entry(self, english: str) -> str:
        """A paragraph or a comment, which is one entry as it stands."""
        if (found := self._look_up(english)) is None:
            self._miss(english.strip())
        return english if found is None else found

    def _known(self, text: str) -> str | None:
        if (core := text.strip()) in self.names:
            return text
        # A label is often capitalised on its way to a heading.
        for spelling in (text, core, core[:1].lower() + core[1:]):
            message = spelling if isinstance(spelling, Message) else (speech.made or {}).get(spelling)
            if message is not None and message.values is not None:
                return self._filled(message)
            if (found := self._look_up(spelling, getattr(message, "context", None))) is not None:
                return found
        return None if has_english(core) else text

    def _filled(self, message: Message) -> str:
        # What a message quotes is the user's own text.
        given = (message.values or {}).items()
        values = {gap: value if f"{{{gap}!r" in message.template else self(value) for gap, value in given}
        template = self._look_up(message.template, message.context)
        if template is None and has_english(message.template):
            self._miss(message.template.strip())
            return str(message)
        return _joined((template or message.template).format(*values.values(), **values))

    def _look_up(self, english: str, context: str | None = None) -> str | None:
        core = english.strip()
        for own in (context or self._context, None):
            if found := japanese().get((own, english)):
                return found
            if found := japanese().get((own, core)):
                return english.replace(core, found)
        return None

    def _miss(self, english: str) -> None:
        if has_english(english) and not has_japanese(english):
            self.missing[english] = None


def _joined(text: str) -> str:
    """Japanese punctuation and spacing where English ones joined the parts."""
    text = re.sub(rf"(?<={_KANA})[.,;:](?: |$)", lambda mark: _MARKS[mark[0][0]], text)
    return re.sub(rf"(?<=[。、]) +(?![ |])|(?<={_KANA}) (?={_KANA})", "", text)
