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
        include:
          # A Linux bundle runs only where glibc is as new as its builder's, so that is Debian 12.
          - { system: ubuntu-latest, container: "python:3.11-bookworm" }
          - { system: windows-latest }
          - { system: macos-latest }
          - { system: macos-15-intel }
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - name: Run every check
        if: runner.os == 'Linux'
        run: bash .ci/run
      - uses: actions/setup-python@v5
        if: runner.os != 'Linux'
        with:
          python-version: "3.11"
          cache: pip
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress
      - name: Test
        if: runner.os != 'Linux'
        run: python packaging/run.py test
      - name: Build the app and try it
        run: python packaging/run.py bundle
      - uses: actions/upload-artifact@v4
        with:
          name: sandhi-search-${{ runner.os }}-${{ runner.arch }}
          path: |
            dist/*.deb
            dist/*.tar.xz
            dist/*-setup.exe
            dist/*.dmg
          if-no-files-found: error

  release:
    # A system whose build failed has uploaded nothing, and does not hold back the others.
    if: ${{ !cancelled() && startsWith(github.ref, 'refs/tags/v') }}
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: downloads
          merge-multiple: true
      - name: Check that the tag names this version
        run: ls downloads/sandhi-search-"${TAG#v}"-*
      - name: Attach the downloads
        run: |
          gh release view "$TAG" || gh release create "$TAG" --verify-tag --generate-notes
          gh release upload "$TAG" downloads/* --clobber
