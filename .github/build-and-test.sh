#!/bin/sh
# Builds this platform's release binary and runs the Node tests on it. Needs Node, and outside Alpine also Rust.
set -eu

if command -v apk >/dev/null; then
  apk add --no-cache build-base curl git
  rust=$(node -p 'require("./pgo/linux-x64-gnu.json").compiler.split(" ")[1]')
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain "$rust" --profile minimal --component llvm-tools
  export PATH="$HOME/.cargo/bin:$PATH"
fi

npm ci
platform=$(node -p 'require("./lib/platform.js").currentPlatform()')
if [ "$platform" = win32-arm64-msvc ]; then
  # A binary that counts its branches crashes there (rust-lang/rust#156675).
  echo "Building without a PGO profile."
elif [ ! -f "pgo/$platform.profdata" ]; then
  # The committed profile is the one that the benchmark measures. Each other platform trains its own.
  npm run train
fi
npm run build -- --strict
npm test -- --no-build
