load("//tools:rules.bzl", "project_library")

# Pictures of diagrams, as DOT or as SVG through Graphviz.
project_library(
    name = "draw",
    srcs = [
        "graphviz.cc",
        "internal/bdd_picture.cc",
        "internal/bdd_picture.h",
        "internal/canvas.cc",
        "internal/canvas.h",
        "internal/frame.cc",
        "internal/frame.h",
        "internal/grouping_picture.cc",
        "internal/grouping_picture.h",
        "picture.cc",
        "weighted_picture.cc",
    ],
    hdrs = ["picture.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:mock",
        "//third_party:absl",
        "//weighted",  # Released with it.
        "//weighted:diagrams",
    ],
)
