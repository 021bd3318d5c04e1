load("//tools:rules.bzl", "project_test")

project_test(
    name = "weighted_test",
    srcs = [
        "files_test.cc",
        "number_test.cc",
        "sizes_test.cc",
        "weighted_test.cc",
    ],
    data = glob(["data/*"]),
    deps = [
        "//base",
        "//base:support",
        "//draw",
        "//families",
        "//formats:read",
        "//tests/oracle:message",
        "//third_party:absl",
        "//weighted",
        "//weighted:diagrams",
        "//weighted:number",
    ],
)

# It also runs under the sanitizers, so it needs as little as it can.
project_test(
    name = "sequence_test",
    srcs = ["sequence_test.cc"],
    deps = [
        "//base",
        "//weighted",
        "//weighted:diagrams",
    ],
)

filegroup(
    name = "diagrams",
    srcs = glob(["data/*.dd"]),
    visibility = ["//tests/fuzz:__pkg__"],
)
