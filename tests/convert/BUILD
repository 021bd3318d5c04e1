load("//tools:rules.bzl", "project_test")

project_test(
    name = "convert_test",
    srcs = ["convert_test.cc"],
    deps = [
        "//cflobdd",
        "//convert",
        "//families",
        "//tests/oracle",
    ],
)

project_test(
    name = "relation_test",
    srcs = ["relation_test.cc"],
    deps = [
        "//base:support",
        "//convert:bounds",
        "//convert:relation",
        "//tests/oracle:paper_examples",
    ],
)

project_test(
    name = "checks_test",
    srcs = ["checks_test.cc"],
    deps = [
        "//convert:bounds",
        "//convert:checks",
        "//families",
        "//tests/oracle:paper_examples",
    ],
)

project_test(
    name = "two_cores_test",
    srcs = ["two_cores_test.cc"],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//convert",
        "//convert:internals",
    ],
)

project_test(
    name = "profile_search_test",
    srcs = ["profile_search_test.cc"],
    deps = ["//base"],
)
