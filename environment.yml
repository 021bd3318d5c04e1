# The tools and libraries that ./bazelw installs for a user who is not root.
name: cflobdd
channels: [conda-forge]
dependencies:
  - bazel=7
  - gxx
  - binutils # Otherwise Bazel takes the system's archiver and linker.
  - pkg-config
  - libabseil
  - libprotobuf
  - gmp
  - zlib
  - bzip2
  - liblzma-devel
  # For the tests and benchmarks.
  - gtest
  - gmock
  - benchmark
  - protobuf
  # For plots and pictures.
  - gnuplot
  - graphviz
