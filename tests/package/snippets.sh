#!/usr/bin/env bash
# Each line of C or C++ in docs/embedding.md must be a line of an example, so that it is known to work.
set -euo pipefail
cd "$(dirname "$0")/../.."

unindent() { sed -e 's/^ *//' -e '/^$/d'; }
snippets=$(awk '/^```/ { code = /^```c(pp)?$/; next } code' docs/embedding.md | unindent)
[[ -n $snippets ]]
if grep -vxFf <(cat examples/*/main.c* | unindent) <<<"$snippets"; then
  echo "These lines of docs/embedding.md are in no example." >&2
  exit 1
fi
