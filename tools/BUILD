# Build rules and scripts for working on the project.

# What ./bazelw needs beside itself.
filegroup(
    name = "setup",
    srcs = glob(["setup/*"]) + [
        "install_packages",
        "offline_modules",
    ],
    visibility = ["//tests/install:__pkg__"],
)
