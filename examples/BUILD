exports_files(["study.ipynb"])

# Small circuits, formulas and dumps in every input format.
filegroup(
    name = "circuits",
    srcs = glob([
        "*.aag",
        "*.aig",
        "*.bdd",
        "*.bench",
        "*.blif",
        "*.cnf",
        "*.dddmp",
        "*.pla",
        "*.qasm",
    ]),
    visibility = ["//visibility:public"],
)
