load("//tools:rules.bzl", "project_library")

package(default_visibility = ["//:__subpackages__"])

# A report's time goes into protobuf and gnuplot, so this code is compiled for a quick build.
COPTS = ["-O1"]

# From records to rows, and their statistics.
project_library(
    name = "data",
    srcs = glob(["data/*.cc"]),
    hdrs = glob(["data/*.h"]),
    copts = COPTS,
    deps = [
        "//base",
        "//base:limits",
        "//base:support",
        "//experiments:record_proto",
        "//experiments:section",
        "//experiments/internal/records",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# A document, and how it is written as HTML, Markdown, LaTeX, CSV and plots.
project_library(
    name = "render",
    srcs = glob(["render/*.cc"]),
    hdrs = glob(["render/*.h"]),
    copts = COPTS,
    deps = [
        ":data",
        "//base:limits",
        "//base:support",
        "//experiments:section",
        "//third_party:absl",
        "//third_party:gmp",
    ],
)

# From rows to the text, tables and figures of a document.
project_library(
    name = "sections",
    srcs = glob(["sections/*.cc"]),
    hdrs = glob(["sections/*.h"]),
    copts = COPTS,
    deps = [
        ":data",
        ":render",
        "//base",
        "//base:support",
        "//experiments/internal/records",
        "//third_party:absl",
    ],
)

# Turns records into tables, plots and reports. report.h is the way in.
project_library(
    name = "report",
    srcs = ["report.cc"],
    hdrs = ["report.h"],
    copts = COPTS,
    deps = [
        ":render",
        ":sections",
        "//base:limits",
        "//base:support",
        "//experiments:section",
        "//third_party:absl",
    ],
)

project_library(
    name = "report_command",
    srcs = ["report_command.cc"],
    hdrs = ["report_command.h"],
    copts = COPTS,
    deps = [
        ":report",
        ":sections",
        "//base:support",
        "//third_party:absl",
    ],
)
