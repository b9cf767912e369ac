import math

import numpy as np
import pytest
from pytest import approx

from snailpy.core.roots import smallest_root


@pytest.mark.parametrize(
    ("roots", "expected"),
    [
        ([0.5], 0.5),
        ([0.5, 0.5001], 0.5),
        ([-3, 2, 7], 2),
        ([0.2, 0.21, 90], 0.2),
        ([1e-6, 1e5], 1e-6),
        ([1 + 0.01j, 1 - 0.01j, 40], 40),
        ([-1, -2], math.inf),
        ([1 + 1j, 1 - 1j, -4], math.inf),
    ],
)
def test_smallest_positive_root_of_a_product_of_factors(roots, expected):
    coefficients = np.real(np.poly(roots))[::-1]
    cubic = (*(coefficients / coefficients[0]).tolist(), 0.0, 0.0)[:4]
    assert smallest_root(cubic) == approx(expected, rel=1e-9)
