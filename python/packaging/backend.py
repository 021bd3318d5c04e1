"""What pip calls to build the package: the hooks of PEP 517."""

import gzip
import importlib.util
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

from about import NAME, metadata


def _environment() -> dict[str, str]:
    """The variables for ./bazelw, without pip's isolation.

    That hides the user's own pybind11, and would break conda, which is itself
    a Python program. So pip's own pybind11 is handed on by its place.
    """
    variables = {**os.environ, "CFLOBDD_PYTHON": sys.executable}
    if "pip-build-env" in variables.get("PYTHONPATH", ""):
        del variables["PYTHONPATH"]
        variables.pop("PYTHONNOUSERSITE", None)
        if importlib.util.find_spec("pybind11"):
            include = importlib.import_module("pybind11").get_include()
            variables.setdefault("CFLOBDD_PYBIND11", include)
    return variables


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    """Asks pip for pybind11 only if need be, since that takes an index."""
    search = subprocess.run(["tools/setup/find_pybind11", sys.executable],
                            env=_environment(), stdout=subprocess.DEVNULL)
    return ["pybind11>=3,<4"] if search.returncode else []


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """Builds the wheel for the running Python, and returns its file's name."""
    # pip throws its clone away, so Bazel must leave no cache or server for it.
    with tempfile.TemporaryDirectory() as work:
        bazel = ["./bazelw", "--batch", f"--output_base={work}/bazel"]
        subprocess.run(
            [*bazel, "build", f"--symlink_prefix={work}/", "//python:wheel"],
            env=_environment(), check=True)
        (wheel,) = Path(work, "bin/python").glob("*.whl")
        shutil.copyfile(wheel, Path(wheel_directory, wheel.name))
    return wheel.name


def _git(*words: str) -> str:
    return subprocess.run(["git", *words], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def _sources() -> Iterator[Path]:
    """What git tracks, or without git, all but what builds leave behind."""
    if Path(".git").exists():
        yield from map(Path, _git("ls-files", "-z").split("\0")[:-1])
        return
    left = re.compile(r"(bazel-[^/]*|dist|results|PKG-INFO|.*__pycache__)$")
    for folder, folders, files in os.walk("."):
        folders[:] = [name for name in folders
                      if not left.match(str(Path(folder, name)))]
        yield from (path for name in files
                    if not left.match(str(path := Path(folder, name))))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Packs the sources, and returns the file's name."""
    version = Path("MODULE.bazel").read_text().split('version = "')[1]
    version = version[:version.index('"')]
    # Links become files, since not every installer unpacks links.
    files = {str(path): (path.read_bytes(), os.access(path, os.X_OK))
             for path in _sources() if path.is_file()}
    files["PKG-INFO"] = metadata(version), False
    if Path(".git").exists() and not _git("status", "--porcelain", "-uno"):
        files["commit.txt"] = _git("rev-parse", "HEAD").encode(), False
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for place, (content, runs) in sorted(files.items()):
            entry = tarfile.TarInfo(f"{NAME}-{version}/{place}")
            entry.size, entry.mode = len(content), 0o755 if runs else 0o644
            entry.mtime = 946684800  # The same files give the same bytes.
            archive.addfile(entry, io.BytesIO(content))
    target = Path(sdist_directory, f"{NAME}-{version}.tar.gz")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(gzip.compress(packed.getvalue(), mtime=0))
    return target.name
