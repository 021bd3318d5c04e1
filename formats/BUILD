load("//tools:rules.bzl", "project_library", "project_proto")

# The one form that every circuit format is read into.
project_library(
    name = "netlist",
    srcs = ["netlist.cc"],
    hdrs = ["netlist.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:support",
        "//third_party:absl",
    ],
)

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
        ":netlist",
        ":saved_proto",
        "//base",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//third_party:absl",
        "//third_party:zlib",
    ],
)

project_proto(
    name = "saved_proto",
    src = "saved.proto",
    visibility = ["//tests:__subpackages__"],
)

# Pictures of diagrams, as DOT or as SVG through Graphviz.
project_library(
    name = "picture",
    srcs = [
        "internal/canvas.cc",
        "internal/canvas.h",
        "internal/graphviz.cc",
        "internal/grouping_picture.cc",
        "internal/grouping_picture.h",
        "picture.cc",
    ],
    hdrs = ["picture.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:mock",
        "//third_party:absl",
    ],
)

# Builds a netlist's outputs as either kind of diagram.
project_library(
    name = "build",
    srcs = [
        "build.cc",
        "internal/schedule.cc",
        "internal/schedule.h",
    ],
    hdrs = ["build.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":netlist",
        "//base",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//third_party:absl",
    ],
)

# A static variable order from a netlist's structure.
project_library(
    name = "depth_first",
    srcs = ["depth_first.cc"],
    hdrs = ["depth_first.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":netlist",
        "//base",
        "//third_party:absl",
    ],
)

exports_files(["saved.proto"])
