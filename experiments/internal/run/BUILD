load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

# From a sweep to its records, on the screen and in a file.
project_library(
    name = "run",
    srcs = [
        "console.cc",
        "crash_marks.cc",
        "folder.cc",
        "folder.h",
        "journal.cc",
        "plan.cc",
        "remarks.cc",
        "resume.cc",
        "runner.cc",
        "save.cc",
        "table.cc",
    ],
    hdrs = [
        "console.h",
        "crash_marks.h",
        "journal.h",
        "plan.h",
        "remarks.h",
        "resume.h",
        "runner.h",
        "save.h",
        "table.h",
    ],
    linkopts = ["-pthread"],
    deps = [
        "//base",
        "//base:limits",
        "//base:machine",
        "//base:support",
        "//experiments:record_proto",
        "//experiments:sweep_proto",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/records",
        "//formats:read",
        "//formats:text",
        "//third_party:absl",
        "//third_party:protobuf",
    ],
)

project_library(
    name = "flags",
    srcs = ["flags.cc"],
    hdrs = ["flags.h"],
    deps = [
        ":run",
        "//base:machine",
        "//base:support",
        "//experiments:sweep_proto",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//third_party:absl",
    ],
)

# Apart from :flags, because --out means something else to the other binaries.
project_library(
    name = "sweep_command",
    srcs = ["sweep_command.cc"],
    hdrs = ["sweep_command.h"],
    deps = [
        ":flags",
        ":run",
        "//base:support",
        "//experiments:sweep_proto",
        "//experiments/internal/cli",
        "//third_party:absl",
    ],
)

project_library(
    name = "inputs_command",
    srcs = ["inputs_command.cc"],
    hdrs = ["inputs_command.h"],
    deps = [
        ":flags",
        ":run",
        ":sweep_command",
        "//base:support",
        "//experiments:sweep_proto",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//families",
        "//formats:read",
        "//third_party:absl",
    ],
)

project_library(
    name = "measure_command",
    srcs = ["measure_command.cc"],
    hdrs = ["measure_command.h"],
    deps = [
        ":flags",
        ":inputs_command",
        "//base:support",
        "//experiments:sweep_proto",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//third_party:absl",
    ],
)
