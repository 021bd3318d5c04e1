load("//tools:rules.bzl", "project_library")

# The SDD, the VS-SDD and the uncompressed SDD of a BDD or a CFLOBDD, with bounds and checks.
project_library(
    name = "sdd",
    srcs = [
        "checks.cc",
        "internal/from_groupings.cc",
        "internal/from_groupings.h",
        "internal/store.h",
        "sdd.cc",
        "to_sdd.cc",
    ],
    hdrs = [
        "checks.h",
        "sdd.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//cflobdd:engine",
        "//convert",
        "//convert:checks",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_library(
    name = "store",
    hdrs = ["internal/store.h"],
    visibility = [
        "//formats:__pkg__",
        "//tests/sdd:__pkg__",
    ],
    deps = [
        ":sdd",
        "//base:engine",
        "//base:limits",
        "//third_party:absl",
    ],
)
