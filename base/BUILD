load("//tools:rules.bzl", "project_library")

# What BDDs and CFLOBDDs share: values, budgets, decompositions, orders and the interface.
project_library(
    name = "base",
    srcs = [
        "budget.cc",
        "decomposition.cc",
        "order.cc",
        "value.cc",
    ],
    hdrs = [
        "budget.h",
        "decomposition.h",
        "diagram.h",
        "order.h",
        "value.h",
        "variable.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":support",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# Small helpers for every package.
project_library(
    name = "support",
    srcs = [
        "internal/files.cc",
        "internal/macros.cc",
        "internal/suggest.cc",
    ],
    hdrs = [
        "internal/files.h",
        "internal/macros.h",
        "internal/random.h",
        "internal/suggest.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = ["//third_party:absl"],
)
