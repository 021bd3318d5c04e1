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

QASM = [
    "quantum/circuit.h",
    "quantum/families.h",
    "quantum/qasm.h",
]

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
    "//circuit": [
        "circuit/build.h",
        "circuit/netlist.h",
    ],
    "//circuit:depth_first": ["circuit/depth_first.h"],
    "//circuit:netlist": ["circuit/netlist.h"],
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
    "//draw": ["draw/picture.h"],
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
    "//formats:sdd_files": ["formats/sdd_files.h"],
    "//quantum": QASM + [
        "quantum/matrix.h",
        "quantum/simulate.h",
    ],
    "//quantum:qasm": QASM,
    "//reorder": ["reorder/reorder.h"],
    "//reorder:rank_bound": ["reorder/rank_bound.h"],
    "//sdd": [
        "sdd/checks.h",
        "sdd/sdd.h",
    ],
    "//weighted": [
        "weighted/checks.h",
        "weighted/graph.h",
        "weighted/number.h",
        "weighted/weighted.h",
    ],
    "//weighted:number": ["weighted/number.h"],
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
        "released_declarations.inc",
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
        "//experiments:simulate",
        "//experiments:submit_slurm",
        "//experiments:sweep.proto",
        "//experiments:tight_instances",
        "//formats:saved.proto",
    ],
    deps = RELEASED.keys(),
)

project_test(
    name = "programs_test",
    srcs = ["programs_test.cc"],
    data = glob(["data/*"]),
    deps = ["//tests/experiments:shell"],
)

filegroup(
    name = "second_release",
    srcs = glob(["data/*"]),
    visibility = ["//tests:__subpackages__"],
)
