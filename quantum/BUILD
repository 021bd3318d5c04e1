load("//tools:rules.bzl", "project_library")

# Matrices on qubits, and the simulation of circuits.
project_library(
    name = "quantum",
    srcs = [
        "equivalence.cc",
        "internal/branches.cc",
        "internal/branches.h",
        "internal/closeness.cc",
        "internal/closeness.h",
        "internal/fusion.cc",
        "internal/fusion.h",
        "internal/gates.cc",
        "internal/gates.h",
        "internal/grouping_matrices.cc",
        "internal/matrix_engines.h",
        "internal/node_matrices.cc",
        "internal/outcomes.cc",
        "internal/outcomes.h",
        "internal/run.h",
        "internal/schedule.cc",
        "internal/schedule.h",
        "internal/turns.cc",
        "internal/turns.h",
        "internal/wires.cc",
        "internal/wires.h",
        "matrix.cc",
        "simulate.cc",
    ],
    hdrs = [
        "matrix.h",
        "simulate.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":qasm",
        "//base",
        "//base:engine",
        "//base:limits",
        "//base:support",
        "//formats",  # Released with it.
        "//formats:text",
        "//third_party:absl",
        "//weighted",  # Released with it.
        "//weighted:access",
        "//weighted:diagrams",
    ],
)

project_library(
    name = "schedule",
    hdrs = ["internal/schedule.h"],
    visibility = ["//experiments/topics/quantum:__pkg__"],
    deps = [
        ":qasm",
        "//third_party:absl",
    ],
)

# Circuits: reading them from OpenQASM, and the named ones.
project_library(
    name = "qasm",
    srcs = [
        "families.cc",
        "internal/angle.cc",
        "internal/angle.h",
        "internal/expander.cc",
        "internal/expander.h",
        "internal/expression.cc",
        "internal/expression.h",
        "internal/gate_reader.cc",
        "internal/gate_reader.h",
        "internal/lexer.cc",
        "internal/lexer.h",
        "internal/library.h",
        "internal/loops.cc",
        "internal/loops.h",
        "internal/registers.cc",
        "internal/registers.h",
        "qasm.cc",
    ],
    hdrs = [
        "circuit.h",
        "families.h",
        "qasm.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//families",
        "//formats",  # Released with it.
        "//formats:text",
        "//third_party:absl",
        "//third_party:gmp",
        "//weighted:number",
    ],
)
