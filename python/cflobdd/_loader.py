"""Loads the C++ module so that it keeps to the libraries in the wheel."""

import importlib
import os
import sys


def _process_shows_a_protobuf() -> bool:
    try:
        import ctypes
    except ImportError:  # Python can be built without it.
        return False
    # This is ShutdownProtobufLibrary, which every protobuf has.
    return hasattr(ctypes.CDLL(None),
                   "_ZN6google8protobuf23ShutdownProtobufLibraryEv")


def _load_core() -> None:
    # Others must not see our protobuf, and we must not take one that the
    # process shows to all. Only then do we look in our own libraries first,
    # because that also passes over a preloaded malloc.
    flags = os.RTLD_NOW | os.RTLD_LOCAL
    if _process_shows_a_protobuf():
        flags |= getattr(os, "RTLD_DEEPBIND", 0)
    usual = sys.getdlopenflags()
    sys.setdlopenflags(flags)
    try:
        importlib.import_module("._core", __package__)
    finally:
        sys.setdlopenflags(usual)


_load_core()
