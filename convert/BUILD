load("//tools:rules.bzl", "project_library")

# From BDDs to CFLOBDDs through Φ, and back.
project_library(
    name = "convert",
    srcs = [
        "internal/frugal.h",
        "internal/together.h",
        "internal/unfolding.h",
        "to_bdd.cc",
        "to_cflobdd.cc",
    ],
    hdrs = [
        "convert.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":span_image",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//bdd:layers",
        "//cflobdd",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)

project_library(
    name = "internals",
    hdrs = [
        "internal/frugal.h",
        "internal/together.h",
        "internal/unfolding.h",
    ],
    visibility = [
        "//experiments:__subpackages__",
        "//reorder:__pkg__",
        "//tests/convert:__pkg__",
        "//weighted:__pkg__",
    ],
    deps = [
        "//base:engine",
        "//bdd",
        "//bdd:engine",
        "//cflobdd",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)

project_library(
    name = "span_image",
    srcs = [
        "internal/grouping_maker.cc",
        "internal/grouping_queue.cc",
        "internal/kept_images.cc",
        "internal/map_shortcuts.cc",
        "internal/span_image.cc",
    ],
    hdrs = [
        "internal/frontiers.h",
        "internal/grouping_maker.h",
        "internal/grouping_queue.h",
        "internal/map_shortcuts.h",
        "internal/span_image.h",
    ],
    visibility = [
        "//reorder:__pkg__",
        "//weighted:__pkg__",
    ],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//bdd",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)

# The paper's three bounds as exact sums.
project_library(
    name = "bounds",
    srcs = ["bounds.cc"],
    hdrs = ["bounds.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//cflobdd",
    ],
)

# Patches, NS(B), ▷ and Φ from their definitions. It checks :convert, so it must not use it.
project_library(
    name = "relation",
    srcs = [
        "patch.cc",
        "relation.cc",
    ],
    hdrs = [
        "patch.h",
        "relation.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd:mock",
        "//third_party:absl",
    ],
)

# The paper's lemmas, checked on one function.
project_library(
    name = "checks",
    srcs = [
        "checks.cc",
        "lemmas.cc",
    ],
    hdrs = [
        "check_result.h",
        "checks.h",
        "lemmas.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":bounds",
        ":relation",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:engine",
        "//cflobdd:mock",
        "//third_party:absl",
    ],
)

# The released name of //reorder.
alias(
    name = "reorder",
    actual = "//compat:reorder",
    visibility = ["//visibility:public"],
)

project_library(
    name = "check_result",
    hdrs = ["check_result.h"],
    visibility = ["//:__subpackages__"],
)
