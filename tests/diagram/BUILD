load("//tools:rules.bzl", "project_test")

project_test(
    name = "interface_test",
    srcs = ["interface_test.cc"],
    deps = [
        "//bdd",
        "//cflobdd",
        "//tests/oracle",
    ],
)

project_test(
    name = "sequence_test",
    srcs = ["sequence_test.cc"],
    deps = [
        "//bdd",
        "//cflobdd",
        "//convert",
        "//tests/oracle",
        "//third_party:buddy",
    ],
)

project_test(
    name = "limits_test",
    srcs = ["limits_test.cc"],
    deps = [
        "//base:engine",
        "//cflobdd",
    ],
)
