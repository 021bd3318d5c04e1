"""The project's C++ rules: the plain ones, with its language level and warnings."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

_COPTS = [
    "-std=c++20",
    "-ffp-contract=off",  # Or ARM would round a * b + c once, and x86-64 twice.
    "-Wall",
    "-Wextra",
    "-Wno-missing-field-initializers",  # Options are given by designated initializers.
    "-Wno-unknown-warning-option",  # Clang does not know the next one.
    "-Wno-restrict",  # GCC 12 sees overlaps inside std::string that are not there.
]

# With these a library can also go into a shared one, such as the Python module.
_RELOCATABLE = ["-fPIC", "-fno-semantic-interposition"]

_HOT = [
    "-O3",
    "-fomit-frame-pointer",
    # In a joined file GCC would reach its limit on inlining, and operations would be half as fast.
    "--param=inline-unit-growth=400",
    "-Wno-unused-command-line-argument",  # Clang has no use for that limit.
]

# With more, one long compilation keeps the other cores waiting.
_MOST_FILES_TO_JOIN = 8

def _joined(name, srcs):
    """Joins a target's .cc files into a few large ones.

    Most of a compiler's time goes into the headers, and so it reads them far less often. The price
    is that the files of one target must not use the same private name. Messages still name the
    file and line that were written. A file that is given as a label, with a colon, stays apart.
    With --define=cflobdd_join=no, all do.
    """
    files = sorted([src for src in srcs if src.endswith(".cc") and ":" not in src])
    if len(files) < 2:
        return srcs
    count = (len(files) - 1) // _MOST_FILES_TO_JOIN + 1
    parts = ["{}.joined{}.cc".format(name, i) for i in range(count)]
    for i, part in enumerate(parts):
        native.genrule(
            name = part[:-len(".cc")],
            srcs = files[i::count],
            outs = [part],
            cmd = """for file in $(SRCS); do echo "#line 1 \\"$$file\\""; cat $$file; done >$@""",
            visibility = ["//visibility:private"],
        )
    native.filegroup(
        name = name + ".joined",
        srcs = select({"//third_party:apart": files, "//conditions:default": parts}),
        visibility = ["//visibility:private"],
    )
    return [name + ".joined"] + [src for src in srcs if src not in files]

def project_library(name, srcs = [], copts = [], hot = False, **kwargs):
    """A library. It is `hot` if it holds an engine's inner loops, which are optimised harder."""
    harder = select({"//third_party:optimized": _HOT if hot else [], "//conditions:default": []})
    cc_library(
        name = name,
        srcs = _joined(name, srcs),
        copts = _COPTS + _RELOCATABLE + copts + harder,
        linkstatic = True,
        **kwargs
    )

def project_binary(name, copts = [], **kwargs):
    cc_binary(name = name, copts = _COPTS + copts, **kwargs)

def project_test(name, srcs, deps, copts = [], **kwargs):
    # A test's time goes into the libraries, so its own code is compiled for a quick build.
    cc_test(
        name = name,
        srcs = _joined(name, srcs),
        copts = _COPTS + ["-O0", "-U_FORTIFY_SOURCE"] + copts,
        linkstatic = True,
        deps = deps + ["//third_party:gtest_main"],
        **kwargs
    )

def project_proto(name, src, **kwargs):
    """A C++ library from one .proto file that imports no other.

    Args:
      name: The library's name.
      src: The .proto file.
      **kwargs: Passed on to the library.
    """
    stem = src[:-len(".proto")]
    path = native.package_name() + "/" + src
    native.genrule(
        name = name + "_sources",
        srcs = [src],
        outs = [stem + ".pb.cc", stem + ".pb.h"],
        cmd = """
            source=./$(location {src}) header=$(location {stem}.pb.h)
            $(location //third_party:protoc) --proto_path=$${{source%/{path}}} \
                --cpp_out=$${{header%/{package}/{stem}.pb.h}} $$source
        """.format(src = src, stem = stem, path = path, package = native.package_name()),
        tools = ["//third_party:protoc"],
    )
    cc_library(
        name = name,
        srcs = [stem + ".pb.cc"],
        hdrs = [stem + ".pb.h"],
        copts = ["-std=c++20", "-w"] + _RELOCATABLE,
        linkstatic = True,
        deps = ["//third_party:protobuf"],
        **kwargs
    )

def registry(name, srcs, out, suffix):
    """Lists one function for each file, so that adding a file needs no other change.

    The file best_cases.cc gives the line CFLOBDD_REGISTERED(BestCasesSUFFIX).

    Args:
      name: The rule's name.
      srcs: The source files.
      out: The file to write.
      suffix: How the name of each function ends.
    """
    stems = [path.split("/")[-1][:-len(".cc")] for path in srcs]
    functions = ["".join([word.capitalize() for word in stem.split("_")]) + suffix for stem in stems]
    native.genrule(
        name = name,
        outs = [out],
        cmd = "printf 'CFLOBDD_REGISTERED(%s)\\n' {} >$@".format(" ".join(functions)),
    )
