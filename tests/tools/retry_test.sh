#!/usr/bin/env bash
# tools/retry stops at the first success, and passes on a failure that lasts.
set -euo pipefail
retry=$(dirname "$0")/../../tools/retry
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

ln -s "$(type -P true)" "$work/sleep"
cat >"$work/download" <<'SCRIPT'
#!/bin/sh
echo >>"$0.tries"
[ "$(wc -l <"$0.tries")" -gt "$1" ] || exit 7
SCRIPT
chmod +x "$work/download"

expect() {
  local failures=$1 wanted=$2 status=0 outcome
  : >"$work/download.tries"
  PATH=$work:$PATH "$retry" download "$failures" || status=$?
  outcome="status $status after $(($(wc -l <"$work/download.tries"))) tries"
  [[ $outcome == "$wanted" ]] || { echo "With $failures failures: $outcome, not $wanted" >&2; exit 1; }
}

expect 0 "status 0 after 1 tries"
expect 3 "status 0 after 4 tries"
expect 9 "status 7 after 4 tries"
