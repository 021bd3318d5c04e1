load("//tools:rules.bzl", "project_binary", "project_library")

project_binary(
    name = "read_benchmark",
    srcs = ["read_benchmark.cc"],
    deps = [
        "//base",
        "//base:support",
        "//formats:read",
        "//third_party:absl",
        "//third_party:benchmark",
    ],
)

project_library(
    name = "harness",
    srcs = ["harness.cc"],
    hdrs = ["harness.h"],
    deps = [
        "//base:support",
        "//third_party:absl",
        "//third_party:buddy",
    ],
)

project_binary(
    name = "buddy_program",
    srcs = ["buddy_program.cc"],
    deps = ["//third_party:buddy"],
)

project_binary(
    name = "apply_benchmark",
    srcs = ["apply_benchmark.cc"],
    data = [
        ":buddy_program",
        "//experiments:measure",
    ],
    deps = [
        ":harness",
        ":workloads",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//formats:read",
        "//third_party:absl",
        "//third_party:benchmark",
        "//third_party:buddy",
    ],
)

project_library(
    name = "symbolic_workloads",
    hdrs = [
        "our_back_end.h",
        "symbolic_workloads.h",
    ],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//base",
        "//third_party:gmp",
    ],
)

project_binary(
    name = "symbolic_benchmark",
    srcs = ["symbolic_benchmark.cc"],
    deps = [
        ":harness",
        ":symbolic_workloads",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//third_party:benchmark",
        "//third_party:buddy",
        "//third_party:gmp",
    ],
)

project_binary(
    name = "convert_benchmark",
    srcs = ["convert_benchmark.cc"],
    data = ["//experiments:measure"],
    deps = [
        ":harness",
        "//base:support",
        "//convert",
        "//families",
        "//third_party:benchmark",
        "//third_party:buddy",
    ],
)

project_binary(
    name = "order_benchmark",
    srcs = ["order_benchmark.cc"],
    data = ["//experiments:measure"],
    deps = [
        ":harness",
        "//base:support",
        "//bdd",
        "//circuit",
        "//circuit:sifted",
        "//formats:read",
        "//third_party:absl",
    ],
)

project_library(
    name = "workloads",
    srcs = [
        "workloads.cc",
    ],
    hdrs = ["workloads.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//base:support",
        "//circuit:netlist",
        "//families:formulas",
        "//third_party:absl",
    ],
)

# For python_benchmark.py.
project_binary(
    name = "python_workloads",
    srcs = ["python_workloads.cc"],
    deps = [
        "//convert",
        "//families",
        "//quantum",
        "//quantum:qasm",
        "//reorder",
        "//sdd",
        "//third_party:absl",
    ],
)

project_binary(
    name = "pairs_benchmark",
    srcs = ["pairs_benchmark.cc"],
    deps = [
        "//base:support",
        "//convert",
        "//families",
        "//third_party:absl",
    ],
)

project_binary(
    name = "reach_benchmark",
    srcs = ["reach_benchmark.cc"],
    data = ["//experiments:measure"],
    deps = [
        ":harness",
        "//third_party:absl",
    ],
)

project_binary(
    name = "operations_benchmark",
    srcs = ["operations_benchmark.cc"],
    deps = [
        ":harness",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//families:formulas",
        "//third_party:absl",
        "//third_party:buddy",
    ],
)
