load("//tools:rules.bzl", "project_library", "project_proto")

# Reading circuits, formulas and dumps, and saving diagrams.
project_library(
    name = "formats",
    srcs = [
        "internal/advice.cc",
        "internal/advice.h",
        "internal/aiger.cc",
        "internal/bench.cc",
        "internal/blif.h",
        "internal/blif_cells.cc",
        "internal/blif_flatten.cc",
        "internal/blif_parser.cc",
        "internal/blif_top.cc",
        "internal/buddy.cc",
        "internal/cnf.cc",
        "internal/cnf_multiplier.cc",
        "internal/cnf_multiplier.h",
        "internal/cnf_weights.cc",
        "internal/cnf_weights.h",
        "internal/compression.cc",
        "internal/dddmp_reader.cc",
        "internal/dddmp_writer.cc",
        "internal/detect.cc",
        "internal/detect.h",
        "internal/encoding.cc",
        "internal/expression.cc",
        "internal/name_table.cc",
        "internal/name_table.h",
        "internal/pla.cc",
        "internal/readers.h",
        "internal/saved_codec.cc",
        "internal/saved_codec.h",
        "internal/source.cc",
        "internal/wiring.cc",
        "internal/wiring.h",
        "internal/yosys_cells.cc",
        "internal/yosys_cells.h",
        "read.cc",
        "saved.cc",
    ],
    hdrs = [
        "internal/compression.h",
        "internal/encoding.h",
        "internal/limits.h",
        "internal/source.h",
        "read.h",
        "saved.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":messages",
        ":saved_proto",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit:netlist",
        "//compat:netlist",  # Whoever depends on this may include formats/netlist.h.
        "//third_party:absl",
        "//third_party:bzip2",
        "//third_party:gmp",
        "//third_party:lzma",
        "//third_party:zlib",
        "//weighted",
    ],
)

project_library(
    name = "messages",
    srcs = ["internal/messages.cc"],
    hdrs = ["internal/messages.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//third_party:absl",
        "//third_party:protobuf",
    ],
)

# Writing an SDD for UCLA's SDD library.
project_library(
    name = "sdd_files",
    srcs = ["sdd_files.cc"],
    hdrs = ["sdd_files.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:engine",
        "//base:support",
        "//sdd",
        "//third_party:absl",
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
