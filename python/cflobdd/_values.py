"""The values of diagrams without weights."""

import numbers
import operator
from fractions import Fraction
from typing import Any

from ._arguments import is_bool

Value = int | float


def is_terminal(value: object) -> bool:
    """Whether it has a type that `terminal` takes."""
    if isinstance(value, numbers.Real):
        return not isinstance(value, Fraction)
    # An array of numpy's has the method too.
    return is_bool(value) or (hasattr(value, "__index__")
                              and not getattr(value, "shape", ()))


def terminal(value: Any) -> Value:
    if is_bool(value):
        return int(value)
    if not is_terminal(value):
        raise TypeError("without weights a value must be an int or a float, "
                        f"not {type(value).__name__}")
    if not hasattr(value, "__index__"):
        return float(value)
    if -2**63 <= (integer := operator.index(value)) < 2**63:
        return integer
    raise OverflowError("without weights an integer must fit in 64 bits")
