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
    visibility = ["//tests/reorder:__pkg__"],
    deps = [
        "//base",
        "//base:engine",
        "//bdd",
        "//cflobdd:engine",
        "//convert:span_image",
        "//third_party:absl",
    ],
)
