#!/bin/sh
# Runs the release that this file is part of, with the Deno and the npm packages beside it.
set -eu

# Links are resolved now, so that a running service keeps its own release through an upgrade.
release=$(readlink -f "$0")
release=${release%/*}

# Deno will not start without the name of a cache folder, though it does without writing there.
if [ -z "${DENO_DIR:-}${XDG_CACHE_HOME:-}${HOME:-}" ]; then export DENO_DIR=/dev/null; fi
export DENO_NO_UPDATE_CHECK=1

# -q keeps Deno from calling permission sets experimental at every start.
# A small young generation and a heap that grows slowly each lower the peak by some 40 MB, and cost no speed.
# By default, V8 optimises a function after 3000 calls, which a camera's frames take minutes to make.
exec "$release/deno" run --config "$release/app/deno.json" --cached-only --no-prompt \
  --v8-flags=--max-semi-space-size=2,--heap-growing-percent=30,--invocation-count-for-turbofan=300 \
  -q -P=service "$release/app/main.ts" "$@"
