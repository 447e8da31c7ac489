"""The LLVM code of those functions of `language.py` that stand for a processor's instructions."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from sandhi_core.kernels.language import PRODUCTS, bit_count, lowest_bit, multiply

_LANES = 4  # sums in one vector register
_INT16, _INT32 = ir.IntType(16), ir.IntType(32)
_SUMS, _PAIRS = ir.VectorType(_INT32, _LANES), ir.VectorType(_INT16, 2 * _LANES)


def _of_bits(name: str, *flags: bool) -> Any:
    def typed(_context: Any, bits: Any) -> Any:
        def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            constants = (context.get_constant(types.boolean, flag) for flag in flags)
            return getattr(builder, name)(arguments[0], *constants)

        return types.int64(types.int64), generate

    return intrinsic(typed)


def _typed_multiply(_context: Any, weights: Any, inputs: Any, sums: Any) -> Any:
    kinds = [types.Array(kind, 1, "C") for kind in (types.int16, types.int16, types.int32)]
    return types.none(*kinds), _generate_multiply


def _generate_multiply(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    weights, inputs, sums = (
        context.make_array(kind)(context, builder, value)
        for kind, value in zip(signature.args, arguments, strict=True)
    )

    def element(array: Any, kind: Any, index: Any) -> Any:
        return builder.gep(builder.bitcast(array.data, kind.as_pointer()), [index])

    def picked(vector: Any, lanes: range | list[int]) -> Any:
        mask = ir.Constant(ir.VectorType(_INT32, len(lanes)), list(lanes))
        return builder.shuffle_vector(vector, vector, mask)

    number, wide = inputs.nitems.type, ir.VectorType(_INT32, 2 * _LANES)
    totals = [cgutils.alloca_once_value(builder, _SUMS(None)) for _ in range(PRODUCTS // _LANES)]
    with cgutils.for_range(builder, builder.lshr(inputs.nitems, number(1))) as loop:
        pair = builder.load(element(inputs, _INT32, loop.index), align=2)
        repeated = picked(builder.insert_element(_SUMS(None), pair, _INT32(0)), [0] * _LANES)
        factors = builder.sext(builder.bitcast(repeated, _PAIRS), wide)
        for place, total in enumerate(totals):
            index = builder.add(builder.mul(loop.index, number(len(totals))), number(place))
            own = builder.sext(builder.load(element(weights, _PAIRS, index), align=2), wide)
            products = builder.mul(own, factors)
            even, odd = (picked(products, range(n, 2 * _LANES, 2)) for n in (0, 1))
            builder.store(builder.add(builder.load(total), builder.add(even, odd)), total)
    for place, total in enumerate(totals):
        builder.store(builder.load(total), element(sums, _SUMS, number(place)), align=4)
    return context.get_dummy_value()


INTRINSICS: dict[Callable[..., Any], Any] = {
    bit_count: _of_bits("ctpop"),
    lowest_bit: _of_bits("cttz", False),
    multiply: intrinsic(_typed_multiply),
}
