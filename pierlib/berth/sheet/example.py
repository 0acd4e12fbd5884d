"""The bundled example's results under the names of its Japanese workbook, so that it is computed once."""

import copy
import re
from dataclasses import is_dataclass
from typing import Any

from pierlib.berth.description import Berth
from pierlib.berth.examples import example_path
from pierlib.berth.reading import read_berth
from pierlib.berth.results import BerthResult
from pierlib.berth.texts import Text


def japanese_example(result: BerthResult) -> BerthResult:
    """Any other pier keeps its names."""
    if result.berth.files[0] != example_path("en"):
        return result
    japanese = read_berth(example_path("ja"))
    names = dict(zip(_names(result.berth), _names(japanese), strict=True))
    in_a_sentence = re.compile(
        "|".join(rf"\b{re.escape(own)}\b" for own in sorted(names, key=len)[::-1]), re.A
    )
    done: dict[int, Any] = {id(result.berth): japanese}

    def renamed(value: Any) -> Any:
        if id(value) in done:
            return done[id(value)]
        if isinstance(value, Text):
            return Text(value.en, in_a_sentence.sub(lambda name: names[name[0]], value.ja))
        if type(value) in (tuple, list):
            return type(value)(map(renamed, value))
        if isinstance(value, dict):
            return {renamed(key): renamed(item) for key, item in value.items()}
        if is_dataclass(value) and type(value).__module__.startswith("pierlib.berth."):
            # One copy of each, since the sheet tells runs and checks apart by identity.
            own = done[id(value)] = copy.copy(value)
            vars(own).update(renamed(vars(value)))
            return own
        return names.get(value, value) if isinstance(value, str) else value

    return renamed(result)


def _names(berth: Berth) -> list[str]:
    combinations, waves = [own.name for own in berth.combinations], [own.name for own in berth.waves]
    return [*combinations, *waves, *(own.load for own in berth.forces)]
