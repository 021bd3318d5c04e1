"""What pip calls to build the wheel: the one hook of PEP 517 that it needs."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    """Builds the wheel for the running Python, and returns its file's name."""
    environment = {**os.environ, "CFLOBDD_PYTHON": sys.executable}
    # pip throws its clone away, so Bazel must leave no cache or server for it.
    with tempfile.TemporaryDirectory() as work:
        bazel = ["./bazelw", "--batch", f"--output_base={work}/bazel"]
        subprocess.run(
            [*bazel, "build", f"--symlink_prefix={work}/", "//python:wheel"],
            env=environment, check=True)
        (wheel,) = Path(work, "bin/python").glob("*.whl")
        shutil.copyfile(wheel, Path(wheel_directory, wheel.name))
    return wheel.name
