# The checks that are too slow for every change.
name: Nightly

on:
  schedule:
    - cron: "23 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  end-to-end:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
        with:
          cache: release
      - run: bash .ci/run e2e
      - run: npm run test:frameworks

  platforms:
    runs-on: ubuntu-24.04
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
        with:
          cache: platforms
      - run: npm run test:platforms
