"""The weights of weighted diagrams, as Python's own numbers where possible."""

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Union

from . import _core
from ._arguments import text

Weight = Union[int, Fraction, float, complex, "Number"]

# With this exponent of two, a float still has all of its digits.
_MOST_EXPONENT = 1000
# Rounding can leave a real number this share of an imaginary part.
_TRACE = 1e-12


def to_core(weight: object) -> object:
    if type(weight) is int and -2**63 <= weight < 2**63:
        return weight
    if isinstance(weight, Number):
        return weight._core
    if isinstance(weight, numbers.Rational):
        return int(weight.numerator), int(weight.denominator)
    if isinstance(weight, numbers.Complex):
        return complex(weight)
    raise TypeError(f"a weight cannot be a {type(weight).__name__}")


def from_core(number: object) -> Weight:
    fraction = _core.as_fraction(number)
    if fraction is not None:
        return fraction[0] if fraction[1] == 1 else Fraction(*fraction)
    wrapped = Number(number)
    if _core.is_float(number):
        mantissa, exponent = _core.mantissa_and_exponent(number)
        if abs(exponent) <= _MOST_EXPONENT:
            return complex(wrapped) if mantissa.imag else float(wrapped)
    return wrapped


def _subtract(a: object, b: object) -> object:
    return _core.add(a, _core.multiply(b, -1))


def _arithmetic(operation: Callable[[object, object], object], *,
                swapped: bool = False) -> Callable[["Number", Weight], Weight]:
    def method(self: "Number", other: Any) -> Any:
        if not isinstance(other, (Number, numbers.Complex)):
            return NotImplemented
        a, b = (other, self) if swapped else (self, other)
        return from_core(operation(to_core(a), to_core(b)))
    return method


def _comparison(holds: Callable[[float, float], bool]
                ) -> Callable[["Number", Weight], bool]:
    def method(self: "Number", other: Weight) -> bool:
        difference = _subtract(self._core, to_core(other))
        for side in (self._core, to_core(other)):
            Number(side)._real_parts()
        return holds(_core.mantissa_and_exponent(difference)[0].real, 0)
    return method


class Number:
    """A number that Python's own types cannot hold.

    It is either exact but no fraction, such as `sqrt2() / 2`, or a float far
    too small or too large for Python's. It mixes with Python's numbers in
    `+`, `-`, `*`, `/`, whole powers and comparisons. A result is an int, a
    Fraction, a float or a complex again where it can be. `float`, `complex`
    and formats such as ".3f" round it.
    """

    __slots__ = ("_core",)

    def __init__(self, core: object) -> None:
        """Use `sqrt2`, `root_of_unity` or `parse_number` to make one."""
        self._core = core

    __add__ = __radd__ = _arithmetic(_core.add)
    __mul__ = __rmul__ = _arithmetic(_core.multiply)
    __sub__ = _arithmetic(_subtract)
    __rsub__ = _arithmetic(_subtract, swapped=True)
    __truediv__ = _arithmetic(_core.divide)
    __rtruediv__ = _arithmetic(_core.divide, swapped=True)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __neg__(self) -> Weight:
        return self * -1

    def __pow__(self, exponent: int) -> Weight:
        power: object = 1
        for bit in f"{abs(operator.index(exponent)):b}":
            power = _core.multiply(power, power)
            if bit == "1":
                power = _core.multiply(power, self._core)
        return from_core(power if exponent >= 0 else _core.divide(1, power))

    def __abs__(self) -> Weight:
        """The magnitude, rounded."""
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        return from_core(_core.float_number(abs(mantissa), exponent))

    def conjugate(self) -> Weight:
        """The complex conjugate."""
        return from_core(_core.conjugate_number(self._core))

    @property
    def real(self) -> Weight:
        """The real part."""
        twice = _core.add(self._core, _core.conjugate_number(self._core))
        return from_core(_core.multiply(twice, (1, 2)))

    @property
    def imag(self) -> Weight:
        """The imaginary part."""
        minus_i = _core.root_of_unity((-1, 2))
        return Number(_core.multiply(self._core, minus_i)).real

    def log2_magnitude(self) -> float:
        """The logarithm of `abs(self)`, which never overflows."""
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        return math.log2(abs(mantissa)) + exponent

    def _real_parts(self) -> tuple[float, int]:
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        if abs(mantissa.imag) > _TRACE:
            raise TypeError(f"the number {self} is not real")
        return mantissa.real, exponent

    def __float__(self) -> float:
        return math.ldexp(*self._real_parts())

    def __complex__(self) -> complex:
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        return complex(math.ldexp(mantissa.real, exponent),
                       math.ldexp(mantissa.imag, exponent))

    def __eq__(self, other: Any) -> bool:
        if not isinstance(other, (Number, numbers.Complex)):
            return NotImplemented
        try:
            return _core.same_number(self._core, to_core(other))
        except ValueError:  # It is infinite, or NaN.
            return False

    def __hash__(self) -> int:
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        if abs(exponent) > _MOST_EXPONENT:
            return hash((mantissa, exponent))
        return hash(complex(self))

    def __str__(self) -> str:
        return _core.number_text(self._core)

    def __format__(self, form: str) -> str:
        if not form:
            return str(self)
        rounded = complex(self)
        is_real = abs(rounded.imag) <= _TRACE * abs(rounded)
        return format(rounded.real if is_real else rounded, form)

    def __repr__(self) -> str:
        return f"cflobdd.parse_number({str(self)!r})"

    def __reduce__(self) -> tuple[Callable[[str], Weight], tuple[str]]:
        return parse_number, (str(self),)


def parse_number(digits: str) -> Weight:
    """Reads what `str` gives for a Number, or a fraction such as "3/4"."""
    return from_core(_core.parse_number(text(digits, "the number")))


def root_of_unity(angle: int | Fraction) -> Weight:
    """Exactly exp(i·π·angle). The denominator must be a power of two."""
    return from_core(_core.root_of_unity(Fraction(angle).as_integer_ratio()))


def sqrt2() -> Number:
    """Exactly the square root of 2."""
    return Number(_core.add(_core.root_of_unity((1, 4)),
                            _core.root_of_unity((-1, 4))))
