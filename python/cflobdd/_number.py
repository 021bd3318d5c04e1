"""The weights of weighted diagrams, as Python's own numbers where possible."""

import cmath
import decimal
import math
import numbers
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Union, cast

from . import _core
from ._arguments import is_bool, text

Real = Union[int, Fraction, float, "Number"]
Weight = Union[Real, complex]

# With this exponent of two, a float still has all of its digits.
_MOST_EXPONENT = 1000
# Rounding can leave a real number this share of an imaginary part. A manager
# of floats does not tell such weights apart either.
_TRACE = 2**-40


def is_weight(value: object) -> bool:
    return isinstance(value, (Number, numbers.Complex)) or is_bool(value)


def to_core(weight: object) -> object:
    if type(weight) is int and -2**63 <= weight < 2**63:
        return weight
    if isinstance(weight, Number):
        return weight._core
    if isinstance(weight, numbers.Rational):
        return ratio(weight)
    if isinstance(weight, numbers.Complex):
        return complex(weight)
    if is_bool(weight):
        return int(bool(weight))
    raise TypeError(f"a weight cannot be a {type(weight).__name__}")


def from_core(number: object) -> Weight:
    fraction = _core.as_fraction(number)
    if fraction is not None:
        return fraction[0] if fraction[1] == 1 else Fraction(*fraction)
    wrapped = Number(number)
    if _core.is_float(number):
        mantissa, exponent = _core.mantissa_and_exponent(number)
        if abs(exponent) <= _MOST_EXPONENT:
            is_real = abs(mantissa.imag) <= _TRACE
            return float(wrapped) if is_real else complex(wrapped)
    return wrapped


def real_from_core(number: object) -> Real:
    """For a number that is known to be real."""
    value = from_core(number)
    return value.real if isinstance(value, complex) else value


def ratio(number: Any) -> tuple[int, int]:
    """The fraction that an int, a Fraction or a float is, for C++."""
    if isinstance(number, numbers.Rational):
        return int(number.numerator), int(number.denominator)
    if not isinstance(number, (numbers.Real, decimal.Decimal)):
        raise TypeError(f"expected a fraction, not {type(number).__name__}")
    above, below = cast(float, number).as_integer_ratio()
    return int(above), int(below)


def _exactly(weight: object) -> object:
    """As Python's own numbers do, comparisons take a float for what it is."""
    core = to_core(weight)
    if isinstance(core, complex):
        mantissa, exponent = core, 0
    elif _core.is_float(core):
        mantissa, exponent = _core.mantissa_and_exponent(core)
    else:
        return core
    parts = _core.add(ratio(mantissa.real), _core.multiply(
        ratio(mantissa.imag), _core.root_of_unity((1, 2))))
    return _core.multiply(parts, _core.parse_number(f"1*2^{exponent}"))


def _sign_of_difference(a: object, b: object) -> float:
    """For exact real numbers, whose exponents may be far apart."""
    (x, high), (y, low) = map(_core.mantissa_and_exponent, (a, b))
    if x and y and abs(high - low) > 2:
        return x.real if high > low else -y.real
    return _core.mantissa_and_exponent(_subtract(a, b))[0].real


def _floor(number: object) -> int:
    """For an exact real number. Each round finds some forty further bits."""
    floor = 0
    while True:
        rest = _subtract(number, (floor, 1))
        mantissa, exponent = _core.mantissa_and_exponent(rest)
        if exponent <= 40:
            break
        top = int(math.ldexp(mantissa.real, 40))
        floor += _whole(_core.multiply(
            top, _core.parse_number(f"1*2^{exponent - 40}")))
    near = round(math.ldexp(mantissa.real, exponent))
    return floor + near - (_sign_of_difference(rest, near) < 0)


def _whole(number: object) -> int:
    """C++ refuses an integer that would not fit in memory."""
    return cast(int, from_core(number))


def _is_finite(weight: object) -> bool:
    core = to_core(weight)
    return not isinstance(core, complex) or cmath.isfinite(core)


def _subtract(a: object, b: object) -> object:
    return _core.add(a, _core.multiply(b, -1))


def _arithmetic(operation: Callable[[object, object], object], *,
                swapped: bool = False) -> Callable[["Number", Weight], Weight]:
    def method(self: "Number", other: Any) -> Any:
        if not is_weight(other):
            return NotImplemented
        a, b = (other, self) if swapped else (self, other)
        return from_core(operation(to_core(a), to_core(b)))
    return method


