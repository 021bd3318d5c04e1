load("//tools:rules.bzl", "project_test")

project_test(
    name = "reorder_test",
    srcs = ["reorder_test.cc"],
    deps = [
        "//convert",
        "//families",
        "//reorder",
        "//tests/oracle",
    ],
)

project_test(
    name = "strata_test",
    srcs = ["strata_test.cc"],
    deps = [
        "//convert",
        "//families",
        "//reorder:strata",
    ],
)
