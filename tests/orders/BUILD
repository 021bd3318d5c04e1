load("//tools:rules.bzl", "project_test")

project_test(
    name = "reorder_test",
    size = "small",
    srcs = ["reorder_test.cc"],
    deps = [
        "//convert",
        "//convert:reorder",
        "//families",
        "//tests/oracle",
    ],
)

project_test(
    name = "depth_first_test",
    size = "small",
    srcs = ["depth_first_test.cc"],
    deps = [
        "//formats:build",
        "//formats:depth_first",
    ],
)

project_test(
    name = "strata_test",
    size = "small",
    srcs = ["strata_test.cc"],
    deps = [
        "//convert",
        "//convert:strata",
        "//families",
    ],
)
