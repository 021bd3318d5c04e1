load("//tools:rules.bzl", "project_library")

# From BDDs to CFLOBDDs through Φ, and back.
project_library(
    name = "convert",
    srcs = [
        "to_bdd.cc",
        "to_cflobdd.cc",
    ],
    hdrs = ["convert.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":span_image",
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
    srcs = ["internal/span_image.cc"],
    hdrs = ["internal/span_image.h"],
    deps = [
        "//base:engine",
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
        "checks.h",
        "lemmas.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":bounds",
        ":relation",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:mock",
        "//third_party:absl",
    ],
)

# Other variable orders, and searches for good ones.
project_library(
    name = "reorder",
    srcs = [
        "internal/bdd_search.cc",
        "internal/bdd_search.h",
        "internal/cflobdd_search.cc",
        "internal/cflobdd_search.h",
        "internal/descent.cc",
        "reorder.cc",
    ],
    hdrs = ["reorder.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":strata",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//third_party:absl",
    ],
)

# A BDD whose variables move, and the size of its CFLOBDD kept up to date.
project_library(
    name = "strata",
    srcs = [
        "internal/movable_bdd.cc",
        "internal/size_tally.cc",
        "internal/strata.cc",
    ],
    hdrs = [
        "internal/movable_bdd.h",
        "internal/size_tally.h",
        "internal/strata.h",
    ],
    visibility = ["//tests/orders:__pkg__"],
    deps = [
        ":span_image",
        "//base",
        "//base:engine",
        "//bdd",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)
