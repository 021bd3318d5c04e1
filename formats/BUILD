load("//tools:rules.bzl", "project_library", "project_proto")

# Reading circuits, formulas and dumps, and saving diagrams.
project_library(
    name = "formats",
    hdrs = [
        "netlists.h",
        "read.h",
        "saved.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":read",  # Released with it.
        "//compat:netlist",  # Released with it.
        "//weighted",  # Released with it.
    ],
)

# The same without the checks of weighted diagrams.
project_library(
    name = "read",
    srcs = [
        "internal/buddy.cc",
        "internal/dddmp_reader.cc",
        "internal/dddmp_writer.cc",
        "internal/dump_readers.h",
        "internal/saved_codec.cc",
        "internal/saved_codec.h",
        "read.cc",
        "saved.cc",
    ],
    hdrs = [
        "read.h",
        "saved.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":messages",
        ":netlists",
        ":readers",
        ":saved_proto",
        ":text",
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit:netlist",
        "//third_party:absl",
        "//weighted:diagrams",
    ],
)

# Reading circuits and formulas, with no diagram engine.
project_library(
    name = "netlists",
    srcs = ["netlists.cc"],
    hdrs = ["netlists.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":readers",
        ":text",
        "//base:support",
        "//circuit:netlist",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_library(
    name = "readers",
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
        "internal/cnf.cc",
        "internal/cnf_multiplier.cc",
        "internal/cnf_multiplier.h",
        "internal/cnf_weights.cc",
        "internal/cnf_weights.h",
        "internal/detect.cc",
        "internal/expression.cc",
        "internal/name_table.cc",
        "internal/pla.cc",
        "internal/readers.cc",
        "internal/wiring.cc",
        "internal/wiring.h",
        "internal/yosys_cells.cc",
        "internal/yosys_cells.h",
        "netlists.h",
    ],
    hdrs = [
        "internal/detect.h",
        "internal/name_table.h",
        "internal/readers.h",
    ],
    deps = [
        ":text",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//circuit:netlist",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# A file as lines of text, whatever its compression and its encoding.
project_library(
    name = "text",
    srcs = [
        "internal/compression.cc",
        "internal/encoding.cc",
        "internal/source.cc",
    ],
    hdrs = [
        "internal/compression.h",
        "internal/encoding.h",
        "internal/limits.h",
        "internal/source.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
        "//third_party:bzip2",
        "//third_party:lzma",
        "//third_party:zlib",
    ],
)

project_library(
    name = "messages",
    srcs = ["internal/messages.cc"],
    hdrs = ["internal/messages.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:limits",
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
        "//base:support",
        "//sdd",
        "//sdd:store",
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
