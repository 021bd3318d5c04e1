# The examples in the docs are cut out of their pages, compiled and run. The longer ones
# are in examples/programs/.

load("//tools:rules.bzl", "project_binary", "project_test")

PROGRAMS = {
    "budget": "//docs:library.md",
    "example": "//:README.md",
    "first": "//docs:tutorial.md",
    "matrices": "//docs:quantum.md",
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

project_test(
    name = "docs_test",
    srcs = [
        "automaton.inc",
        "docs_test.cc",
        "layers.inc",
    ],
    data = list(PROGRAMS) + [
        "extract",
        "//:README.md",
        "//docs",
        "//examples/programs",
        "//examples/programs:sources",
        "//experiments:record.proto",
    ],
    deps = [
        "//families",
        "//tests/experiments:shell",
        "//tests/oracle:programs",
        "//third_party:absl",
    ],
)
