load("//tools:rules.bzl", "project_test")

project_test(
    name = "picture_test",
    srcs = ["picture_test.cc"],
    deps = [
        "//draw",
        "//tests/oracle:message",
        "//tests/oracle:paper_examples",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
