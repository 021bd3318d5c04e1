load("//experiments/topics:topics.bzl", "TOPICS")
load("//tools:rules.bzl", "project_binary", "project_library", "project_proto")

package(default_visibility = ["//visibility:public"])

exports_files([
    "defs.bzl",
    "submit_slurm",
    "record.proto",
    "sweep.proto",
])

project_proto(
    name = "record_proto",
    src = "record.proto",
)

project_proto(
    name = "sweep_proto",
    src = "sweep.proto",
)

# A program of a user's own. defs.bzl links it.
project_library(
    name = "experiment",
    srcs = [
        "experiment.cc",
        "internal/admission.cc",
        "internal/admission.h",
    ],
    hdrs = [
        "experiment.h",
        "section.h",
        "topic.h",
    ],
    deps = [
        ":record_proto",
        ":section",
        ":topic",
        "//base",
        "//base:limits",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//convert:check_result",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/records",
        "//experiments/internal/report:data",
        "//experiments/internal/report:report_command",
        "//experiments/internal/report:sections",
        "//experiments/internal/run",
        "//experiments/internal/run:measure_command",
        "//experiments/topics",
        "//families",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# Reading files of records.
project_library(
    name = "records",
    srcs = ["records.cc"],
    hdrs = ["records.h"],
    deps = [
        ":record_proto",
        "//base:support",
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)

# Two of those headers by themselves, for the libraries that implement them.
project_library(
    name = "topic",
    hdrs = ["topic.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        ":record_proto",
        ":section",
        "//base",
        "//bdd",
        "//cflobdd",
        "//convert:check_result",
        "//families",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_library(
    name = "section",
    hdrs = ["section.h"],
    visibility = ["//:__subpackages__"],
    deps = [
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

project_binary(
    name = "aggregate",
    srcs = ["aggregate.cc"],
    deps = [
        "//experiments/internal/cli",
        "//experiments/internal/report:report_command",
        "//experiments/topics:reports",
        "//third_party:absl",
        "//third_party:quick_start",
    ],
)

project_binary(
    name = "draw",
    srcs = ["draw.cc"],
    deps = [
        "//base:support",
        "//convert:relation",
        "//draw",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/run",
        "//experiments/internal/run:flags",
        "//experiments/topics",
        "//third_party:absl",
        "//third_party:quick_start",
    ],
)

project_binary(
    name = "measure",
    srcs = ["measure.cc"],
    deps = [
        "//experiments/internal/run:measure_command",
        "//experiments/topics",
        "//third_party:quick_start",
    ],
)

project_binary(
    name = "reproduce",
    srcs = ["reproduce.cc"],
    deps = [
        "//base:support",
        "//experiments/internal/cli",
        "//experiments/internal/measure",
        "//experiments/internal/report",
        "//experiments/internal/run",
        "//experiments/internal/run:flags",
        "//experiments/topics",
        "//third_party:absl",
        "//third_party:quick_start",
    ],
)

[
    project_binary(
        name = name,
        deps = [
            "//experiments/topics/%s:%s" % (topic, name),
            "//third_party:quick_start",
        ],
    )
    for topic, names in TOPICS.items()
    for name in names
]
