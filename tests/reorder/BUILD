load("//tools:rules.bzl", "project_library", "project_test")

project_test(
    name = "reorder_test",
    srcs = ["reorder_test.cc"],
    deps = [
        "//convert",
        "//families",
        "//reorder",
        "//tests/oracle",
        "//third_party:absl",
    ],
)

project_test(
    name = "trees_test",
    srcs = ["trees_test.cc"],
    deps = [
        "//base:support",
        "//convert",
        "//families",
        "//reorder:dynamic",
        "//reorder:tree_search",
        "//reorder:trees",
        "//tests/oracle",
    ],
)

project_test(
    name = "strata_test",
    srcs = ["strata_test.cc"],
    deps = [
        "//base",
        "//convert",
        "//families",
        "//reorder:strata",
    ],
)

project_test(
    name = "rank_bound_test",
    srcs = ["rank_bound_test.cc"],
    deps = [
        ":term_ranks",
        "//base",
        "//convert",
        "//families",
        "//reorder:rank_bound",
    ],
)

# Its dynamic program is too slow without the optimiser, which tests do not get.
project_library(
    name = "term_ranks",
    testonly = True,
    srcs = ["term_ranks.cc"],
    hdrs = ["term_ranks.h"],
)

project_test(
    name = "dynamic_test",
    srcs = [
        "arena_test.cc",
        "dynamic_test.cc",
    ],
    deps = [
        "//bdd:engine",
        "//cflobdd:mock",
        "//circuit",
        "//circuit:force",
        "//circuit:sifted",
        "//convert",
        "//convert:checks",
        "//draw",
        "//families",
        "//formats",
        "//reorder",
        "//reorder:arena",
        "//reorder:dynamic",
        "//sdd",
        "//tests/oracle",
        "//third_party:absl",
        "//weighted",
    ],
)
