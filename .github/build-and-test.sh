#!/bin/sh
# Builds this platform's release binary and runs the Node tests on it. Needs Node and RUST_VERSION.
set -eu

if command -v apk >/dev/null; then apk add --no-cache build-base curl git; fi
if ! command -v rustup >/dev/null; then
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain none
  export PATH="$HOME/.cargo/bin:$PATH"
fi
rustup toolchain install "$RUST_VERSION" --profile minimal --component llvm-tools
export RUSTUP_TOOLCHAIN="$RUST_VERSION"

npm ci
# The committed PGO profile is the one that the benchmark measures. Each other platform trains its own.
platform=$(node -p 'require("./lib/platform.js").currentPlatform()')
[ -f "pgo/$platform.profdata" ] || npm run train
npm run build -- --strict
npm test -- --no-build
