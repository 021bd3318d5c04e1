load("//tools:rules.bzl", "project_library")

# Other variable orders, and searches for good ones.
project_library(
    name = "reorder",
    srcs = [
        "internal/bdd_search.cc",
        "internal/bdd_search.h",
        "internal/cflobdd_search.cc",
        "internal/cflobdd_search.h",
        "internal/local_search.cc",
        "internal/spread.cc",
        "reorder.cc",
    ],
    hdrs = ["reorder.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":strata",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//bdd:layers",
        "//third_party:absl",
    ],
)

# Searching for a good decomposition.
project_library(
    name = "trees",
    srcs = ["trees.cc"],
    hdrs = ["trees.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":dynamic",
        ":reorder",
        ":tree_search",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//bdd:layers",
        "//convert:internals",
        "//third_party:absl",
    ],
)

project_library(
    name = "tree_search",
    srcs = glob(["internal/trees/*.cc"]),
    hdrs = glob(["internal/trees/*.h"]),
    visibility = [
        "//experiments/topics/orders:__pkg__",
        "//tests/reorder:__pkg__",
    ],
    deps = [
        ":effort",
        ":reorder",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:engine",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_library(
    name = "effort",
    hdrs = ["internal/effort.h"],
    visibility = ["//tests/reorder:__pkg__"],
    deps = [
        "//base",
        "//base:limits",
    ],
)

# Reordering a whole manager, and adding variables to it.
project_library(
    name = "dynamic",
    srcs = [
        "dynamic.cc",
        "internal/auto_sifter.cc",
        "internal/auto_sifter.h",
        "internal/rearrange.h",
        "internal/rearrange_bdds.cc",
        "internal/rearrange_cflobdds.cc",
    ],
    hdrs = ["dynamic.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":arena",
        "//base",
        "//base:engine",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//cflobdd",
        "//cflobdd:engine",
        "//convert",
        "//convert:internals",
        "//third_party:absl",
    ],
)

project_library(
    name = "auto_sifter",
    hdrs = [
        "internal/auto_sifter.h",
        "internal/rearrange.h",
    ],
    visibility = [
        "//circuit:__pkg__",
        "//experiments/topics/orders:__pkg__",
    ],
    deps = [
        ":arena",
        ":dynamic",
        "//base",
        "//base:engine",
        "//bdd:engine",
        "//cflobdd:engine",
        "//third_party:absl",
    ],
)

# All BDDs of a manager in a form whose variables can swap, and sifting them.
project_library(
    name = "arena",
    srcs = [
        "internal/arena.cc",
        "internal/forecast.cc",
        "internal/sifting.cc",
    ],
    hdrs = [
        "internal/arena.h",
        "internal/forecast.h",
        "internal/pair_table.h",
        "internal/sifting.h",
    ],
    hot = True,
    visibility = ["//tests/reorder:__pkg__"],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd:engine",
        "//third_party:absl",
    ],
)

# A lower bound on a linear code's CFLOBDD in any order, and a search for its least value.
project_library(
    name = "rank_bound",
    srcs = [
        "internal/span_ranks.cc",
        "rank_bound.cc",
    ],
    hdrs = [
        "internal/span_ranks.h",
        "rank_bound.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":reorder",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//third_party:absl",
        "//third_party:gmp",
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
    visibility = ["//tests/reorder:__pkg__"],
    deps = [
        ":effort",
        "//base",
        "//base:engine",
        "//base:limits",
        "//bdd",
        "//cflobdd:engine",
        "//convert:span_image",
        "//third_party:absl",
    ],
)
