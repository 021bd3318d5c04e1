# The operations on CFLOBDDs are tested in tests/base, beside those on BDDs.

load("//tools:rules.bzl", "project_test")

project_test(
    name = "cflobdd_test",
    srcs = ["cflobdd_test.cc"],
    deps = [
        "//cflobdd",
    ],
)

project_test(
    name = "chain_test",
    srcs = ["chain_test.cc"],
    deps = [
        "//bdd",
        "//cflobdd",
        "//convert",
        "//reorder:dynamic",
        "//tests/oracle",
    ],
)

project_test(
    name = "mock_test",
    srcs = ["mock_test.cc"],
    deps = [
        "//cflobdd:mock",
        "//tests/oracle:message",
        "//tests/oracle:paper_examples",
    ],
)
