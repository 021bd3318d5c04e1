exports_files([
    "cflobdd-experiment.pc",
    "cflobddConfig.cmake",
    "cflobddConfigVersion.cmake",
    "pack",
])

genrule(
    name = "pkg_config",
    srcs = [
        "cflobdd.pc.in",
        "@cflobdd_system//:requires.txt",
    ],
    outs = ["cflobdd.pc"],
    cmd = "cat $(location @cflobdd_system//:requires.txt) $(location cflobdd.pc.in) >$@",
    visibility = ["//:__pkg__"],
)
