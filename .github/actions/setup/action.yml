name: Set up
description: Installs Node and Rust, and restores what earlier runs have fetched and compiled.

inputs:
  node:
    description: The version of Node
    default: "20"
  cache:
    description: The name of a cache for npm's packages and the compiled crates. A release has none.
    default: ""

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: ${{ inputs.node }}
        cache: ${{ inputs.cache && 'npm' || '' }}
        package-manager-cache: false
    # The version is the one that the PGO profile was trained with.
    - uses: dtolnay/rust-toolchain@1.95.0
      with:
        components: clippy, llvm-tools, rustfmt
    - if: inputs.cache
      uses: Swatinem/rust-cache@v2
      with:
        shared-key: ${{ inputs.cache }}
    # For the linters, and for the oldest C library that Node runs on.
    - if: runner.os == 'Linux'
      uses: mamba-org/setup-micromamba@v3
      with:
        micromamba-binary-path: ${{ runner.temp }}/micromamba-bin/micromamba
