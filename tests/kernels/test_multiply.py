import numpy as np

from sandhi_core.arrays import Int16s, Int32s
from sandhi_core.kernels import PRODUCTS, kernel, multiply


@kernel
def product(weights: Int16s, inputs: Int16s, sums: Int32s) -> int:
    multiply(weights, inputs, sums)
    return 0


def test_the_compiled_product_is_exact():
    chance = np.random.default_rng(1)
    weights, inputs = (chance.integers(-3000, 3000, n, np.int16) for n in (PRODUCTS * 50, 50))
    compiled, plain = np.zeros((2, PRODUCTS), np.int32)
    product(weights, inputs, compiled)
    multiply(weights, inputs, plain)
    assert compiled.any()
    assert compiled.tolist() == plain.tolist()
