"""The processes in which a sweep calls the user's function.

Each is a fork of this one, so the function need not be pickled, and may come
from a notebook. python/study/workers.h has the other side and the protocol.
"""

import contextlib
import gc
import os
import select
import signal
import socket
import struct
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable

from . import _core

# Held while a descriptor is open here that only another process should keep.
FORKING = threading.RLock()

_NUMBER = struct.Struct("q")
_DIAGRAM, _ERROR, _MEMORY_LIMIT, _TIME_LIMIT = range(4)
_MOST_CHARACTERS = 2000
_SECONDS_TO_STAY_AWAKE = 0.001


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()


def _describe(error: BaseException) -> bytes:
    """The exception, and the last line of the user's code that it left."""
    message = traceback.format_exception_only(type(error), error)
    where = [f" (line {line}, in {frame.f_code.co_name})"
             for frame, line in traceback.walk_tb(error.__traceback__)
             if frame.f_globals.get("__package__") != __package__]
    text = "".join(message).strip()[:_MOST_CHARACTERS] + "".join(where[-1:])
    return text.encode(errors="replace")


def _watch(channel: socket.socket) -> None:
    """Waits briefly for a request, without going to sleep."""
    requests = select.poll()
    requests.register(channel, select.POLLIN)
    end = time.monotonic() + _SECONDS_TO_STAY_AWAKE
    while not requests.poll(0) and time.monotonic() < end:
        os.sched_yield()


def _serve(channel: socket.socket, build: Callable[[bytes], bytes],
           stays_awake: bool) -> None:
    worker = os.getpid()
    for request in channel.makefile("rb"):
        try:
            kind, reply = _DIAGRAM, build(request)
        except BaseException as error:
            kind = (_MEMORY_LIMIT if isinstance(error, MemoryError) else
                    _TIME_LIMIT if isinstance(error, TimeoutError) else _ERROR)
            reply = _describe(error)
        _flush()
        if os.getpid() != worker:  # The function has forked.
            return
        channel.sendall(struct.pack("qq", kind, len(reply)) + reply)
        if stays_awake:
            _watch(channel)


class Workers:
    """Starts and ends processes as the program asks."""

    control: socket.socket

    def __init__(self, build: Callable[[bytes], bytes]) -> None:
        self._build = build
        self._running: set[int] = set()

    def open(self) -> int:
        """Makes `control`, and gives the descriptor of its other end."""
        self.control, theirs = socket.socketpair()
        self.control.setblocking(True)
        return theirs.detach()

    def answer(self) -> bool:
        """Does what is asked on `control`, unless the program has ended."""
        try:
            asked = self.control.recv(_NUMBER.size, socket.MSG_WAITALL)
            if len(asked) < _NUMBER.size:
                return False
            if (question := _NUMBER.unpack(asked)[0]) > 0:
                self.control.sendall(_NUMBER.pack(self._end(question)))
            else:
                self._start(stays_awake=question < 0)
        except ConnectionError:
            return False
        return True

    def close(self) -> None:
        for process in list(self._running):
            self._end(process)

    def _start(self, stays_awake: bool) -> None:
        _flush()
        parent = os.getpid()
        with FORKING, warnings.catch_warnings():
            # Python warns because of a notebook's threads, which we leave be.
            warnings.simplefilter("ignore", DeprecationWarning)
            ours, theirs = socket.socketpair()
            ours.setblocking(True)
            theirs.setblocking(True)
            try:
                process = os.fork()
            except OSError as error:
                process = -(error.errno or 1)
            if process != 0:
                ours.close()
        if process == 0:
            try:
                theirs.close()
                self._become_worker(parent, ours)
                _serve(ours, self._build, stays_awake)
            finally:
                os._exit(0)
        if process > 0:
            self._running.add(process)
        with theirs:
            socket.send_fds(self.control, [_NUMBER.pack(process)],
                            [theirs.fileno()])

    def _become_worker(self, parent: int, channel: socket.socket) -> None:
        os.setsid()  # What it starts is then ended with it.
        _core.end_with_parent()
        if os.getppid() != parent:
            os._exit(0)
        self.control.close()
        nothing = os.open(os.devnull, os.O_RDWR)
        os.dup2(nothing, 0)
        # A child that kept the channel would hide the worker's death.
        descriptor = channel.fileno()

        def drop_channel() -> None:
            nonlocal descriptor
            if descriptor >= 0:
                os.dup2(nothing, descriptor, inheritable=False)
            descriptor = -1

        os.register_at_fork(after_in_child=drop_channel)
        gc.freeze()  # A collection would copy all of the parent's pages.

    def _end(self, process: int) -> int:
        """Gives the status of `waitpid`, or -1 if there is none."""
        self._running.remove(process)
        for kill in (os.kill, os.killpg):
            with contextlib.suppress(OSError):
                kill(process, signal.SIGKILL)
        try:
            return os.waitpid(process, 0)[1]
        except ChildProcessError:
            return -1
