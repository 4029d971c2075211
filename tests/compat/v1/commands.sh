#!/usr/bin/env bash
# A script against the first release's command, with every option. It must never change.
# Its argument is the folder of the programs.
set -euo pipefail
PATH=$1:$PATH
here=$(realpath "$(dirname "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Runs a command, and looks for each of the words after "--" in what it prints.
prints() {
  local line=() word text
  while [[ $1 != -- ]]; do line+=("$1") && shift; done
  text=$("${line[@]}" 2>&1)
  for word in "${@:2}"; do
    grep -qF -- "$word" <<<"$text" || { echo "${line[*]} does not print $word: $text" >&2 && return 1; }
  done
}

halation render "$here/scene.toml" --size 32x18 --output scene.png
prints halation render "$here/puppet.gltf" --confine --look none --set exposure.ev=1 --device gl --size 32x18 --clip rise \
  --time 0.5 --camera eye --env "$here/white.png" --background '#203040' --turntable --turn-seconds 2 --fps 10 --frames 1-2 \
  --skip-existing --stats -o 'turn.####.exr' -- gbuffer
halation render "$here/puppet.gltf" --look none --size 32x18 --frames 1-2 --show depth -q -o 'depth.%04d.exr'
for device in auto cpu gles vulkan; do
  halation post 'turn.%04d.exr' --device "$device" --look classic --set dof.enabled=true --depth 'depth.####.exr' \
    --motion 'turn.####.exr' --frames 2 --fps 10 --quiet -o "$device.####.png"
done
prints halation post turn.0001.exr --layer R --show input --skip-existing --stats -o red.jpg -- encode
halation post turn.0001.exr -o - >frame.ppm
halation lut --look classic --set exposure.ev=1 --size 4 -o look.cube
halation lut --size 4 --hald --output hald.png
halation shaders --look classic --set exposure.ev=1 --lang glsl --size 32x18 --inputs depth,motion,normals,bloom_mask --target rgba16f \
  --alpha straight --origin bottom --depth-convention linear --clip-planes 1,10 --fps 60 -o shaders
ls {auto,cpu,gles,vulkan}.0002.png scene.png red.jpg look.cube hald.png shaders/chain.json >/dev/null
prints head -n 2 frame.ppm -- P6 '32 18'

prints halation --version -- 'halation '
prints halation settings --look "$here/look.toml" --set exposure.ev=2 -- 'version = 1' 'ev = 2'
prints halation settings --json -- '"'{bloom.intensity,value,default,type,choices,min,max,unit,help}'":'
prints halation info --json -- '"'{devices,name}'":'
prints halation info turn.0001.exr --json -- '"'{kind,format,width,height,layers}'":'
prints halation info "$here/puppet.gltf" --json -- '"'{kind,triangles,vertices,bounds,materials,bones,cameras,clips}'":'
prints halation view --help -- --{look,set,size,clip,time,camera,env,background,layer,depth,motion,show}

status=0
halation post absent.exr -o out.png 2>/dev/null || status=$?
((status == 1))
halation post --absent 2>/dev/null || status=$?
((status == 2))
