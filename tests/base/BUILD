load("//tools:rules.bzl", "project_test")

project_test(
    name = "base_test",
    srcs = ["base_test.cc"],
    deps = [
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//tests/oracle:message",
    ],
)

# The interface in base/diagram.h, on both kinds of diagram.
project_test(
    name = "diagram_test",
    srcs = ["diagram_test.cc"],
    deps = [
        "//bdd",
        "//cflobdd",
        "//tests/oracle",
        "//third_party:absl",
    ],
)

project_test(
    name = "sequence_test",
    srcs = [
        "query_checks.h",
        "sequence_test.cc",
    ],
    deps = [
        "//bdd",
        "//cflobdd",
        "//convert",
        "//reorder:dynamic",
        "//tests/oracle",
        "//third_party:buddy",
    ],
)

project_test(
    name = "limits_test",
    srcs = ["limits_test.cc"],
    deps = [
        "//base:engine",
        "//base:limits",
        "//cflobdd",
        "//third_party:absl",
    ],
)

project_test(
    name = "operations_test",
    srcs = ["operations_test.cc"],
    deps = [
        "//bdd",
        "//cflobdd",
        "//tests/oracle",
        "//tests/oracle:message",
        "//third_party:absl",
    ],
)

project_test(
    name = "work_test",
    srcs = ["work_test.cc"],
    deps = [
        "//base:engine",
        "//bdd",
        "//benchmarks:symbolic_workloads",
        "//cflobdd",
    ],
)
