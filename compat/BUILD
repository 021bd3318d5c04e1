# Headers at their released paths, which only forward. New code includes the header that each names.

load("//tools:rules.bzl", "project_library")

[
    project_library(
        name = name,
        hdrs = [header],
        includes = ["."],
        visibility = [
            "//:__pkg__",
            "//convert:__pkg__",
            "//formats:__pkg__",
        ],
        deps = deps,
    )
    for name, header, deps in [
        (
            "build",
            "formats/build.h",
            [
                ":netlist",
                "//circuit",
            ],
        ),
        (
            "depth_first",
            "formats/depth_first.h",
            [
                ":netlist",
                "//circuit:depth_first",
            ],
        ),
        (
            "netlist",
            "formats/netlist.h",
            ["//circuit:netlist"],
        ),
        (
            "picture",
            "formats/picture.h",
            ["//draw"],
        ),
        (
            "reorder",
            "convert/reorder.h",
            ["//reorder"],
        ),
    ]
]

project_library(
    name = "released_families",
    hdrs = ["released_families.h"],
    visibility = [
        "//experiments/internal/records:__pkg__",
        "//tests/experiments:__pkg__",
    ],
)
