load("//tools:rules.bzl", "project_library", "project_proto")

# Reading circuits, formulas and dumps, and saving diagrams.
project_library(
    name = "formats",
    srcs = [
        "internal/aiger.cc",
        "internal/bench.cc",
        "internal/blif.h",
        "internal/blif_flatten.cc",
        "internal/blif_parser.cc",
        "internal/cnf.cc",
        "internal/dddmp_reader.cc",
        "internal/dddmp_writer.cc",
        "internal/encoding.cc",
        "internal/encoding.h",
        "internal/expression.cc",
        "internal/limits.h",
        "internal/pla.cc",
        "internal/readers.h",
        "internal/saved_codec.cc",
        "internal/saved_codec.h",
        "internal/source.cc",
        "internal/source.h",
        "internal/wiring.cc",
        "internal/wiring.h",
        "read.cc",
        "saved.cc",
    ],
    hdrs = [
        "read.h",
        "saved.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":saved_proto",
        "//base",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit:netlist",
        "//compat:netlist",  # Whoever depends on this may include formats/netlist.h.
        "//third_party:absl",
        "//third_party:zlib",
    ],
)

project_proto(
    name = "saved_proto",
    src = "saved.proto",
    visibility = ["//tests:__subpackages__"],
)

exports_files(["saved.proto"])

# The released names of libraries that now live elsewhere.
[
    alias(
        name = name,
        actual = "//compat:" + name,
        visibility = ["//visibility:public"],
    )
    for name in [
        "build",
        "depth_first",
        "netlist",
        "picture",
    ]
]
