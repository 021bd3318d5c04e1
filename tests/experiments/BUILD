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
        "//experiments/internal/cli",
        "//experiments/internal/records",
        "//tests/oracle:programs",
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
    ],
)

project_test(
    name = "sweeps_test",
    srcs = ["sweeps_test.cc"],
    deps = [
        ":shell",
        "//experiments/internal/run",
        "//experiments/internal/run:flags",
        "//experiments/studies",
    ],
)

project_test(
    name = "limits_test",
    srcs = ["limits_test.cc"],
    deps = [":shell"],
)

project_test(
    name = "unfinished_test",
    srcs = ["unfinished_test.cc"],
    deps = [":shell"],
)

project_test(
    name = "cluster_test",
    srcs = ["cluster_test.cc"],
    data = ["//experiments:submit_slurm"],
    deps = [
        ":shell",
        "//experiments/internal/run",
    ],
)

project_test(
    name = "inputs_test",
    srcs = ["inputs_test.cc"],
    data = glob(["data/faults/*"]),
    deps = [":shell"],
)

project_test(
    name = "kinds_test",
    srcs = ["kinds_test.cc"],
    deps = [":shell"],
)

project_test(
    name = "simulate_test",
    srcs = ["simulate_test.cc"],
    data = glob(["data/faults/*"]),
    deps = [":shell"],
)

project_test(
    name = "refusal_test",
    srcs = ["refusal_test.cc"],
    data = [
        "//examples:circuits",
        "//tests/compat:second_release",
    ],
    deps = [
        "//draw",
        "//experiments/internal/run",
    ],
)

project_test(
    name = "crashes_test",
    srcs = ["crashes_test.cc"],
    deps = [":shell"],
)
