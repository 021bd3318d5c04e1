"""Measuring many functions, as the program `measure` does."""

import contextlib
import os
import re
import reprlib
import shutil
import sys
import tempfile
import time
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _program
from ._arguments import Path, file_name, in_turn, whole
from ._family import OwnFamily, is_number, listed
from ._program import Request
from ._records import Rows
from ._workers import Workers

_MOST_WARNINGS = 20


class _Progress:
    """A line on standard error. In a log it is repeated less and less."""

    def __init__(self, is_wanted: bool) -> None:
        self._is_live = sys.stderr is not None and (
            sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._start = time.monotonic()
        self._next = 1.0 if is_wanted and sys.stderr else float("inf")
        self._width = 0

    def show(self, line: str) -> None:
        elapsed = time.monotonic() - self._start
        if elapsed < self._next:
            return
        if self._is_live:
            line = line[:shutil.get_terminal_size().columns - 1]
            self._write("\r" + line.ljust(self._width))
            self._width = len(line)
        else:
            self._write(line + "\n")
            self._next = elapsed + min(elapsed, 300)

    def erase(self) -> None:
        if self._width:
            self._write("\r" + " " * self._width + "\r")

    def _write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)


def _inputs(subject: Any, parameters: Mapping[str, Any]) -> Request:
    """The families and the files."""
    grid = []
    for key, given in parameters.items():
        values = listed(key, given)
        if not all(map(is_number, values)):
            raise TypeError(f"the values of {key} must be numbers")
        grid.append(f"{key}={','.join(map(repr, values))}")
    request = []
    is_list = isinstance(subject, Iterable) and not isinstance(subject, str)
    for item in in_turn(subject, "the files") if is_list else [subject]:
        if not isinstance(item, (str, os.PathLike)):
            raise TypeError("a sweep takes one function, or the names of "
                            f"families and files, and not {item!r}")
        if (isinstance(item, str) and not os.path.exists(item)
                and re.match(r"\w+(:|$)", item)):
            name, _, fixed = item.partition(":")
            for key in parameters:
                if re.search(rf"(^|,){re.escape(key)}=", fixed):
                    raise ValueError(f"{item} has values for {key} already")
            rest = ",".join(filter(None, [fixed, *grid]))
            request.append(("family", f"{name}:{rest}" if rest else name))
        else:
            os.stat(item)  # A wrong name is an error before any work.
            if grid:
                raise ValueError("a file has no parameters")
            request.append(("file", os.fsdecode(file_name(item))))
    return request


def _command(subject: object, parameters: Mapping[str, Any],
             options: Mapping[str, Any]) -> str:
    """The call, cut short, since each record has it."""
    short = reprlib.Repr()
    short.maxlist = short.maxdict = 12
    short.maxstring = short.maxother = 100
    words = [short.repr(subject), *[short.repr(parameters)] * bool(parameters),
             *(f"{key}={short.repr(value)}" for key, value in options.items()
               if value is not None)]
    return f"cflobdd.sweep({', '.join(words)})"


def _remove(directory: str, owner: int) -> None:
    if os.getpid() == owner:  # A fork leaves it to its parent.
        shutil.rmtree(directory, ignore_errors=True)


def _warn(rows: Rows, messages: list[str], code: str) -> None:
    notes = [message.removeprefix("warning: ") for message in messages]
    if len(notes) > _MOST_WARNINGS:
        notes[_MOST_WARNINGS:] = [
            f"there are {len(notes) - _MOST_WARNINGS} more warnings"]
    if first := rows._first_failure:
        why = _program.reworded(first.get("timing.limit", ""))
        notes.append(
            f"{len(rows) - rows.outcomes.get('OK', 0)} of {len(rows)} records "
            f"are not OK. The first is {first['function.name']}, with "
            f"{first['outcome']}{f': {why}' if why else ''}")
    if rows._codes - {code}:
        notes.append("the function has changed, so resumed records come from "
                     "different code; overwrite=True measures them again")
    for note in notes:
        warnings.warn(note, RuntimeWarning, stacklevel=3)


def sweep(subject: Callable[..., Any] | Path | Iterable[Path] = (),
          parameters: Mapping[str, Any] | None = None, *, samples: int = 1,
          seed: int = 1, out: Path | None = None, name: str | None = None,
          progress: bool = True, **options: Any) -> Rows:
    """Measures functions, and gives a row for each, as `read_records` does.

    An exception or a crash in a function of your own, or a limit, is the
    "outcome" of that row, with the message in "timing.limit". The sweep goes
    on, and warns at its end. After Ctrl-C the records so far are in `out`.

    Args:
      subject: A function of your own, a family such as "tight:k=7..9", a file
        or a directory, or a list of families and files. Your function gets its
        parameters by name, and returns a Bdd or a Cflobdd. If it has an
        argument `rng`, that is a random.Random which depends only on the seed,
        the parameters and the sample. It runs in other processes.
      parameters: The values of each, as in {"n": [8, 16], "kind": ["a", "b"]}.
        Every combination is measured. A row has columns for them, such as
        "function.parameters.n". A value that is no number appears as its text.
      samples, seed: So many random functions are drawn for each combination.
      out: A .binpb or .jsonl file for the records.
      name: What the records call your function. By default its own name.
      progress: Whether long work shows how far it is, on standard error.
      options: The flags of `measure`, such as jobs=2, resume=True,
        overwrite=True, order=["file", "sift_bdd"], decomposition="linear",
        check=True, max_memory="2G", time_limit=30, shard="0/4" or
        study="mine".
    """
    if not isinstance(parameters, (Mapping, type(None))):
        raise TypeError('parameters must be a dict, as in {"n": [8, 16]}')
    parameters = parameters or {}
    options = {"samples": whole(samples, "samples"),
               "seed": whole(seed, "seed"), **options}
    workers, code = None, ""
    if callable(subject):
        family = OwnFamily(subject, name, parameters, options["seed"])
        if samples > 1 and not family.is_random:
            raise ValueError("samples need a function with an argument rng")
        request, workers = family.request(), Workers(family.build)
        code = family.code
        subject = code.split()[0]
    elif name is not None:
        raise ValueError("name is for a function of your own")
    else:
        request = _inputs(subject, parameters)
        if not request and not options.get("expr"):
            raise ValueError("there is no function, family or file to measure")
    if out is None and options.get("resume"):
        raise ValueError("to resume, name the file of records with out")
    request.append(("command", _command(subject, parameters, options)))

    line = _Progress(progress)
    with contextlib.ExitStack() as cleanup:
        if out is None:
            directory = tempfile.mkdtemp(prefix="cflobdd-")
            cleanup.callback(_remove, directory, os.getpid())
            path = os.path.join(directory, "records.binpb")
        else:
            path = os.path.abspath(os.fsdecode(file_name(out)))
        request += _program.flags({**options, "out": path})
        try:
            counts, messages = _program.run([("run", "sweep"), *request],
                                            workers, line.show)
        except KeyboardInterrupt as interrupt:
            if not os.path.exists(path):
                raise
            cleanup.pop_all()
            interrupt.args = (f"the records so far are in {path}; to go on, "
                              "give that as out, with resume=True",)
            raise
        finally:
            if workers:
                workers.close()
            line.erase()
        if counts["bad_inputs"] and not counts["records"]:
            raise ValueError("\n".join(messages[:_MOST_WARNINGS]))
        rows = Rows([path] if counts["records"] else [])
        weakref.finalize(rows, cleanup.pop_all().close)
    _warn(rows, messages, code)
    return rows
