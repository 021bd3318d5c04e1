# The examples in the docs are cut out of their pages, compiled and run.

load("//experiments:defs.bzl", "cflobdd_experiment")
load("//tools:rules.bzl", "project_binary", "project_test")

PROGRAMS = {
    "budget": "//docs:library.md",
    "example": "//:README.md",
    "first": "//docs:tutorial.md",
    "generic": "//docs:library.md",
    "matrices": "//docs:quantum.md",
    "multiplier": "//docs:library.md",
    "preimage": "//docs:paper.md",
    "queens": "//docs:tutorial.md",
    "reach": "//docs:library.md",
    "save": "//docs:formats.md",
    "sift": "//docs:library.md",
    "tree": "//docs:trees.md",
    "weighted": "//docs:weighted.md",
}

[
    genrule(
        name = file + "_source",
        srcs = [page],
        outs = [file],
        cmd = "$(location extract) $< {} >$@".format(file),
        tools = ["extract"],
    )
    for file, page in [(
                          name + ".cc",
                          page,
                      ) for name, page in PROGRAMS.items()] +
                      [(file, "//docs:extending.md") for file in [
                          "my_study.cc",
                          "automaton.inc",
                          "layers.inc",
                      ]]
]

[
    project_binary(
        name = name,
        srcs = [name + ".cc"],
        copts = [
            "-O0",
            "-U_FORTIFY_SOURCE",
        ],
        deps = ["//:cflobdd"],
    )
    for name in PROGRAMS
]

cflobdd_experiment(
    name = "my_study",
    srcs = ["my_study.cc"],
    copts = [
        "-O0",
        "-U_FORTIFY_SOURCE",
    ],
)

project_test(
    name = "docs_test",
    srcs = [
        "automaton.inc",
        "docs_test.cc",
        "layers.inc",
    ],
    data = list(PROGRAMS) + [
        "extract",
        ":my_study",
        "//:README.md",
        "//docs",
        "//experiments:record.proto",
    ],
    deps = [
        "//families",
        "//tests/experiments:shell",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
