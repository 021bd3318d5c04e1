exports_files(glob(["*.md"]))

filegroup(
    name = "docs",
    srcs = glob([
        "*.md",
        "images/*",
    ]),
    visibility = ["//:__subpackages__"],
)
