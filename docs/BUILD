exports_files(glob(["*.md"]))

filegroup(
    name = "docs",
    srcs = glob([
        "*.md",
        "images/*",
        "reference/*",
    ]),
    visibility = ["//:__subpackages__"],
)
