load("//tools:rules.bzl", "project_library", "registry")

# Every file in catalog/ joins the registry. docs/extending.md shows how to write one.
CATALOG = glob(["catalog/*.cc"])

registry(
    name = "catalog",
    srcs = CATALOG,
    out = "catalog.inc",
    suffix = "Families",
)

project_library(
    name = "formulas",
    hdrs = ["internal/formulas.h"],
    visibility = ["//benchmarks:__pkg__"],
    deps = [
        ":families",
    ],
)

# The members that a text names, as plain numbers.
project_library(
    name = "grid",
    srcs = ["internal/grid.cc"],
    hdrs = [
        "internal/grid.h",
        "parameter.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//third_party:absl",
    ],
)

# Named and random functions.
project_library(
    name = "families",
    # As labels, the catalog's files are not joined, so a new one may use any private name.
    srcs = [":" + file for file in CATALOG] + [
        "catalog.inc",
        "define.cc",
        "family.cc",
        "internal/acceptor.h",
        "internal/formulas.h",
        "internal/tracer.cc",
    ],
    hdrs = [
        "define.h",
        "family.h",
        "internal/tracer.h",
        "parameter.h",
        "tight.h",
    ],
    # A fused multiply-add would draw other random functions on other processors.
    copts = ["-ffp-contract=off"],
    tags = ["ships_internal_headers"],
    visibility = ["//visibility:public"],
    deps = [
        ":grid",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//bdd:engine",
        "//cflobdd",
        "//third_party:absl",
        "//weighted:number",
    ],
)
