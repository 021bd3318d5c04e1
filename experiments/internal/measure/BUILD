load("//tools:rules.bzl", "project_library", "registry")

# Every file in kinds/ is a kind of diagram. docs/extending.md shows how to write one.
KINDS = glob(["kinds/*.cc"])

registry(
    name = "kinds",
    srcs = KINDS,
    out = "kinds.inc",
    suffix = "Kind",
)

# From one family member, expression or file to its records. policy.h is the way in.
project_library(
    name = "measure",
    srcs = glob(["*.cc"]) + KINDS + ["kinds.inc"],
    hdrs = glob(["*.h"]),
    visibility = ["//:__subpackages__"],
    deps = [
        "//base",
        "//base:allocator",
        "//base:support",
        "//bdd",
        "//cflobdd",
        "//circuit",
        "//circuit:depth_first",
        "//convert",
        "//convert:bounds",
        "//convert:checks",
        "//experiments:record_proto",
        "//experiments:sweep_proto",
        "//experiments/internal/records",
        "//families",
        "//formats",
        "//quantum",
        "//reorder",
        "//reorder:rank_bound",
        "//sdd",
        "//third_party:absl",
        "//weighted",
    ],
)
