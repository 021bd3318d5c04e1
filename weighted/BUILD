load("//tools:rules.bzl", "project_library")

# Weighted BDDs and weighted CFLOBDDs, and the checks of the paper's claim about them.
project_library(
    name = "weighted",
    srcs = ["checks.cc"],
    hdrs = [
        "checks.h",
        "graph.h",
        "weighted.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":access",
        ":diagrams",  # Released with it.
        ":number",
        "//base",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//convert",  # Released with it.
        "//convert:bounds",
        "//convert:checks",
        "//third_party:absl",
    ],
)

# The same without the checks.
project_library(
    name = "diagrams",
    srcs = [
        "conversions.cc",
        "graph.cc",
        "internal/access.h",
        "internal/layers.cc",
        "internal/layers.h",
        "internal/phi.cc",
        "internal/phi.h",
        "weighted.cc",
    ],
    hdrs = [
        "graph.h",
        "weighted.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":engine",
        ":number",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//cflobdd",
        "//cflobdd:engine",
        "//cflobdd:graph_io",
        "//convert",
        "//convert:internals",
        "//convert:span_image",
        "//third_party:absl",
    ],
)

project_library(
    name = "access",
    hdrs = ["internal/access.h"],
    visibility = ["//quantum:__pkg__"],
    deps = [
        ":diagrams",
        ":engine",
    ],
)

project_library(
    name = "engine",
    srcs = [
        "internal/engine.cc",
        "internal/grouping_engine.cc",
        "internal/grouping_operations.cc",
        "internal/grouping_queries.cc",
        "internal/linear.cc",
        "internal/node_engine.cc",
        "internal/node_operations.cc",
        "internal/reducer.cc",
        "internal/weight_table.cc",
    ],
    hdrs = [
        "internal/engine.h",
        "internal/grouping_engine.h",
        "internal/linear.h",
        "internal/node_engine.h",
        "internal/reducer.h",
        "internal/weight_table.h",
    ],
    visibility = ["//quantum:__pkg__"],
    deps = [
        ":number",
        "//base",
        "//base:engine",
        "//bdd:engine",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)

# Exact fractions, exact complex numbers, and complex floating point.
project_library(
    name = "number",
    srcs = [
        "internal/complex_float.cc",
        "internal/cyclotomic.cc",
        "internal/fine_float.cc",
        "internal/rational.cc",
        "number.cc",
    ],
    hdrs = [
        "internal/complex_float.h",
        "internal/cyclotomic.h",
        "internal/fine_float.h",
        "internal/rational.h",
        "number.h",
    ],
    # A fused multiply-add would round differently on other processors.
    copts = ["-ffp-contract=off"],
    tags = ["ships_internal_headers"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)
