name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # The thread sanitizer needs `setarch -R`, which Docker forbids by default.
      options: --init --security-opt seccomp=unconfined
    timeout-minutes: 90
    steps:
      # Without git, the checkout would have no commit for the records to name.
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
