load("//tools:rules.bzl", "project_library")

# The one form that every circuit format is read into.
project_library(
    name = "netlist",
    srcs = ["netlist.cc"],
    hdrs = ["netlist.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
    ],
)

# Builds a netlist's outputs as either kind of diagram.
project_library(
    name = "circuit",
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
        "//base:limits",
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
        "//base:limits",
        "//third_party:absl",
    ],
)

# Another, which also suits formulas.
project_library(
    name = "force",
    srcs = ["force.cc"],
    hdrs = ["force.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":depth_first",
        ":netlist",
        "//base",
        "//base:limits",
        "//third_party:absl",
    ],
)

# Builds a netlist's BDDs, and finds a good order on the way.
project_library(
    name = "sifted",
    srcs = ["sifted.cc"],
    hdrs = ["sifted.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":circuit",
        ":depth_first",
        ":force",
        ":netlist",
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//reorder:auto_sifter",
        "//third_party:absl",
    ],
)

# The states that a circuit with latches can reach, and traces to its bad states.
project_library(
    name = "reach",
    srcs = [
        "internal/trace_finder.h",
        "internal/transitions.cc",
        "internal/transitions.h",
        "reach.cc",
        "trace.cc",
    ],
    hdrs = [
        "reach.h",
        "trace.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":circuit",
        ":depth_first",
        ":netlist",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//reorder:dynamic",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)
