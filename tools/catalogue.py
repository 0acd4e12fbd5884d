"""Bring pierlib/locale/ja.po in step with the source, and list what a translator must still do.

Run it as `make messages`. A new sentence gets an empty entry, a reworded one keeps its Japanese and is
marked fuzzy, and one that is gone becomes obsolete. A notebook's entries have its name as their context,
and the docstrings of the reference have "reference".
"""

import ast
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import Any

import yaml
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from pierlib.messages import CATALOGUE, japanese, keyed, wording
from pierlib.pages.notebooks import bundled_names
from pierlib.pages.reference import CONTEXT, reference_pages
from pierlib.resources import PACKAGE, ROOT
from pierlib.translator import has_english
from tools.notebook_texts import is_in_use, texts

# Gaps that the Japanese does without, because another gap names the same cell or pile.
LEFT_OUT = {
    "{place}, line {line}: in {address}, {cause}": {"place", "line"},
    "piles[{number}] ({pile})": {"number"},
}


def marked(code: str) -> Iterator[str]:
    """The sentences that stand in `_(...)`."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "_":
            match node.args:
                case [ast.Constant(value=str(sentence))]:
                    yield sentence
                case _:
                    raise ValueError(f"{ast.unparse(node)}: `_` takes one literal; put the values in gaps")


def extracted() -> Catalog:
    """Every English sentence of the library. Places have no line numbers, which each edit would change."""
    template = Catalog()

    def add(sentences: Iterator[str], file: Path) -> None:
        for sentence in sentences:
            template.add(sentence, locations=[(file.relative_to(PACKAGE.parent).as_posix(), 0)])

    for file in sorted(PACKAGE.rglob("*.py")):
        if "_(" in (code := file.read_text(encoding="utf-8")).replace("__(", ""):
            add(marked(code), file)
    for file in sorted(PACKAGE.rglob("texts.yaml")):
        package = file.parent.relative_to(PACKAGE).as_posix()
        for name, entry in wording(package).items():
            for key in [f"{name}.{inner}" for inner in entry] if isinstance(entry, dict) else [name]:
                if not (message := keyed(package, key)):
                    raise ValueError(f"{file}: {key} is empty, and gettext cannot translate an empty text")
                template.add(message.template, context=message.context)
    schema = PACKAGE / "berth" / "schema.yaml"
    add(_notes(yaml.safe_load(schema.read_text(encoding="utf-8"))), schema)
    for name in bundled_names():
        asked = [english for context, english in japanese() if context == name] + _untranslated(name)
        for english in [*texts(name), *(own for own in asked if is_in_use(name, own))]:
            template.add(english, context=name)

    def note(paragraph: str) -> str:
        if has_english(paragraph):
            template.add(paragraph, context=CONTEXT)
        return paragraph

    reference_pages(say=note, by_name={})
    return template


def _untranslated(name: str) -> list[str]:
    """What the last `make report` could not say in Japanese."""
    run = ROOT / "outputs" / name / "run.json"
    return json.loads(run.read_text(encoding="utf-8")).get("untranslated", []) if run.is_file() else []


def updated(template: Catalog, file: Path = CATALOGUE) -> Catalog:
    with file.open(encoding="utf-8-sig") as text:
        catalogue = read_po(text, abort_invalid=True)
    catalogue.update(template, update_creation_date=False)
    return catalogue


def faults(catalogue: Catalog) -> list[str]:
    found = [f"obsolete: {message.id!r}" for message in catalogue.obsolete.values()]
    for message in (message for message in catalogue if message.id):
        english, japanese = str(message.id), str(message.string or "")
        name = f"{message.context or ''} {english!r}".lstrip()
        if not japanese or message.fuzzy:
            found.append(f"{'fuzzy' if japanese else 'missing'}: {name}")
        elif len(japanese) > 1.5 * len(english) + 20:  # Japanese is the shorter, unless it is another text.
            found.append(f"too long: {name}")
        elif _equations(japanese) != _equations(english) and message.context in bundled_names():
            found.append(f"other equations: {name}")
        elif _gaps(japanese) != {gap for gap in _gaps(english) if gap[0] not in LEFT_OUT.get(english, ())}:
            found.append(f"other gaps: {name}")
    return found


def save(catalogue: Catalog, file: Path = CATALOGUE) -> None:
    for message in catalogue:
        # Babel takes "30 % of" for a format, and gettext knows only some of Python's gaps.
        message.flags &= {"fuzzy"}
    with file.open("wb") as out:
        write_po(out, catalogue, width=0, include_lineno=False, include_previous=True)


def _notes(entry: Any) -> Iterator[str]:
    for key, value in entry.items() if isinstance(entry, dict) else ():
        yield from [value] if key == "note" and isinstance(value, str) else _notes(value)


def _equations(text: str) -> set[str]:
    """Without the words in them."""
    return {re.sub(r"\\text\{.*?\}|\s", "", own) for own in re.findall(r"\$+([^$]+)\$+", text)}


def _gaps(text: str) -> set[tuple[str | None, ...]]:
    """Each gap's name, format and conversion. One without a name is known by its position."""
    # An equation's braces are no gaps, and `_equations` compares those that are.
    text = re.sub(r"\$+[^$]+\$+", "", text)
    try:
        gaps = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
    except ValueError:
        return {("a brace without its partner", text)}
    return {(name or str(position), *rest) for position, (name, *rest) in enumerate(gaps)}


if __name__ == "__main__":
    current = updated(extracted())
    save(current)
    sys.exit("\n".join(faults(current)) or None)
