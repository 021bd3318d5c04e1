"""Rounds a report's value as a page prints it."""

import re
from decimal import ROUND_HALF_UP, Decimal, localcontext

UNITS = {"": 1.0, "%": 0.01, " KiB": 2.0**10, " MiB": 2.0**20}
PRINTED = re.compile(r"−?\d[\d,]*(?:\.(\d+))?(%| KiB| MiB|)")
RAW = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?")
SEPARATOR = re.compile("( ± | to )")


def printed_like(cell: str, value: str) -> str:
    """The value with the cell's units and decimal places.

    For the cell "25.0%", the value "0.2563" gives "25.6%". Either may be two
    numbers with "±" or "to" between them. Other text stays as it is.
    """
    models, parts = SEPARATOR.split(cell), SEPARATOR.split(value)
    if len(models) != len(parts):
        return value
    return "".join(map(_number_like, models, parts))


def _number_like(model: str, value: str) -> str:
    printed = PRINTED.fullmatch(model)
    if not printed or not RAW.fullmatch(value):
        return value
    decimals, unit = printed.groups("")
    with localcontext() as context:
        context.prec, context.rounding = 100, ROUND_HALF_UP
        number = Decimal(value) / Decimal(str(UNITS[unit]))
        return f"{number:,.{len(decimals)}f}{unit}".replace("-", "−")
