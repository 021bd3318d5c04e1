"""Gives the wheel copies of its shared libraries, under names of their own.

A process has one libprotobuf.so.32, which refuses to register a .proto file
twice. So the module must not share it with a user's extension that links our
archive. Linking statically would do, but neither Debian nor conda-forge has
static libraries that can go into a shared one.

The copy of libprotobuf.so.32 is called cflprotobuf.so.32. That name is just as
long, so nothing in a file has to move, and the build needs no further tool.
"""

import re
import struct
import subprocess
from pathlib import Path

# These belong to the machine. Two unwinders in a process would clash.
_ALWAYS_THERE = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s))\.so")
_ELF = b"\x7fELF\x02\x01"  # With 64 bits, and the low byte first.
_SHT_DYNAMIC, _SHT_DYNSYM = 6, 11
_DT_RPATH, _DT_RUNPATH = 15, 29
_STB_WEAK, _STB_GNU_UNIQUE = 2, 10


def _loaded_by(file: Path) -> dict[str, Path]:
    """The libraries to carry for a file, also those that they load."""
    listing = subprocess.run(["ldd", file], capture_output=True, text=True)
    if missing := re.findall(r"(\S+) => not found", listing.stdout):
        raise SystemExit(f"{file} needs {missing[0]}, which is not found.")
    found = re.findall(r"(lib\S+) => (/.*) \(0x", listing.stdout)
    return {
        name: Path(path) for name, path in found
        if not _ALWAYS_THERE.match(name)
        # Only a newer C++ library than the system's has to come along.
        and not re.match(r"(/usr)?/lib.*/libstdc\+\+", path)}


def _private(name: str) -> str:
    return "cfl" + name.removeprefix("lib")


def _rewrite(content: bytes, names: list[str]) -> bytes:
    """An ELF file that knows these libraries by their private names."""
    elf = bytearray(content)
    table, size, count = struct.unpack_from("<Q10xHH", elf, 0x28)
    sections = [struct.unpack_from("<4xI16xQQI", elf, table + i * size)
                for i in range(count)]
    for kind, start, length, link in sections:
        if kind == _SHT_DYNAMIC:
            _, first, total, _ = sections[link]
            strings = slice(first, first + total)
            for name in names:
                elf[strings] = elf[strings].replace(
                    f"{name}\0".encode(), f"{_private(name)}\0".encode())
            # A RUNPATH would hide the module's RPATH, which finds the copies.
            for entry in range(start, start + length, 16):
                if struct.unpack_from("<q", elf, entry) == (_DT_RUNPATH,):
                    struct.pack_into("<q", elf, entry, _DT_RPATH)
        elif kind == _SHT_DYNSYM:
            # A unique symbol would be shared with the original library.
            for info in range(start + 4, start + length, 24):
                if elf[info] >> 4 == _STB_GNU_UNIQUE:
                    elf[info] = _STB_WEAK << 4 | elf[info] & 15
    return bytes(elf)


def with_libraries(files: list[Path]) -> dict[str, bytes]:
    """The content of each file by its name, and the libraries in _libs/."""
    contents = {file.name: file.read_bytes() for file in files}
    carried: dict[str, Path] = {}
    for file in files:
        if contents[file.name].startswith(_ELF):
            carried |= _loaded_by(file)
    for name, path in sorted(carried.items()):
        contents[f"_libs/{_private(name)}"] = path.read_bytes()
    return {place: _rewrite(content, list(carried))
            if content.startswith(_ELF) else content
            for place, content in contents.items()}
