#!/usr/bin/env bash
# Plays GAME from the title into battle and pause, with real key events and no audio device.
# Run it under xvfb-run. It waits on what the game prints, so a slow machine only makes it slower.
set -euo pipefail

work=$(mktemp -d)
mkfifo "$work/output"
printf 'hero.health = 100000\n' >"$work/tuning.toml"
# D-Bus and the X libraries lose a little memory when SDL unloads them.
export ASAN_OPTIONS=detect_leaks=0
SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=none "$1" --seed 1 --size 320x180 --quality 0 --tuning "$work/tuning.toml" \
  >"$work/output" 2>&1 &
game=$!
trap 'kill "$game" 2>/dev/null || true; rm -rf "$work"' EXIT
exec 3<"$work/output"

await() {
  local line
  while read -r -t 200 -u 3 line; do
    echo "$line"
    [[ $line == "$1"* ]] && return
  done
  echo "The game never printed \"$1\"." >&2
  return 1
}

await 'warning: playing without sound'
await 'stage: title'
# No window manager is there to hand out the focus.
window=$(xdotool search --sync --onlyvisible --name '^Arena$')
xdotool windowfocus --sync "$window"
xdotool key Return
await 'stage: leap'
await 'stage: landing'
await 'stage: entrance'
xdotool key Return
await 'stage: battle'
xdotool key q
await 'weapon: greatsword'
xdotool key Escape
await 'pause: on'
xdotool key Escape
await 'pause: off'

# SDL turns the signal into a request to quit.
kill "$game"
cat <&3
wait "$game"
