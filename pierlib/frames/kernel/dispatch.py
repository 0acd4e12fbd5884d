"""Join the laws into the few functions that the kernel calls, so that it names none of them.

Numba compiles a function anew for each type of its arguments. The rows' type names the set of laws, and
`laws_of` looks that set up while compiling. So a call to a law costs no more than code written in place.
"""

import hashlib
import inspect
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numba.core import types

from pierlib.errors import InputError
from pierlib.frames.kernel.lanes import helper, intrinsic
from pierlib.frames.kernel.layout import LANES, ROW_COUNTERS, ROW_FIELDS, record_type
from pierlib.frames.kernel.small import isotropic, zero_like
from pierlib.frames.kernel.space.layout import ROW_SHAPES
from pierlib.messages import _

Compiled = Callable[..., Any]

_OWN_SOURCES = [path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py"))]
_SETS: dict[str, "LawSet"] = {}


class LawSet:
    """`respond`, `remember` and `limit` are those of the section law `control.law`; `springs` is all soil."""

    def __init__(self, name: str, row: np.dtype, sections: Sequence, soils: Sequence) -> None:
        self.name, self.row = name, row
        self.respond = _one_of([law.respond for law in sections])
        self.remember = _one_of([law.remember for law in sections])
        self.limit = _one_of([law.limit for law in sections])
        self.springs = _no_springs
        for number, law in enumerate(soils):
            self.springs = _beside(self.springs, law.respond, number)


def law_set(sections: Sequence, soils: Sequence, in_space: bool = False) -> LawSet:
    """Its name is a checksum of all that is compiled, so a change to a law never meets an old cache."""
    # A frame has one section law, so these may share a field.
    shared = dict.fromkeys(name for law in sections for name in law.fields.split())
    fields = " ".join([ROW_FIELDS, *shared, *(law.fields for law in soils)])
    counters = " ".join([ROW_COUNTERS, *(law.counters for law in soils)])
    if twice := [name for name, count in Counter(f"{fields} {counters}".split()).items() if count > 1]:
        raise InputError(
            _("a soil law has the fields {twice}, which are in use: give them other names"), twice=twice
        )
    functions = [function for law in sections for function in (law.respond, law.remember, law.limit)]
    sources = [part for each in (*functions, *(law.respond for law in soils)) for part in _sources(each)]
    shapes = ROW_SHAPES | {law.directed: (2,) for law in (*sections, *soils)} if in_space else {}
    text = repr([_OWN_SOURCES, fields, counters, shapes, sources])
    name = "laws_" + hashlib.sha256(text.encode()).hexdigest()[:16]
    row = record_type(fields, integers=f"{name} {counters}", shapes=shapes)
    return _SETS.setdefault(name, LawSet(name, row, sections, soils))


def _sources(function: Any) -> Iterator[str]:
    """The file of a `helper` and of each that it calls, and the constants that they take from elsewhere."""
    yield function.__qualname__ + function.file_checksum
    used = inspect.getclosurevars(inspect.unwrap(function))
    for _name, value in sorted({**used.globals, **used.nonlocals}.items()):
        if hasattr(value, "file_checksum"):
            yield from _sources(value)
        elif isinstance(value, int | float | tuple):
            yield repr(value)


def _one_of(functions: list[Compiled], number: int = 0) -> Compiled:
    own = functions[number]
    if set(functions[number:]) == {own}:
        return own
    later = _one_of(functions, number + 1)

    @helper
    def chosen(control: Any, *arguments: Any) -> Any:
        return own(control, *arguments) if control.law == number else later(control, *arguments)

    return chosen


@helper
def _no_springs(row: Any, soils: Any, softest: float, remember: bool) -> Any:
    return zero_like(row.sway), isotropic(row.sway, 0.0)


def _beside(others: Compiled, respond: Compiled, number: int) -> Compiled:
    @helper
    def springs(row: Any, soils: Any, softest: float, remember: bool) -> Any:
        force, stiffness = others(row, soils, softest, remember)
        if row.soils & 1 << number:
            stretch, before = row.sway - row.ground, row.old_sway - row.old_ground
            own_force, own_stiffness = respond(row, soils[number], stretch, before, softest, remember)
            return force + own_force, stiffness + isotropic(stretch, own_stiffness)
        return force, stiffness

    return springs


def _named_in(row: Any) -> LawSet:
    return next(_SETS[name] for name in row.fields if name in _SETS)


@intrinsic
def _compiled_laws(typing: Any, rows: Any) -> Any:
    return types.Module(_named_in(rows.dtype))(rows), lambda context, *_: context.get_dummy_value()


laws_of = _compiled_laws if LANES > 1 else lambda rows: _named_in(rows.dtype)
