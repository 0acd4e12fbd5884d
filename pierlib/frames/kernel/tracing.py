"""Arithmetic on small vectors and matrices in the kernel, with no arrays at run time.

A `traced` function has no loop or branch that depends on a value. While compiling, it runs once on NumPy
arrays of `_Term`s, each of which writes an LLVM instruction instead of computing. Without the compiler it
simply runs.
"""

import operator
from collections.abc import Callable
from functools import partialmethod, wraps
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_builtin, lower_getattr
from numba.core.typing import templates

from pierlib.frames.kernel.lanes import _FLOATS, _INDEX, Lanes, Small, _lanes, _spread
from pierlib.frames.kernel.layout import LANES
from pierlib.frames.kernel.plain import Vector

_DOUBLE = ir.DoubleType()


class _Term:
    """A float or a vector of lanes. A float that meets lanes stands for itself in each."""

    def __init__(self, context: Any, builder: Any, value: Any) -> None:
        self.context, self.builder, self.value = context, builder, value

    def like(self, value: Any) -> "_Term":
        return _Term(self.context, self.builder, value)

    def alike(self, *terms: Any, wide: bool = False) -> list[Any]:
        """LLVM values of one type, for these terms or numbers."""
        values = [term.value if isinstance(term, _Term) else _DOUBLE(float(term)) for term in terms]
        if not wide and all(value.type == _DOUBLE for value in values):
            return values
        spread = (self.context, self.builder, types.float64, _lanes)
        return [_spread(*spread, value) if value.type == _DOUBLE else value for value in values]

    def arithmetic(self, name: str, swapped: bool, other: Any) -> Any:
        if isinstance(other, np.ndarray):
            return NotImplemented
        if not isinstance(other, _Term) and other == 0 and name in ("fadd", "fmul"):
            return self if name == "fadd" else 0.0
        values = self.alike(other, self) if swapped else self.alike(self, other)
        return self.like(getattr(self.builder, name)(*values, flags=("contract",)))

    def call(self, name: str) -> "_Term":
        kind = self.value.type
        name = f"llvm.{name}.f64" if kind == _DOUBLE else f"llvm.{name}.v{LANES}f64"
        function = cgutils.get_or_insert_function(self.builder.module, ir.FunctionType(kind, [kind]), name)
        return self.like(self.builder.call(function, [self.value]))

    def __neg__(self) -> "_Term":
        return self.like(self.builder.fneg(self.value))

    __abs__, sqrt = partialmethod(call, "fabs"), partialmethod(call, "sqrt")


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _prefix in ("", "r"):
        setattr(_Term, f"__{_prefix}{_name}__", partialmethod(_Term.arithmetic, _instruction, bool(_prefix)))


def if_less(left: Any, right: Any, chosen: Any, other: Any) -> Any:
    """`chosen if left < right else other`, for a traced function."""
    if LANES == 1:
        return chosen if left < right else other
    term = left if isinstance(left, _Term) else right
    left, right, chosen, other = term.alike(left, right, chosen, other)
    return term.like(term.builder.select(term.builder.fcmp_ordered("<", left, right), chosen, other))


def constant_like(term: Any, value: Any) -> Any:
    """This value, in every lane if the `term` has lanes."""
    return term.like(term.alike(term, value)[1]) if LANES > 1 else value


def lane_of(term: Any, lane: Any) -> Any:
    if LANES == 1:
        return term
    return term.like(term.builder.extract_element(term.value, term.builder.fptosi(lane.value, _INDEX)))


def _run(
    function: Callable[..., Any], context: Any, builder: Any, kinds: Any, values: Any
) -> tuple[Any, Any]:
    """The type and the value of the result."""
    anchor = _Term(context, builder, None)

    def unpacked(kind: Any, value: Any) -> Any:
        if not isinstance(kind, Small):
            return anchor.like(value)
        items = [anchor.like(item) for item in cgutils.unpack_tuple(builder, value)]
        return np.array(items).reshape(kind.shape).view(Vector)

    def packed(result: Any) -> tuple[Any, Any]:
        if isinstance(result, tuple):
            kinds, values = zip(*map(packed, result), strict=True)
            kind = types.BaseTuple.from_types(kinds)
            return kind, context.make_tuple(builder, kind, values)
        items = anchor.alike(*np.ravel(result))
        item = _lanes if items[0].type == _FLOATS else types.float64
        if not np.ndim(result):
            return item, items[0]
        return Small(np.shape(result), item), cgutils.pack_array(builder, items)

    return packed(function(*map(unpacked, kinds, values)))


def _teach(key: Any, function: Callable[..., Any], *patterns: tuple[Any, ...]) -> None:
    """Make a call of `key` compile as `function`. With `patterns`, only if some argument is `Small`."""

    class Typing(templates.AbstractTemplate):
        def generic(self, given: Any, keywords: Any) -> Any:
            if patterns and not any(isinstance(kind, Small) for kind in given):
                return None
            from numba.core.registry import cpu_target

            context = cpu_target.target_context
            kinds = [kind if isinstance(kind, Small | Lanes) else types.float64 for kind in given]
            scratch = ir.Function(ir.Module(), ir.FunctionType(ir.VoidType(), []), "scratch")
            values = [context.get_value_type(kind)(ir.Undefined) for kind in kinds]
            return _run(function, context, ir.IRBuilder(scratch.append_basic_block()), kinds, values)[0](
                *kinds
            )

    Typing.key = key  # type: ignore[attr-defined]
    templates.infer_global(key, types.Function(Typing))
    for pattern in patterns or [(types.VarArg(types.Any),)]:
        lower_builtin(key, *pattern)(lambda *call: _run(function, call[0], call[1], call[2].args, call[3])[1])


def traced(function: Callable[..., Any]) -> Callable[..., Any]:
    if LANES > 1:
        _teach(function, function)
        return function

    def viewed(result: Any) -> Any:
        if isinstance(result, tuple):
            return tuple(map(viewed, result))
        return np.asarray(result, float).view(Vector) if np.ndim(result) else result

    return wraps(function)(lambda *arguments: viewed(function(*arguments)))


_PAIRS = ((Small, types.Any), (Lanes, Small), (types.Float, Small))
for _name in ("add", "sub", "mul", "truediv", "matmul"):
    for _prefix in ("", "i"):
        _teach(getattr(operator, _prefix + _name), getattr(operator, _name), *_PAIRS)
for _function in (operator.neg, abs):
    _teach(_function, _function, (Small,))


@templates.infer_getattr
class _Attributes(templates.AttributeTemplate):
    key = Small

    def resolve_T(self, kind: Small) -> Small:
        return Small(kind.shape[::-1], kind.item)


lower_getattr(Small, "T")(lambda context, builder, *own: _run(np.transpose, context, builder, *zip(own))[1])
