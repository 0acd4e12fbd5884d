"""A run's answer and warnings as plain text for a terminal."""

import re
import unicodedata
from collections.abc import Mapping
from html.parser import HTMLParser
from typing import Any

from pierlib.messages import _, language_of
from pierlib.pages.markup import markdown
from pierlib.pages.words import width, word
from pierlib.running.console import NEAREST

_VOID = {"br", "hr", "img", "wbr"}
_BLOCKS = {"p", "div", "ul", "ol", "pre", "blockquote", "h1", "h2", "h3", "h4"}
_JOINS = {"msub": "_", "msup": "^", "msubsup": "_^", "mfrac": "/", "munder": "_", "munderover": "_^"}
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\u2061-\u2064\ufe00-\ufe0f]")


def answer_text(run: Mapping[str, Any], encoding: str | None = None) -> str:
    """With only the characters that `encoding` has, and no control character of a user's text."""
    reader = _Reader(encoding or "utf-8")
    reader.feed(markdown(run["answer"]))
    language = language_of(run["parameters"].get("language"))
    notes = list(run["warnings"])
    if kept := [f"{name} = {run['parameters'][name]}" for name in run.get("defaults_in_use", ())]:
        notes.insert(0, f"{word('defaults-in-use', language)} {'; '.join(kept)}" + "." * (language == "en"))
    line = _("Warning: {note}")
    warnings = [reader.printable(line.format(note=note).in_language(language)) for note in notes]
    return re.sub(r"\s*\n\n+", "\n\n", reader.text() + "\n\n" + "\n".join(warnings)).strip()


class _Reader(HTMLParser):
    """Turns each element into text as it closes. The page's own HTML and MathML are the input."""

    def __init__(self, encoding: str) -> None:
        super().__init__()
        self._encoding = encoding
        self._open: list[tuple[str, list[str]]] = [("", [])]
        self._on_paper = 0  # the depth of an open element that is only for a pen

    def printable(self, text: str) -> str:
        shown = _UNPRINTABLE.sub("", text).replace("\xa0", " ")
        return shown.encode(self._encoding, NEAREST).decode(self._encoding)

    def text(self) -> str:
        self.close()
        self._close_from(1)
        return "".join(self._open[0][1])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in _VOID:
            self._open.append((tag, []))
            if ("class", "pl-signatures") in attrs:
                self._on_paper = len(self._open)
        elif tag == "br":
            self._open[-1][1].append(" ")

    def handle_endtag(self, tag: str) -> None:
        if places := [place for place, (name, _) in enumerate(self._open) if name == tag]:
            self._close_from(places[-1])

    def handle_data(self, data: str) -> None:
        tag, parts = self._open[-1]
        if data.strip() or tag not in ("table", "thead", "tbody", "tr", "ul", "ol"):
            # Mathematical italics become ordinary letters.
            plain = unicodedata.normalize("NFKC", data) if tag == "mi" else data
            parts.append(self.printable(plain).replace("\t", " ").replace("\n", " "))

    def _close_from(self, place: int) -> None:
        while len(self._open) > place:
            tag, parts = self._open.pop()
            if len(self._open) + 1 == self._on_paper:
                self._on_paper = 0
            else:
                self._open[-1][1].append(self._element(tag, parts))

    def _element(self, tag: str, parts: list[str]) -> str:
        text = "".join(parts)
        if tag in _JOINS:
            terms = [part if re.fullmatch(r"[\w.′']+", part) else f"({part})" for part in parts]
            return "".join(sign + term for sign, term in zip(["", *_JOINS[tag]], terms, strict=False))
        if tag in _BLOCKS:
            return f"\n\n{text.strip()}\n\n"
        if tag == "table":
            return _aligned([line.split("\t") for line in text.splitlines()])
        item = re.sub(r"\s*\n+", "\n  ", text.strip())
        forms = {"tr": "\t".join(parts) + "\n", "li": f"- {item}\n", "msqrt": f"sqrt({text})"}
        return (forms | {"sub": f"_{text}", "sup": f"^{text}"}).get(tag, text)


def _aligned(rows: list[list[str]]) -> str:
    columns = max(map(len, rows), default=0)
    widths = [max(width(row[at]) for row in rows if at < len(row)) for at in range(columns)]
    lines = [
        "  ".join(cell + " " * (most - width(cell)) for cell, most in zip(row, widths, strict=False))
        for row in [*rows[:1], ["-" * most for most in widths], *rows[1:]]
    ]
    return "\n".join(line.rstrip() for line in lines)
