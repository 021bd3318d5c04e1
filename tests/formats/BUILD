load("//tools:rules.bzl", "project_library", "project_test")

project_library(
    name = "truth_tables",
    testonly = True,
    hdrs = ["truth_tables.h"],
    deps = [
        "//base:support",
        "//formats:read",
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
        "//formats:read",
        "//third_party:absl",
    ],
)

project_test(
    name = "saved_test",
    srcs = ["saved_test.cc"],
    data = [
        "data/version1.dd",
        "data/version3.dd",
        "//examples:circuits",
    ],
    deps = [
        ":truth_tables",
        "//base",
        "//formats:read",
        "//third_party:absl",
    ],
)

project_test(
    name = "equivalence_test",
    srcs = ["equivalence_test.cc"],
    data = ["//examples:circuits"],
    deps = [
        ":truth_tables",
        "//base",
        "//circuit",
        "//formats:read",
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
        "//formats:read",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)

project_test(
    name = "netlists_test",
    srcs = ["netlists_test.cc"],
    data = ["//examples:circuits"],
    deps = [
        "//formats:netlists",
    ],
)

project_test(
    name = "latches_test",
    srcs = ["latches_test.cc"],
    deps = ["//formats:read"],
)

filegroup(
    name = "diagrams",
    srcs = glob(["data/*.dd*"]),
    visibility = ["//tests/fuzz:__pkg__"],
)
