# The tools and libraries that ./bazelw installs for a user who is not root. The versions are those
# that CI tests. To move on, change them here and run .ci/run.
name: cflobdd
channels: [conda-forge]
dependencies:
  - bazel=7.7.1
  - gxx=16.2.0
  - binutils=2.46.1 # Otherwise Bazel takes the system's archiver and linker.
  - pkg-config=0.29.2
  - libabseil=20260107.1
  - libprotobuf=6.33.5
  - gmp=6.3.0
  - zlib=1.3.2
  - bzip2=1.0.8
  - liblzma-devel=5.8.3
  # For the tests and benchmarks.
  - gtest=1.17.0
  - gmock=1.17.0
  - benchmark=1.9.5
  - protobuf=6.33.5
  # For plots and pictures.
  - gnuplot=6.0.5
  - graphviz=14.1.2
