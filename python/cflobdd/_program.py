"""Runs the program of python/study/, which has the sweeps and the reports.

It is a process of its own, so that its limits and signals work as those of
`measure` do. python/study/request.h describes what the two say to each other.
"""

import builtins
import json
import os
import re
import selectors
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ._arguments import is_bool
from ._workers import FORKING, Workers

Request = list[tuple[str, str]]

_PROGRAM = os.path.join(os.path.dirname(__file__), "_study")


def _option_text(name: str, value: Any) -> str:
    if is_bool(value):
        return "true" if value else "false"
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if hasattr(value, "total_seconds"):
        value = value.total_seconds()
    if isinstance(value, Iterable):
        return ("/" if name == "shard" else ",").join(
            _option_text(name, item) for item in value)
    if hasattr(value, "__index__"):
        return str(int(value))
    if hasattr(value, "__float__"):  # A time cannot have an exponent.
        return f"{float(value):.9f}".rstrip("0").rstrip(".")
    raise TypeError(f"{name} cannot be a {type(value).__name__}")


def flags(options: Mapping[str, Any]) -> Request:
    return [("flag", f"{name}={_option_text(name, value)}")
            for name, value in options.items() if value is not None]


def reworded(message: str) -> str:
    """Here a flag is an argument."""
    message = re.sub(r"(?<!\S)--(resume|overwrite)\b", r"\1=True", message)
    return re.sub(r"(?<!\S)--(?=[a-z])", "", message)


def _failure(kind: str, number: int | None, message: str) -> Exception:
    if number is None:
        error: Exception = getattr(builtins, kind)(reworded(message))
        return error
    failure = type(OSError(number, ""))(reworded(message))
    failure.errno = number
    return failure


def _listen(process: "subprocess.Popen[bytes]", workers: Workers | None,
            show: Callable[[str], None]) -> list[Any]:
    """Serves the program until it ends, and gives its last event."""
    assert process.stdout is not None
    last: list[Any] = [None]
    unread = bytearray()
    with selectors.PollSelector() as selector:
        selector.register(process.stdout, selectors.EVENT_READ)
        if workers is not None:
            selector.register(workers.control, selectors.EVENT_READ, workers)
        while True:
            for key, _ in selector.select():
                if key.data is not None:
                    if not key.data.answer():
                        selector.unregister(key.fileobj)
                    continue
                more = os.read(key.fd, 2**20)
                if not more:
                    return last
                unread += more
                if b"\n" in more:
                    *lines, unread = unread.split(b"\n")
                    for line in lines:
                        last = json.loads(line.decode(errors="replace"))
                        if last[0] == "progress":
                            show(last[1])


def run(request: Request, workers: Workers | None = None,
        show: Callable[[str], None] = lambda _: None) -> tuple[Any, list[str]]:
    """Gives the program's result, and its messages."""
    fields = [os.fsencode(f"{key}={value}") for key, value in request]
    if any(b"\0" in field for field in fields):
        raise ValueError("an argument cannot hold a null character")
    environment = dict(os.environ)
    environment.pop("BUILD_WORKING_DIRECTORY", None)  # It would go there.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as said:
        given.write(b"\0".join(fields))
        given.seek(0)
        # Ctrl-C reaches only us, and we end it before its workers.
        with FORKING:
            control = [workers.open()] if workers else []
            try:
                process = subprocess.Popen(
                    [_PROGRAM, *map(str, control)], stdin=given,
                    stdout=subprocess.PIPE, stderr=said, pass_fds=control,
                    env=environment, start_new_session=True)
            finally:
                for descriptor in control:
                    os.close(descriptor)
        with process:
            try:
                event, *details = _listen(process, workers, show)
                process.wait()
            finally:
                process.terminate()
                if workers:
                    workers.control.close()
                try:
                    process.wait()
                finally:
                    process.kill()
        said.seek(0)
        messages = [reworded(line.removeprefix("cflobdd: ")) for line
                    in said.read().decode(errors="replace").splitlines()]
    if event == "result":
        return details[0], messages
    if event == "failure":
        raise _failure(*details)
    if process.returncode == 1 and messages:  # An option's value is wrong.
        raise ValueError(messages[-1])
    raise RuntimeError("\n".join([
        f"{_PROGRAM} ended with the status {process.returncode}", *messages]))
