# The checks of every change. The slow ones are in nightly.yml.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  lint:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
        with:
          cache: lint
      - run: bash .ci/run lint

  test:
    needs: lint
    name: Node ${{ matrix.node }} on ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, macos-15, windows-2025]
        node: [20, 22, 24, 26]
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
        with:
          node: ${{ matrix.node }}
          cache: test
      - run: npm test

  sizes:
    needs: lint
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
        with:
          cache: release
      - run: bash .ci/run sizes fuzz
