"""A user's function and its parameters, as families for a sweep.

A record's parameters are numbers. Any other parameter is a *label*, and each
choice of labels is a family of its own, such as "adder[kind=ripple]". So a
report never fits a curve across labels.
"""

import copy
import functools
import hashlib
import inspect
import itertools
import math
import random
import re
import sys
import types
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _core
from ._arguments import in_turn, is_bool, text
from ._diagram import Diagram
from ._program import Request
from ._source import Source


def listed(name: str, values: Any) -> list[Any]:
    """The values of a parameter, with Python's own types for numpy's."""
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
        values = [values]
    plain = [value.item() if getattr(value, "shape", None) == () else value
             for value in in_turn(values, f"the values of {name}")]
    if not plain:
        raise ValueError(f"the parameter {name} has no values")
    return plain


def is_number(value: object) -> bool:
    """Whether a record holds it exactly."""
    if isinstance(value, int):
        return not is_bool(value) and abs(value) <= 2**53
    return isinstance(value, float) and math.isfinite(value)


def _stable(value: Any) -> str:
    """As `repr`, but with sets sorted, and functions by their names."""
    if isinstance(value, (set, frozenset)):
        return "{" + ", ".join(sorted(map(_stable, value))) + "}"
    if type(value) is dict:
        return "{" + ", ".join(f"{_stable(key)}: {_stable(item)}"
                               for key, item in value.items()) + "}"
    if type(value) in (list, tuple):
        inside = ", ".join(map(_stable, value))
        return f"[{inside}]" if type(value) is list else f"({inside})"
    if isinstance(value, types.CodeType):  # Without its place in a file.
        return _stable((value.co_code, value.co_names, value.co_varnames,
                        value.co_consts))
    if inspect.isroutine(value) or inspect.isclass(value):
        return str(value.__name__)
    is_long = type(value) is int and value.bit_length() > 10_000
    return hex(value) if is_long else repr(value)


def _label(name: str, value: Any) -> str:
    """The same text for a value in every run, whatever stands beside it."""
    if is_number(value):
        return str(int(value)) if value == int(value) else repr(float(value))
    prints_itself = any("__str__" in vars(kind)
                        for kind in type(value).__mro__[:-1])
    label = str(value) if prints_itself else _stable(value)
    if not isinstance(value, str) and " at 0x" in label:
        raise TypeError(f"a value of {name} prints as {label}, which would "
                        "differ in the next run; give its class a __repr__")
    return text(label, name)


def _identify(function: Any) -> tuple[str, str]:
    """Its name, and a digest of its code and the arguments fixed in it."""
    parts: list[object] = []
    while isinstance(function, functools.partial):
        parts += [function.args, function.keywords]
        function = function.func
    function = inspect.unwrap(function)
    name = getattr(function, "__name__", type(function).__name__)
    if not inspect.isroutine(function):
        function = type(function).__call__
    parts += [getattr(function, part, None)
              for part in ("__code__", "__defaults__", "__kwdefaults__")]
    content = re.sub(r" at 0x\w+", "", _stable(parts)).encode(errors="replace")
    return name.strip("<>"), hashlib.sha256(content).hexdigest()[:12]


class OwnFamily:
    def __init__(self, function: Callable[..., Any], name: str | None,
                 parameters: Mapping[str, Any], seed: int) -> None:
        self._function, self._seed = function, seed
        own_name, digest = _identify(function)
        self._name = own_name if name is None else name
        if not re.fullmatch(r"[\w.-]+", text(self._name, "name")):
            raise ValueError("name may have only letters, digits, _, . and -")
        self.code = f"{self._name} {digest}"

        # For each parameter, its values by their labels.
        self._values: dict[str, dict[str, Any]] = {}
        for key, given in parameters.items():
            if (not text(key, "a parameter's name").isidentifier()
                    or key in ("rng", "seed", "sample")):
                raise ValueError(f"a parameter cannot be called {key!r}")
            values = listed(key, given)
            self._values[key] = {_label(key, v): v for v in values}
            if len(self._values[key]) < len(values):
                raise ValueError(f"two values of {key} print alike")
        self._numbers = [key for key, values in self._values.items()
                         if all(map(is_number, values.values()))]
        others = [key for key in self._values if key not in self._numbers]
        self._labels = [dict(zip(others, labels)) for labels in
                        itertools.product(*(self._values[k] for k in others))]

        signature = inspect.signature(function)
        self.is_random = "rng" in signature.parameters
        try:
            signature.bind(**dict.fromkeys(
                [*self._values, *["rng"] * self.is_random]))
        except TypeError as error:
            raise TypeError(f"{self._name} does not take these parameters: "
                            f"{error}") from None

    def request(self) -> Request:
        request = [("code", self.code),
                   *[("random", "")] * self.is_random,
                   *(("parameter", key) for key in self._numbers)]
        grid = ",".join(f"{key}={','.join(self._values[key])}"
                        for key in self._numbers)
        names = set()
        for labels in self._labels:
            pairs = [f"{key}={label}" for key, label in labels.items()]
            name = self._name + f"[{','.join(pairs)}]" * bool(pairs)
            # A colon ends the name of a family.
            name = name.replace("%", "%25").replace(":", "%3A")
            if name in names:
                raise ValueError(f"two choices of values are both {name}")
            names.add(name)
            request += [("function", f"{name}:{grid}"),
                        *(("label", pair) for pair in pairs)]
        return request

    def build(self, line: bytes) -> bytes:
        """From a family's number, a sample and the numbers to a .dd file."""
        family, sample, *numbers = line.split()
        labels = self._labels[int(family)] | {
            key: _label(key, float(number))
            for key, number in zip(self._numbers, numbers)}
        # The function may change them, as by shuffling a list.
        arguments = {key: copy.deepcopy(values[labels[key]])
                     for key, values in self._values.items()}
        point = repr((self._seed, sorted(labels.items()), int(sample)))
        if self.is_random:
            arguments["rng"] = random.Random(point)
        # Else the workers would all repeat one stream of numpy's.
        random.seed("global " + point)
        if numpy_random := sys.modules.get("numpy.random"):
            numpy_random.seed(random.getrandbits(32))

        result = self._function(**arguments)
        if isinstance(result, Source):
            result = result.bdd()
        if not isinstance(result, Diagram):
            raise TypeError("it must return a Bdd, a Cflobdd or a Source, "
                            f"not {type(result).__name__}")
        return _core.serialize(result._core, True)
