# Publishing a GitHub release builds and tests a binary on each platform, then publishes to npm.
# Run by hand, it builds and tests only.
name: Release

on:
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check-release:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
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
        # Each binary is built where it can run. musl needs a container.
        include:
          - { platform: linux-x64-gnu, runner: ubuntu-24.04 }
          - { platform: linux-arm64-gnu, runner: ubuntu-24.04-arm }
          - { platform: linux-x64-musl, runner: ubuntu-24.04, image: "node:20-alpine" }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm, image: "node:20-alpine" }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64-msvc, runner: windows-2025 }
          - { platform: win32-arm64-msvc, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v6
      - if: ${{ !matrix.image }}
        uses: ./.github/actions/setup
      - name: Build and test
        if: ${{ !matrix.image }}
        run: sh .github/build-and-test.sh
      - name: Build and test in a container
        if: ${{ matrix.image }}
        run: docker run --rm -v "$PWD:/build" -w /build ${{ matrix.image }} sh .github/build-and-test.sh
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.platform }}
          path: tersest.${{ matrix.platform }}.node
          if-no-files-found: error

  wasm:
    needs: check-release
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
      - run: npm run build:wasm
      - uses: actions/upload-artifact@v7
        with:
          name: wasm
          path: wasm
          if-no-files-found: error

  end-to-end:
    needs: [build, wasm]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/setup
      - uses: actions/download-artifact@v8
        with:
          name: linux-x64-gnu
      - uses: actions/download-artifact@v8
        with:
          name: wasm
          path: wasm
      - run: npm run test:e2e -- --binary tersest.linux-x64-gnu.node --install npm,yarn,pnpm
      - run: npm run test:hosts -- --no-build

  publish:
    if: github.event_name == 'release'
    needs: end-to-end
    runs-on: ubuntu-24.04
    environment: npm
    permissions:
      contents: read
      id-token: write # npm's trusted publishing, which needs no token and adds provenance
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24 # Trusted publishing needs its npm, 11.5.1 or later.
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          pattern: "*-*"
          path: binaries
          merge-multiple: true
      - uses: actions/download-artifact@v8
        with:
          name: wasm
          path: wasm
      - run: node scripts/stage-release.js binaries "git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      # npm knows this workflow by the name of its file and by its environment: see scripts/trust-workflow.js.
      - run: node scripts/publish.js
