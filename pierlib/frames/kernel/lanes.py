"""A numba type of four floats that the processor works on at once: one lane for each of four piles.

The kernels read as if written for one pile. Arithmetic, `abs`, `min`, `max`, `<`, `>` and `np.where` work
lane by lane, and a plain number stands for itself in every lane. LLVM splits the vectors on a narrower
processor. Without the compiler, `plain.py` stands in.
"""

import hashlib
import linecache
import math
import operator
import uuid
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typeconv import Conversion
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from pierlib.frames.kernel import plain
from pierlib.frames.kernel.layout import LANES

_FLOATS = ir.VectorType(ir.DoubleType(), LANES)
_INDEX = ir.IntType(32)
_FUSE = ("contract",)
intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = numba.extending.intrinsic

OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
_HELPER_OPTIONS: dict[str, Any] = OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}


def helper(function: Callable[..., Any]) -> Callable[..., Any]:
    """A part of the kernel. It allocates nothing and Python never calls it, which shortens compilation."""
    compiled: Any = numba.njit(**_HELPER_OPTIONS)(function)
    # Read now, since the file may be edited before the kernel is compiled. A notebook's cell is a file too.
    linecache.checkcache(file := function.__code__.co_filename)
    text = "".join(linecache.getlines(file)) or uuid.uuid4().hex
    compiled.file_checksum = hashlib.sha256(text.encode()).hexdigest()
    return compiled


class Lanes(types.Type):
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float | types.Integer) else None


class Mask(types.Type):
    """The outcome of a comparison in each lane."""


class Small(types.Type):
    """A vector or matrix of lanes or of floats, held in registers. `small.py` gives it its arithmetic."""

    def __init__(self, shape: tuple[int, ...], item: types.Type) -> None:
        self.shape, self.item = shape, item
        super().__init__(f"Small({shape}, {item})")


class LaneRecord(types.Record):
    @property
    def dtype(self) -> np.dtype:
        return np.dtype(f"V{self.size}")  # NumPy has no name for lanes.


register_model(LaneRecord)(models.RecordModel)
_lanes, _mask = Lanes("Lanes"), Mask("Mask")
register_model(Lanes)(lambda manager, kind: models.PrimitiveModel(manager, kind, _FLOATS))
register_model(Mask)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, ir.VectorType(ir.IntType(1), LANES))
)
register_model(Small)(
    lambda manager, kind: models.PrimitiveModel(
        manager, kind, ir.ArrayType(manager[kind.item].get_value_type(), math.prod(kind.shape))
    )
)


@lower_cast(types.Number, Lanes)
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    number, vector = context.cast(builder, value, source, types.float64), _FLOATS(None)
    for lane in range(LANES):
        vector = builder.insert_element(vector, number, _INDEX(lane))
    return vector


def _define(function: Any, result: Any, arguments: tuple[Any, ...], emit: Callable[..., Any]) -> None:
    """Teach numba this `function` of lanes; `emit` writes its LLVM code."""

    def signature(*given: Any) -> Any:
        is_ours = _lanes in given or _mask in given
        return result(*arguments) if len(given) == len(arguments) and is_ours else None

    typers = (lambda a: signature(a), lambda a, b: signature(a, b), lambda a, b, c: signature(a, b, c))
    type_callable(function)(lambda context: typers[len(arguments) - 1])
    lower_builtin(function, *arguments)(lambda context, builder, _, values: emit(builder, *values))


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_FLOATS, [_FLOATS] * len(values))
        function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f64")
        return builder.call(function, values)

    return emit


def _arithmetic(name: str) -> Callable[..., Any]:
    return lambda builder, *values: getattr(builder, name)(*values, flags=_FUSE)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _choice(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), _lanes, (_lanes, _lanes), _arithmetic(_instruction))
for _compare, _pick, _sign in ((operator.lt, min, "<"), (operator.gt, max, ">")):
    _define(_compare, _mask, (_lanes, _lanes), _comparison(_sign))
    _define(_pick, _lanes, (_lanes, _lanes), _choice(_sign))
_define(operator.pow, _lanes, (_lanes, _lanes), _llvm("pow"))
_define(operator.neg, _lanes, (_lanes,), _arithmetic("fneg"))
_define(abs, _lanes, (_lanes,), _llvm("fabs"))
_define(np.where, _lanes, (_mask, _lanes, _lanes), lambda builder, *values: builder.select(*values))


@intrinsic
def every(typing: Any, value: Any) -> Any:
    """This number in every lane."""
    return _lanes(_lanes), lambda context, builder, _, values: values[0]


@intrinsic
def where(typing: Any, mask: Any, chosen: Any, other: Any) -> Any:
    return _lanes(_mask, _lanes, _lanes), lambda context, builder, _, values: builder.select(*values)


@intrinsic
def in_lane(typing: Any, vector: Any, lane: Any) -> Any:
    return types.float64(_lanes, types.intp), lambda context, builder, _, v: builder.extract_element(*v)


@intrinsic
def in_any(typing: Any, mask: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        bits = ir.IntType(LANES)
        return builder.icmp_unsigned("!=", builder.bitcast(values[0], bits), bits(0))

    return types.boolean(_mask), emit


@intrinsic
def total(typing: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        result = builder.extract_element(values[0], _INDEX(0))
        for lane in range(1, LANES):
            result = builder.fadd(result, builder.extract_element(values[0], _INDEX(lane)))
        return result

    return types.float64(_lanes), emit


@intrinsic
def gather(typing: Any, array: Any, places: Any, shift: Any) -> Any:
    """The float at each of the `places` + `shift`, counted from the start of the array's memory."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        data = context.make_array(array)(context, builder, values[0]).data
        start = builder.gep(builder.bitcast(data, ir.DoubleType().as_pointer()), [values[2]])
        vector = _FLOATS(None)
        for lane in map(_INDEX, range(LANES)):
            place = builder.fptosi(builder.extract_element(values[1], lane), ir.IntType(64))
            vector = builder.insert_element(vector, builder.load(builder.gep(start, [place])), lane)
        return vector

    return _lanes(array, _lanes, types.intp), emit


def _field_type(kind: Any) -> Any:
    if not isinstance(kind, types.NestedArray):
        return kind
    if kind.shape[-1] != LANES:
        return Small(kind.shape, types.float64)
    return Small(kind.shape[:-1], _lanes) if kind.shape[1:] else _lanes


@intrinsic
def at(typing: Any, array: Any, index: Any) -> Any:
    """`array[index]` of a record array, whose fields of four floats then read and write as lanes."""
    fields: list[Any] = [
        (name, {"type": _field_type(kind), "offset": offset})
        for name, (kind, offset, *_) in array.dtype.fields.items()
    ]
    record = LaneRecord(fields, array.dtype.size, aligned=False)

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        data = context.make_array(array)(context, builder, values[0]).data
        return builder.bitcast(builder.gep(data, [values[1]]), context.get_value_type(record))

    return record(array, types.intp), emit


if LANES == 1:
    every = in_lane = in_any = total = plain.itself
    where, gather, at = plain.choose, plain.read_float, plain.Record
