load("//tools:rules.bzl", "project_test")

project_test(
    name = "sdd_test",
    srcs = [
        "checks_test.cc",
        "files_test.cc",
        "sdd_test.cc",
    ],
    deps = [
        "//convert",
        "//families",
        "//formats:sdd_files",
        "//sdd",
        "//sdd:store",
        "//tests/oracle",
        "//third_party:absl",
    ],
)
