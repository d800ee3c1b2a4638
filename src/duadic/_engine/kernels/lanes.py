"""Vector instructions for the kernels.

A vector is 16 lanes of 32 bits, or 32 lanes of a byte. LLVM maps each operation to what the
processor has (AVX-512, AVX2, NEON), so every instruction set computes the same values.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import binding, ir
from numba import config
from numba.core import cgutils, types
from numba.extending import intrinsic, models, register_model

WORD_LANES = 16
BYTE_LANES = 32

_FEATURES = config.CPU_FEATURES if config.CPU_NAME else binding.get_host_cpu_features().flatten()
COUNTS_WORDS = "+avx512vpopcntdq" in (_FEATURES or "")
"""Whether one instruction counts the bits of each lane. Other processors count those of bytes."""

Lowering = tuple[Any, Callable[..., Any]]


class Vector(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        self.lanes = {32: WORD_LANES, 8: BYTE_LANES}[element.bitwidth]
        super().__init__(name=f"Vector({element})")

    @property
    def llvm(self) -> Any:
        return ir.VectorType(ir.IntType(self.element.bitwidth), self.lanes)


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, vector.llvm)


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """Where the first two arguments, an array and a flat index, point."""
    array = context.make_array(signature.args[0])(context, builder, args[0])
    index = context.cast(builder, args[1], signature.args[1], types.intp)
    return builder.gep(array.data, [index])


def _call(builder: Any, name: str, *args: Any) -> Any:
    kind = args[0].type
    function = ir.FunctionType(kind, [kind] * len(args))
    full_name = f"llvm.{name}.v{kind.count}i{kind.element.width}"
    return builder.call(cgutils.get_or_insert_function(builder.module, function, full_name), args)


@intrinsic
def load(_: Any, array: Any, index: Any) -> Lowering:
    """The vector that starts at a flat index of a contiguous array."""
    vector = Vector(array.dtype)

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args)
        return builder.load(builder.bitcast(address, vector.llvm.as_pointer()), align=1)

    return vector(array, index), lower


@intrinsic
def store(_: Any, array: Any, index: Any, vector: Any) -> Lowering:
    def lower(context: Any, builder: Any, signature: Any, args: Any) -> None:
        address = _address(context, builder, signature, args)
        builder.store(args[2], builder.bitcast(address, vector.llvm.as_pointer()), align=1)

    return types.void(array, index, vector), lower


@intrinsic
def get(_: Any, array: Any, index: Any) -> Lowering:
    """The entry at a flat index, without numba's test for a negative one."""
    return array.dtype(array, index), lambda c, b, s, args: b.load(_address(c, b, s, args))


@intrinsic
def put(_: Any, array: Any, index: Any, value: Any) -> Lowering:
    def lower(context: Any, builder: Any, signature: Any, args: Any) -> None:
        entry = context.cast(builder, args[2], signature.args[2], array.dtype)
        builder.store(entry, _address(context, builder, signature, args))

    return types.void(array, index, value), lower


@intrinsic
def signed(_: Any, value: Any) -> Lowering:
    """An integer as int64. numba would turn a mix of signed and unsigned ones into floats."""
    return types.int64(value), lambda c, b, s, args: c.cast(b, args[0], value, types.int64)


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Lowering:
    """Start to load an entry into the cache. The index may be out of range."""

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> None:
        address = builder.bitcast(_address(context, builder, signature, args), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, *map(cgutils.int32_t, (0, 3, 1))])

    return types.void(array, index), lower


@intrinsic
def lane_numbers(_: Any) -> Lowering:
    vector = Vector(types.uint32)
    return vector(), lambda c, b, s, args: vector.llvm(list(range(WORD_LANES)))


@intrinsic
def is_set(_: Any, flag: Any) -> Lowering:
    """Read a flag that another thread sets. A plain read could be moved out of its loop."""

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(flag)(context, builder, args[0]).data
        value = builder.load_atomic(data, "monotonic", 1)
        return builder.icmp_unsigned("!=", value, value.type(0))

    return types.boolean(flag), lower


@intrinsic
def splat(_: Any, value: Any) -> Lowering:
    """A uint8 or uint32 in every lane."""
    vector = Vector(value)

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        first = builder.insert_element(vector.llvm(ir.Undefined), args[0], ir.IntType(32)(0))
        return builder.shuffle_vector(
            first, first, ir.VectorType(ir.IntType(32), vector.lanes)(None)
        )

    return vector(value), lower


@intrinsic
def popcount(_: Any, value: Any) -> Lowering:
    """The set bits of an integer, or of each lane."""
    if isinstance(value, Vector):
        return value(value), lambda c, builder, s, args: _call(builder, "ctpop", *args)
    return types.int64(types.uint64), lambda c, builder, s, args: builder.ctpop(*args)


@intrinsic
def byte_popcounts(_: Any, value: Any) -> Lowering:
    """The set bits of each byte of each lane, in that byte."""

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        octets = builder.bitcast(args[0], ir.VectorType(ir.IntType(8), 4 * WORD_LANES))
        return builder.bitcast(_call(builder, "ctpop", octets), value.llvm)

    return value(value), lower


@intrinsic
def lowest_bit(_: Any, value: Any) -> Lowering:
    return types.int64(types.uint64), lambda c, b, s, args: b.cttz(*args, cgutils.false_bit)


@intrinsic
def at_most(_: Any, left: Any, right: Any) -> Lowering:
    """An integer whose bit i says whether left <= right in lane i."""

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        bits = builder.bitcast(builder.icmp_unsigned("<=", *args), ir.IntType(left.lanes))
        return builder.zext(bits, ir.IntType(64))

    return types.int64(left, right), lower


def _lanewise(emit: Callable[..., Any]) -> Any:
    @intrinsic
    def operation(_: Any, left: Any, right: Any) -> Lowering:
        return left(left, right), lambda c, builder, s, args: emit(builder, *args)

    return operation


plus = _lanewise(ir.IRBuilder.add)
minus = _lanewise(ir.IRBuilder.sub)
times = _lanewise(ir.IRBuilder.mul)
both = _lanewise(ir.IRBuilder.and_)
either = _lanewise(ir.IRBuilder.or_)
differ = _lanewise(ir.IRBuilder.xor)
least = _lanewise(lambda builder, left, right: _call(builder, "umin", left, right))
