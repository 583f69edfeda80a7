name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.head_ref || github.sha }}
  cancel-in-progress: true

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - name: Install Rust
        run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      - uses: Swatinem/rust-cache@v2.9.1
      - run: ci/install-tools linters
      - run: ci/lint
      - run: cargo test --locked
      - run: ci/python

  compatibility:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          # The last release is far back in the history.
          fetch-depth: 0
      - name: Install Rust
        run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2.9.1
      - run: cargo install --locked cargo-semver-checks@0.51.0
      - run: ci/check-semver

  performance:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          # A pull request is checked out merged, so its first parent is the branch that it would join.
          fetch-depth: 2
      - name: Install Rust
        run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2.9.1
      - id: build
        run: cargo build --release --locked --package fulkerson-cli

      - name: Work gate
        run: target/release/fulkerson gate --strict --summary "$GITHUB_STEP_SUMMARY"

      - name: Time gate
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: ci/against-ref HEAD^ --summary "$GITHUB_STEP_SUMMARY"

      - name: Report
        id: report
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: |
          target/release/fulkerson sweep --out results
          target/release/fulkerson report results --format markdown >> "$GITHUB_STEP_SUMMARY"
          target/release/fulkerson report results --format bmf -o results/bencher.json
          target/release/fulkerson report results --format github-action-benchmark -o results/benchmark.json

      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() && steps.report.outcome == 'success' }}
        with:
          name: results-${{ github.sha }}
          path: results
