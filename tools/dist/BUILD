exports_files([
    "cflobdd.pc",
    "cflobddConfig.cmake",
    "cflobddConfigVersion.cmake",
    "pack",
])
