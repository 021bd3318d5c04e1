load("//experiments/topics:rules.bzl", "sweeps")
load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

sweeps(
    name = "sweeps",
    studies = ["orders"],
)

project_library(
    name = "measure",
    srcs = [
        "measure.cc",
        "shared_orders.cc",
        "shared_orders.h",
        "sweeps.inc",
        "tree_search.cc",
        "tree_search.h",
    ],
    deps = [
        "//base:support",
        "//circuit:force",
        "//circuit:sifted",
        "//experiments/internal/measure",
        "//reorder",
        "//reorder:auto_sifter",
        "//reorder:dynamic",
        "//reorder:rank_bound",
        "//reorder:tree_search",
        "//reorder:trees",
        "//third_party:absl",
    ],
)

project_library(
    name = "report",
    srcs = [
        "codes_section.cc",
        "codes_section.h",
        "orders_section.cc",
    ],
    copts = ["-O1"],
    deps = [
        "//experiments:section",
        "//experiments/internal/report:sections",
        "//third_party:absl",
    ],
)
