#!/usr/bin/env bash
# Installs the example API, the frameworks and the ORMs, and runs the tests that need them.
set -euo pipefail
cd "$(dirname "$0")"
example=../../examples/api

npm --prefix ../.. run --silent build
npm --prefix $example ci --ignore-scripts --no-audit --no-fund

# Always from source, so that only the registry is needed, and unoptimised, which is several times quicker.
CFLAGS='-O0 -w' CXXFLAGS='-O0 -w' JOBS=max \
  npm --prefix $example/node_modules/better-sqlite3 run build-release -- --loglevel=error >/dev/null &
addon=$!
trap wait EXIT
npm ci --ignore-scripts --no-audit --no-fund
npm --prefix $example run --silent typecheck
npm --prefix $example run --silent check
npm --prefix $example run --silent openapi -- --check
npm --prefix $example run --silent build
wait $addon

../../node_modules/.bin/jest "$@"
