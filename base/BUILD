load("//tools:rules.bzl", "project_library")

# What BDDs and CFLOBDDs share: values, budgets, decompositions, orders and the interface.
project_library(
    name = "base",
    srcs = [
        "decomposition.cc",
        "order.cc",
        "value.cc",
    ],
    hdrs = [
        "budget.h",
        "decomposition.h",
        "diagram.h",
        "order.h",
        "random.h",
        "value.h",
        "variable.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":limits",
        ":support",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# Budgets, and how work stops when one is spent.
project_library(
    name = "limits",
    srcs = [
        "budget.cc",
        "internal/process_memory.cc",
        "internal/stop.cc",
    ],
    hdrs = [
        "budget.h",
        "internal/process_memory.h",
        "internal/stop.h",
    ],
    visibility = ["//:__subpackages__"],
    deps = [
        "//third_party:absl",
    ],
)

# An operator new that keeps to the limits, for the programs and the Python module.
project_library(
    name = "allocator",
    srcs = ["internal/allocator.cc"],
    visibility = ["//:__subpackages__"],
    deps = [
        ":limits",
    ],
    alwayslink = True,
)

# Small helpers for every package.
project_library(
    name = "support",
    srcs = [
        "internal/causes.cc",
        "internal/file_update.cc",
        "internal/files.cc",
        "internal/macros.cc",
        "internal/subprocess.cc",
        "internal/suggest.cc",
        "internal/text.cc",
        "internal/thread.cc",
    ],
    hdrs = [
        "internal/causes.h",
        "internal/file_update.h",
        "internal/files.h",
        "internal/for_gmp.h",
        "internal/hash_map.h",
        "internal/macros.h",
        "internal/subprocess.h",
        "internal/suggest.h",
        "internal/text.h",
        "internal/thread.h",
    ],
    linkopts = ["-pthread"],
    visibility = ["//:__subpackages__"],
    deps = [
        ":limits",
        "//third_party:absl",
    ],
)

# What the engines are made of: budgeted arrays, interning, caches and counts.
project_library(
    name = "engine",
    srcs = [
        "internal/arguments.cc",
        "internal/buffer.cc",
        "internal/counts.cc",
        "internal/engine.cc",
        "internal/hash_index.cc",
        "internal/kernels.cc",
        "internal/layout.cc",
        "internal/long_numbers.cc",
        "internal/odds.cc",
        "internal/roots.cc",
        "internal/worker_thread.cc",
    ],
    hdrs = [
        "internal/arguments.h",
        "internal/array_table.h",
        "internal/buffer.h",
        "internal/cache.h",
        "internal/counts.h",
        "internal/cubes.h",
        "internal/diagram_impl.h",
        "internal/engine.h",
        "internal/hash_index.h",
        "internal/kernels.h",
        "internal/layout.h",
        "internal/live_set.h",
        "internal/long_numbers.h",
        "internal/numbering.h",
        "internal/odds.h",
        "internal/queries_impl.h",
        "internal/reached.h",
        "internal/roots.h",
        "internal/transfer.h",
        "internal/worker_thread.h",
    ],
    hot = True,
    linkopts = ["-pthread"],
    visibility = ["//:__subpackages__"],
    deps = [
        ":base",
        ":limits",
        ":support",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# How much of the machine a process may use.
project_library(
    name = "machine",
    srcs = ["internal/machine.cc"],
    hdrs = ["internal/machine.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        ":support",
        "//third_party:absl",
    ],
)
