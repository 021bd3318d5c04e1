load("//tools:rules.bzl", "project_binary", "project_library", "project_test")

project_library(
    name = "fuzzer",
    testonly = True,
    srcs = ["fuzzer.cc"],
    deps = [
        "//base:support",
        "//formats:read",
        "//quantum:qasm",
        "//third_party:absl",
        "//third_party:protobuf",
        "//third_party:zlib",
    ],
    alwayslink = True,
)

project_test(
    name = "corpus_test",
    srcs = ["corpus_test.cc"],
    data = glob(["corpus/*"]) + [
        "//examples:circuits",
        "//tests/formats:diagrams",
        "//tests/weighted:diagrams",
    ],
    deps = [
        ":fuzzer",
        "//base",
        "//formats:read",
        "//quantum:qasm",
    ],
)

# These need Clang. tools/fuzz builds and runs them.
[
    project_binary(
        name = target + "_fuzzer",
        testonly = True,
        linkopts = ["-fsanitize=fuzzer"],
        tags = ["manual"],
        deps = [":fuzzer"],
    )
    for target in [
        "aiger",
        "bench",
        "blif",
        "buddy",
        "cnf",
        "dd",
        "dddmp",
        "expression",
        "pla",
        "qasm",
    ]
]
