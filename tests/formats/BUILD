load("//tools:rules.bzl", "project_library", "project_test")

project_library(
    name = "truth_tables",
    testonly = True,
    hdrs = ["truth_tables.h"],
    deps = [
        "//base:support",
        "//formats",
        "//third_party:absl",
        "//third_party:zlib",
    ],
)

project_test(
    name = "read_test",
    srcs = [
        "blif_test.cc",
        "cases.h",
        "cnf_test.cc",
        "expression_test.cc",
        "inputs.h",
        "read_test.cc",
        "readers_test.cc",
    ],
    data = [
        "data/adder5_binary.dddmp",
        "//examples:circuits",
    ],
    deps = [
        ":truth_tables",
        "//formats",
        "//third_party:absl",
    ],
)

project_test(
    name = "saved_test",
    srcs = ["saved_test.cc"],
    data = [
        "data/version1.dd",
        "//examples:circuits",
    ],
    deps = [
        ":truth_tables",
        "//base:support",
        "//formats",
        "//third_party:absl",
    ],
)

project_test(
    name = "equivalence_test",
    srcs = ["equivalence_test.cc"],
    data = ["//examples:circuits"],
    deps = [
        ":truth_tables",
        "//base:support",
        "//circuit",
        "//formats",
        "//third_party:absl",
    ],
)

project_test(
    name = "tools_test",
    srcs = [
        "inputs.h",
        "tools_test.cc",
    ],
    data = glob(["data/*.v"]),
    deps = [
        ":truth_tables",
        "//formats",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
