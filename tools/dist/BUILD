load("@cflobdd_system//:version.bzl", "VERSION")

exports_files([
    "cflobddConfig.cmake",
    "cflobddConfigVersion.cmake",
    "pack",
])

genrule(
    name = "pkg_config",
    srcs = [
        "cflobdd-experiment.pc.in",
        "cflobdd.pc.in",
        "@cflobdd_system//:requires.txt",
    ],
    outs = [
        "cflobdd.pc",
        "cflobdd-experiment.pc",
    ],
    cmd = """
        fill() { sed 's/@VERSION@/%s/' "$$@"; }
        fill $(location @cflobdd_system//:requires.txt) $(location cflobdd.pc.in) >$(location cflobdd.pc)
        fill $(location cflobdd-experiment.pc.in) >$(location cflobdd-experiment.pc)
    """ % VERSION,
    visibility = ["//:__pkg__"],
)
