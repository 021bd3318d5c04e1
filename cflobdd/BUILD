load("//tools:rules.bzl", "project_library")

# Canonical multi-terminal CFLOBDDs.
project_library(
    name = "cflobdd",
    srcs = [
        "automaton.cc",
        "cflobdd.cc",
        "graph.cc",
        "grouping.cc",
        "internal/graph_io.cc",
        "internal/graph_io.h",
    ],
    hdrs = [
        "cflobdd.h",
        "graph.h",
        "grouping.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":engine",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_library(
    name = "graph_io",
    hdrs = ["internal/graph_io.h"],
    visibility = ["//weighted:__pkg__"],
    deps = [
        ":cflobdd",
        ":engine",
        "//third_party:absl",
    ],
)

project_library(
    name = "engine",
    srcs = [
        "internal/abstract.cc",
        "internal/abstract.h",
        "internal/apply.cc",
        "internal/chain/chain.cc",
        "internal/chain/full_forms.cc",
        "internal/chain/link_store.cc",
        "internal/chain/operations.cc",
        "internal/chain/queries.cc",
        "internal/counting.cc",
        "internal/engine.cc",
        "internal/exit_sets.h",
        "internal/grouping_store.cc",
        "internal/implies.cc",
        "internal/inventory.cc",
        "internal/labelled.cc",
        "internal/paths.cc",
        "internal/pattern.h",
        "internal/product.cc",
        "internal/product.h",
        "internal/reduce.cc",
        "internal/rename.cc",
        "internal/restrict.cc",
        "internal/shares.cc",
        "internal/slide.cc",
        "internal/slide.h",
        "internal/spine.cc",
        "internal/spine.h",
        "internal/workspace.cc",
    ],
    hdrs = [
        "internal/chain/chain.h",
        "internal/chain/full_forms.h",
        "internal/chain/link_store.h",
        "internal/chain/table.h",
        "internal/edge.h",
        "internal/engine.h",
        "internal/grouping_store.h",
        "internal/inventory.h",
        "internal/labelled.h",
        "internal/reduce.h",
        "internal/workspace.h",
    ],
    hot = True,
    visibility = [
        "//convert:__pkg__",
        "//python:__pkg__",
        "//reorder:__pkg__",
        "//sdd:__pkg__",
        "//weighted:__pkg__",
    ],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
    ],
)

# Mock-CFLOBDDs: matched paths, the structural invariants, and folding.
project_library(
    name = "mock",
    srcs = [
        "canonical.cc",
        "fold.cc",
        "invariants.cc",
        "matched_path.cc",
        "mock.cc",
        "to_mock.cc",
    ],
    hdrs = ["mock.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":cflobdd",
        ":engine",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
    ],
)
