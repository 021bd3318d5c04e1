"""Loads the C++ module so that it keeps to the libraries in the wheel."""

import ctypes
import importlib
import os
import sys

# google::protobuf::ShutdownProtobufLibrary, which every protobuf has.
_PROTOBUF = "_ZN6google8protobuf23ShutdownProtobufLibraryEv"


def _load_core() -> None:
    # Others must not see our protobuf, and we must not take one that the
    # process shows to all. Only then do we look in our own libraries first,
    # because that also passes over a preloaded malloc.
    flags = os.RTLD_NOW | os.RTLD_LOCAL
    if hasattr(ctypes.CDLL(None), _PROTOBUF):
        flags |= getattr(os, "RTLD_DEEPBIND", 0)
    usual = sys.getdlopenflags()
    sys.setdlopenflags(flags)
    try:
        importlib.import_module("._core", __package__)
    finally:
        sys.setdlopenflags(usual)


_load_core()
