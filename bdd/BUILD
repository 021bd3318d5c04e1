load("//tools:rules.bzl", "project_library")

# Reduced and quasi-reduced multi-terminal BDDs.
project_library(
    name = "bdd",
    srcs = [
        "bdd.cc",
        "internal/layers.h",
        "layer_builder.cc",
        "layer_counts.cc",
        "quasi_reduced.cc",
    ],
    hdrs = [
        "bdd.h",
        "quasi_reduced.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":engine",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
    ],
)

project_library(
    name = "layers",
    hdrs = ["internal/layers.h"],
    visibility = [
        "//convert:__pkg__",
        "//reorder:__pkg__",
        "//sdd:__pkg__",
        "//weighted:__pkg__",
    ],
    deps = [
        ":bdd",
        "//base:engine",
    ],
)

project_library(
    name = "engine",
    srcs = [
        "internal/descent.h",
        "internal/engine.cc",
        "internal/node_store.cc",
        "internal/pointwise.cc",
        "internal/pointwise.h",
        "internal/queries.cc",
        "internal/variables.cc",
    ],
    hdrs = [
        "internal/engine.h",
        "internal/node_store.h",
    ],
    hot = True,
    visibility = [
        "//convert:__pkg__",
        "//families:__pkg__",
        "//python:__pkg__",
        "//reorder:__pkg__",
        "//tests/reorder:__pkg__",
        "//weighted:__pkg__",
    ],
    deps = [
        "//base",
        "//base:engine",
        "//base:support",
        "//third_party:absl",
    ],
)