def _comparison(holds: Callable[[float, float], bool]
                ) -> Callable[["Number", Weight], bool]:
    def method(self: "Number", other: Any) -> Any:
        if not is_weight(other):
            return NotImplemented
        self._real_parts()
        if not _is_finite(other):
            return holds(0, other)
        Number(to_core(other))._real_parts()
        return holds(_sign_of_difference(_exactly(self), _exactly(other)), 0)
    return method


class Number:
    """A number that Python's own types cannot hold.

    It is either exact but no fraction, such as `sqrt2() / 2`, or a float far
    too small or too large for Python's. It mixes with Python's numbers in
    `+`, `-`, `*`, `/`, whole powers and comparisons. A result is an int, a
    Fraction, a float or a complex again where it can be. Comparisons, `int`,
    `round`, `math.floor` and `math.ceil` are exact. `float`, `complex` and
    formats such as ".3e" give about 14 right digits.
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

    def __pos__(self) -> "Number":
        return self

    def __abs__(self) -> Real:
        """The magnitude. It is rounded unless the number is real."""
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        if self == self.conjugate():
            sign = 1 if mantissa.real > 0 else -1
            return real_from_core(_core.multiply(self._core, sign))
        return real_from_core(_core.float_number(abs(mantissa), exponent))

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

    def __round__(self, digits: int | None = None) -> float:
        self._real_parts()
        scale = Fraction(10)**(digits or 0)
        scaled = _core.multiply(_exactly(self), ratio(scale))
        nearest = (_floor(_core.multiply(scaled, 2)) + 1) // 2
        return nearest if digits is None else float(nearest / scale)

    def __floor__(self) -> int:
        self._real_parts()
        return _floor(_exactly(self))

    def __ceil__(self) -> int:
        self._real_parts()
        return -_floor(_core.multiply(_exactly(self), -1))

    def __trunc__(self) -> int:
        return math.floor(self) if self > 0 else math.ceil(self)

    __int__ = __trunc__

    def __complex__(self) -> complex:
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        return complex(math.ldexp(mantissa.real, exponent),
                       math.ldexp(mantissa.imag, exponent))

    def __eq__(self, other: Any) -> bool:
        if not is_weight(other):
            return NotImplemented
        return _is_finite(other) and _core.same_number(_exactly(self),
                                                       _exactly(other))

    def __hash__(self) -> int:
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        if mantissa.imag == 0:  # An int or a Fraction may be equal to it.
            return hash(int(math.ldexp(mantissa.real, 53))
                        * pow(2, exponent - 53, sys.hash_info.modulus))
        if not -1074 <= exponent <= 1024:  # No complex is equal to it.
            return hash((mantissa, exponent))
        return hash(complex(self))

    def __str__(self) -> str:
        return _core.number_text(self._core)

    def __format__(self, form: str) -> str:
        if not form:
            return str(self)
        mantissa, exponent = _core.mantissa_and_exponent(self._core)
        is_real = abs(mantissa.imag) <= _TRACE
        if abs(exponent) <= _MOST_EXPONENT:
            return format(float(self) if is_real else complex(self), form)
        wide = decimal.Context(17, Emin=decimal.MIN_EMIN,
                               Emax=decimal.MAX_EMAX)
        real, imag = (
            format(wide.multiply(decimal.Decimal(part),
                                 wide.power(2, exponent)), form)
            for part in (mantissa.real, mantissa.imag))
        return real if is_real else f"{real}+{imag}j".replace("+-", "-")

    def __repr__(self) -> str:
        return f"cflobdd.parse_number({str(self)!r})"

    def __reduce__(self) -> tuple[Callable[[str], Weight], tuple[str]]:
        return parse_number, (str(self),)


def parse_number(digits: str) -> Weight:
    """Reads what `str` gives for a Number, or a fraction such as "3/4"."""
    return from_core(_core.parse_number(text(digits, "the number")))


def root_of_unity(angle: int | Fraction) -> Weight:
    """Exactly exp(i·π·angle). The denominator must be a power of two."""
    return from_core(_core.root_of_unity(ratio(angle)))


def sqrt2() -> Number:
    """Exactly the square root of 2."""
    return Number(_core.add(_core.root_of_unity((1, 4)),
                            _core.root_of_unity((-1, 4))))
