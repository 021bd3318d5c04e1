"""Long lists whose items are made on demand, and how they print."""

import itertools
import operator
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import SupportsIndex, TypeVar, overload

T = TypeVar("T")

_MOST_LINES = 40
_MOST_ITEMS = 16


def lines(heading: str, items: Iterable[object], count: int) -> str:
    """A heading, and under it the first of `count` items."""
    shown = [f"  {item}" for item in itertools.islice(items, _MOST_LINES)]
    if count > len(shown):
        shown.append(f"  ... and {count - len(shown)} more")
    return "\n".join([heading, *shown])


def joined(items: Sequence[object]) -> str:
    """The first items, on one line."""
    more = len(items) - _MOST_ITEMS
    return ", ".join([*map(str, items[:_MOST_ITEMS]),
                      *[f"... {more} more"] * (more > 0)])


class Listing(Sequence[T]):
    @abstractmethod
    def _item(self, index: int) -> T:
        ...

    def __iter__(self) -> Iterator[T]:
        return (self._item(index) for index in range(len(self)))

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, index: slice) -> list[T]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self._item(i) for i in range(len(self))[index]]
        if not -len(self) <= (number := operator.index(index)) < len(self):
            raise IndexError(f"there is no item {number} among {len(self)}")
        return self._item(number % len(self))
