# Publishing a GitHub release builds and tests a binary on each platform, then publishes to npm.
# Run by hand, it builds and tests only.
name: Release

on:
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

env:
  RUST_VERSION: 1.95.0

defaults:
  run:
    shell: bash

jobs:
  check-release:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: The tag names the version, and the release has notes
        if: github.event_name == 'release'
        env:
          TAG: ${{ github.event.release.tag_name }}
          NOTES: ${{ github.event.release.body }}
        run: |
          version=$(node -p 'require("./package.json").version')
          [[ $TAG == "v$version" ]] || { echo "The tag is $TAG, but package.json has $version."; exit 1; }
          [[ -n $NOTES ]] || { echo "The release has no notes."; exit 1; }

  build:
    needs: check-release
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        # Each binary is built where it can run. Linux uses containers, to fix the C library it needs.
        include:
          - { platform: linux-x64-gnu, runner: ubuntu-24.04, image: "node:20-bullseye" }
          - { platform: linux-arm64-gnu, runner: ubuntu-24.04-arm, image: "node:20-bullseye" }
          - { platform: linux-x64-musl, runner: ubuntu-24.04, image: "node:20-alpine" }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm, image: "node:20-alpine" }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64-msvc, runner: windows-2025 }
          - { platform: win32-arm64-msvc, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v4
      - if: ${{ !matrix.image }}
        uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Build and test
        if: ${{ !matrix.image }}
        run: sh .github/build-and-test.sh
      - name: Build and test in a container
        if: ${{ matrix.image }}
        run: docker run --rm -e RUST_VERSION -v "$PWD:/build" -w /build ${{ matrix.image }} sh .github/build-and-test.sh
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: tersest.${{ matrix.platform }}.node
          if-no-files-found: error

  end-to-end:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: linux-x64-gnu
          path: binaries
      - run: npm run test:e2e -- --binary binaries/tersest.linux-x64-gnu.node --install npm,yarn,pnpm

  publish:
    if: github.event_name == 'release'
    needs: end-to-end
    runs-on: ubuntu-24.04
    environment: npm
    permissions:
      contents: read
      id-token: write # npm's trusted publishing, which needs no stored token
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          path: binaries
          merge-multiple: true
      - run: node scripts/stage-release.js binaries "git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - name: Publish the platform packages, then the package that depends on them
        run: |
          for package in ./npm/* .; do
            spec=$(node -p "const { name, version } = require('$package/package.json'); name + '@' + version")
            # Skipping what is there lets a run that stopped halfway be repeated.
            [[ -n $(npm view "$spec" version 2>/dev/null) ]] || npm publish "$package" --ignore-scripts --provenance --access public
          done
