# A program written against a release must build with every later one.

load("//tools:rules.bzl", "project_library", "project_test")

BASE = ["base/%s.h" % name for name in [
    "budget",
    "decomposition",
    "diagram",
    "order",
    "value",
    "variable",
]]

# Each released library, and the released headers that depending on it gave.
RELEASED = {
    "//base": BASE,
    "//bdd": [
        "bdd/bdd.h",
        "bdd/quasi_reduced.h",
    ],
    "//cflobdd": [
        "cflobdd/cflobdd.h",
        "cflobdd/graph.h",
        "cflobdd/grouping.h",
    ],
    "//cflobdd:mock": ["cflobdd/mock.h"],
    "//convert": ["convert/convert.h"],
    "//convert:bounds": ["convert/bounds.h"],
    "//convert:checks": [
        "convert/checks.h",
        "convert/lemmas.h",
    ],
    "//convert:relation": [
        "convert/patch.h",
        "convert/relation.h",
    ],
    "//convert:reorder": ["convert/reorder.h"],
    "//experiments:record_proto": ["experiments/record.pb.h"],
    "//experiments:sweep_proto": ["experiments/sweep.pb.h"],
    "//families": [
        "families/family.h",
        "families/tight.h",
    ],
    "//formats": [
        "formats/netlist.h",
        "formats/read.h",
        "formats/saved.h",
    ],
    "//formats:build": [
        "formats/build.h",
        "formats/netlist.h",
    ],
    "//formats:depth_first": [
        "formats/depth_first.h",
        "formats/netlist.h",
    ],
    "//formats:netlist": ["formats/netlist.h"],
    "//formats:picture": ["formats/picture.h"],
}

ALL_HEADERS = [header for headers in RELEASED.values() for header in headers]

# One file for each library, which looks for its headers with that library as its only dependency.
[
    [
        genrule(
            name = name + "_source",
            outs = [name + ".cc"],
            cmd = "printf '#if !__has_include(\"%s\")\\n#error\\n#endif\\n' {} >$@".format(" ".join(headers)),
        ),
        project_library(
            name = name,
            srcs = [name + ".cc"],
            deps = [target],
        ),
    ]
    for target, headers in RELEASED.items() + [("//:cflobdd", ALL_HEADERS)]
    for name in ["uses" + target[1:].replace("/", "_").replace(":", "_")]
]

genrule(
    name = "released_headers",
    outs = ["released_headers.h"],
    cmd = "printf '#include \"%s\"\\n' {} >$@".format(" ".join(ALL_HEADERS)),
)

project_test(
    name = "released_test",
    srcs = [
        "released_headers.h",
        "released_test.cc",
    ],
    # The released targets that are not libraries.
    data = [
        "//:cflobdd.tar.gz",
        "//examples:circuits",
        "//experiments:aggregate",
        "//experiments:draw",
        "//experiments:measure",
        "//experiments:random_functions",
        "//experiments:record.proto",
        "//experiments:reproduce",
        "//experiments:submit_slurm",
        "//experiments:sweep.proto",
        "//experiments:tight_instances",
        "//formats:saved.proto",
    ],
    deps = RELEASED.keys(),
)
