# Builds wheels and commands for each system, and attaches them to a draft release of the tag.
# This workflow has not been run yet. Only x86-64 Linux has been built and tested, by ci/python.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86_64, os: ubuntu-24.04 }
          - { name: linux-aarch64, os: ubuntu-24.04-arm }
          - { name: macos-x86_64, os: macos-15-intel }
          - { name: macos-arm64, os: macos-15 }
          - { name: windows-x86_64, os: windows-2025 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    env:
      RUSTUP_TOOLCHAIN: "1.95"
      MACOSX_DEPLOYMENT_TARGET: "11.0"
      # One abi3 wheel serves this Python and every later one.
      CIBW_BUILD: cp311-*
      CIBW_SKIP: "*-musllinux_*"
      CIBW_ARCHS: native
      # Linux builds in a container, so that module and command run on an old glibc.
      CIBW_BEFORE_ALL_LINUX: curl --proto =https -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal --default-toolchain 1.95
      CIBW_ENVIRONMENT_LINUX: PATH=$HOME/.cargo/bin:$PATH
      CIBW_TEST_REQUIRES: networkx pandas pyarrow pytest scipy
      # pyarrow brings an allocator of its own, so it is imported before the module and after it.
      CIBW_TEST_COMMAND: >-
        python -c "import pyarrow, fulkerson" &&
        python -c "import fulkerson, pyarrow" &&
        pytest {project}/crates/python/tests &&
        python {project}/crates/python/tests/upstream.py
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install Rust
        if: runner.os != 'Linux'
        run: rustup toolchain install 1.95 --profile minimal
      - name: Build and test the wheel
        run: |
          python -m pip install "cibuildwheel>=3,<4"
          python -m cibuildwheel --output-dir dist
      - name: Pack the wheel's command by itself
        run: |
          python -m zipfile --extract dist/*.whl unpacked
          mkdir fulkerson
          cp unpacked/*.data/scripts/fulkerson* LICENSE-APACHE LICENSE-MIT fulkerson
          chmod +x fulkerson/fulkerson*
          tar -czf dist/fulkerson-${{ matrix.name }}.tar.gz fulkerson
      - name: Pack the sources
        if: matrix.name == 'linux-x86_64'
        run: |
          rustup toolchain install 1.95 --profile minimal
          python -m pip install build
          python -m build --sdist --outdir dist
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.name }}
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      # To download this run's artifacts.
      actions: read
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - run: |
          gh run download "$GITHUB_RUN_ID" --dir built
          gh release create "$GITHUB_REF_NAME" --draft --generate-notes built/*/*
