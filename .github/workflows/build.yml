name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # A Linux bundle runs only where glibc is as new as its builder's, so that one is old.
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
      - name: Install the libraries that Qt needs
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          xargs sudo apt-get install -y --no-install-recommends <packaging/linux/build-packages.txt
      - name: Check style and types
        if: runner.os == 'Linux'
        run: python packaging/run.py lint
      - name: Test
        run: python packaging/run.py test
      - name: Build the app and try it
        run: python packaging/run.py bundle
      - uses: actions/upload-artifact@v4
        with:
          name: sandhi-search-${{ runner.os }}
          path: |
            dist/*.deb
            dist/*.tar.xz
            dist/*.zip
          if-no-files-found: error
