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
        "reorder.cc",
    ],
    hdrs = ["reorder.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":strata",
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//third_party:absl",
    ],
)

# A lower bound on a linear code's CFLOBDD in any order, and a search for its least value.
project_library(
    name = "rank_bound",
    srcs = [
        "internal/span_ranks.cc",
        "internal/span_ranks.h",
        "rank_bound.cc",
    ],
    hdrs = ["rank_bound.h"],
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
        "//base",
        "//base:engine",
        "//base:limits",
        "//bdd",
        "//cflobdd:engine",
        "//convert:span_image",
        "//third_party:absl",
    ],
)
