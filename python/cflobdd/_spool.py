"""Many short texts of bytes, in memory at first and then on disk."""

import os
import struct
import tempfile
import weakref
from typing import IO

_MOST_IN_MEMORY = 2**20
_OFFSET = struct.Struct("Q")
_SPAN = struct.Struct("QQ")


class _Bytes:
    """Reading moves no shared position, so threads and forks may all read."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._written = 0
        self._tail = bytearray()

    def __len__(self) -> int:
        return self._written + len(self._tail)

    def append(self, piece: bytes) -> None:
        self._tail += piece
        if len(self._tail) < _MOST_IN_MEMORY:
            return
        if self._file is None:
            self._file = tempfile.TemporaryFile()
            weakref.finalize(self, self._file.close)
        self._file.write(self._tail)
        self._file.flush()
        self._written, self._tail = len(self), bytearray()

    def read(self, start: int, end: int) -> bytes:
        found = bytearray()
        while self._file and start < min(end, self._written):
            piece = os.pread(self._file.fileno(), end - start, start)
            found += piece
            start += len(piece)
        return bytes(found + self._tail[
            max(start - self._written, 0):max(end - self._written, 0)])


class Spool:
    def __init__(self) -> None:
        self._items, self._ends = _Bytes(), _Bytes()
        self._ends.append(_OFFSET.pack(0))

    def append(self, item: bytes) -> None:
        self._items.append(item)
        self._ends.append(_OFFSET.pack(len(self._items)))

    def __getitem__(self, index: int) -> bytes:
        start = index * _OFFSET.size
        return self._items.read(
            *_SPAN.unpack(self._ends.read(start, start + _SPAN.size)))
