# Every job only calls scripts that also run on a developer's machine: see CONTRIBUTING.md.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  debian:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    # Debian 12 has the releases of clang-format and clang-tidy that the code is held to. The
    # Slurm stage needs the privilege to make namespaces.
    container:
      image: debian:12
      options: --privileged
    steps:
      - name: Install what the checkout and micromamba need
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: Trust the checkout, which belongs to another user than the container's
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
      - name: The whole tests on the other platforms
        if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
        env:
          UNBESSEL_NATIVE: build/test/bin/unbessel
        run: |
          tools/platforms/conda.sh
          tools/platforms/aarch64.sh

  first-command:
    strategy:
      fail-fast: false
      matrix:
        include:
          - runner: ubuntu-24.04-arm
          - runner: ubuntu-24.04
            image: fedora:latest
          - runner: macos-15
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.image }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - name: The first command of the README
        shell: bash
        run: |
          value=$(tools/run.sh eval j 0 40.05 --digits 50)
          test "$value" = 1.0623310686670086880879369462963781634264922372812e-03
