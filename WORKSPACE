workspace(name = "cflobdd")

load("//third_party:dependencies.bzl", "cflobdd_dependencies")

cflobdd_dependencies()
