load("//tools:rules.bzl", "project_test")

project_test(
    name = "quantum_test",
    srcs = [
        "dense.h",
        "equivalence_test.cc",
        "fusion_test.cc",
        "matrix_test.cc",
        "simulate_test.cc",
    ],
    data = ["data/qiskit_grover10.qasm"],
    deps = [
        "//base",
        "//quantum",
        "//quantum:qasm",
        "//tests/oracle:message",
        "//third_party:absl",
    ],
)

project_test(
    name = "qasm_test",
    srcs = [
        "dense.h",
        "qasm3_test.cc",
        "qasm_test.cc",
    ],
    deps = [
        "//base",
        "//quantum",
        "//quantum:qasm",
        "//tests/oracle:message",
        "//third_party:absl",
    ],
)
