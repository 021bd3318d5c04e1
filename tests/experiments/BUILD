load("//experiments:defs.bzl", "cflobdd_experiment")
load("//tools:rules.bzl", "project_library", "project_test")

project_library(
    name = "shell",
    testonly = True,
    srcs = ["shell.cc"],
    hdrs = ["shell.h"],
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
    data = [
        "//examples:circuits",
        "//experiments:aggregate",
        "//experiments:draw",
        "//experiments:measure",
        "//experiments:random_functions",
        "//experiments:reproduce",
        "//experiments:simulate",
        "//experiments:tight_instances",
    ],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//base:support",
        "//experiments:record_proto",
        "//experiments/internal/cli",
        "//experiments/internal/records",
        "//third_party:absl",
        "//third_party:gtest_main",
    ],
)

project_test(
    name = "commands_test",
    srcs = ["commands_test.cc"],
    data = glob(["data/*"]),
    deps = [
        ":shell",
        "//experiments/internal/cli",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)

project_test(
    name = "sweeps_test",
    srcs = ["sweeps_test.cc"],
    deps = [
        ":shell",
        "//compat:released_families",
        "//experiments/internal/measure",
        "//experiments/internal/run",
        "//experiments/internal/run:flags",
        "//experiments/topics",
        "//quantum:qasm",
        "//third_party:absl",
    ],
)

project_test(
    name = "orders_test",
    srcs = ["orders_test.cc"],
    deps = [
        ":shell",
        "//third_party:absl",
    ],
)

project_test(
    name = "circuits_test",
    srcs = ["circuits_test.cc"],
    deps = [
        ":shell",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)

project_test(
    name = "limits_test",
    srcs = ["limits_test.cc"],
    deps = [
        ":shell",
        "//third_party:absl",
    ],
)

project_test(
    name = "unfinished_test",
    srcs = ["unfinished_test.cc"],
    deps = [
        ":shell",
        "//base",
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)

project_test(
    name = "cluster_test",
    srcs = ["cluster_test.cc"],
    data = [
        ":faulty_study",
        "//experiments:submit_slurm",
    ],
    deps = [
        ":shell",
        "//base:machine",
        "//third_party:absl",
    ],
)

project_test(
    name = "inputs_test",
    srcs = ["inputs_test.cc"],
    data = glob(["data/faults/*"]),
    deps = [
        ":shell",
    ],
)

project_test(
    name = "kinds_test",
    srcs = ["kinds_test.cc"],
    deps = [
        ":shell",
        "//third_party:absl",
    ],
)

project_test(
    name = "simulate_test",
    srcs = ["simulate_test.cc"],
    data = glob(["data/faults/*"]),
    deps = [
        ":shell",
    ],
)

project_test(
    name = "refusal_test",
    srcs = ["refusal_test.cc"],
    data = [
        "//examples:circuits",
        "//tests/compat:second_release",
    ],
    deps = [
        "//base:limits",
        "//base:support",
        "//draw",
        "//experiments/internal/measure",
        "//experiments/internal/records",
        "//experiments/internal/run",
        "//experiments/topics",
        "//third_party:absl",
    ],
)

project_test(
    name = "crashes_test",
    srcs = ["crashes_test.cc"],
    deps = [
        ":shell",
    ],
)

cflobdd_experiment(
    name = "faulty_study",
    testonly = True,
    srcs = ["faulty_study.cc"],
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
)

project_test(
    name = "own_topic_test",
    srcs = ["own_topic_test.cc"],
    data = [":faulty_study"],
    deps = [
        ":shell",
        "//third_party:absl",
    ],
)

project_test(
    name = "reach_test",
    srcs = ["reach_test.cc"],
    deps = [
        ":shell",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
