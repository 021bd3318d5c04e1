"""pack.py WHEEL FILE...

Writes a wheel whose package holds the files and the libraries that they load.
Its name gives its version and its tag. The same files give the same bytes.
"""

import base64
import hashlib
import sys
import zipfile
from pathlib import Path

from about import metadata
from libraries import with_libraries

# How a file of machine code starts on Linux and on macOS.
_PROGRAMS = (b"\x7fELF", b"\xcf\xfa\xed\xfe")


def record_line(place: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest())
    return f"{place},sha256={digest.decode().rstrip('=')},{len(content)}\n"


def pack(wheel: Path, files: list[Path]) -> None:
    name, version, tag = wheel.stem.split("-", 2)
    about = f"{name}-{version}.dist-info"
    contents = {f"{name}/{place}": content
                for place, content in with_libraries(files).items()}
    contents[f"{about}/METADATA"] = metadata(version)
    contents[f"{about}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: {name}\n"
        f"Root-Is-Purelib: false\nTag: {tag}\n").encode()
    record = "".join(record_line(*item) for item in contents.items())
    contents[f"{about}/RECORD"] = f"{record}{about}/RECORD,,\n".encode()
    with zipfile.ZipFile(wheel, "w") as archive:
        for place, content in contents.items():
            entry = zipfile.ZipInfo(place, date_time=(2000, 1, 1, 0, 0, 0))
            is_program = content.startswith(_PROGRAMS)
            entry.external_attr = (0o100755 if is_program else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    pack(Path(sys.argv[1]), [Path(file) for file in sys.argv[2:]])
