# Bash completion for halation. It asks the program itself for its commands, options and settings.
# shellcheck shell=bash

# Prints "KEY=" for each setting; or, given a key, the values that it can be chosen from.
_halation_settings() {
  "$1" settings 2>/dev/null | awk -v wanted="${2-}" '
    /^\[/ { table = substr($0, 2, length($0) - 2) }
    !table || !/^[a-z]/ { next }
    wanted == "" { print table "." $1 "=" }
    wanted == table "." $1 {
      if ($3 == "true" || $3 == "false") print "true false"
      else if (sub(/.*# one of /, "")) { gsub(/,/, ""); print }
    }'
}

# Prints the names in the help of an option, where that is a list such as "auto, gl or cpu".
_halation_names() {
  "$1" "$2" --help 2>/dev/null | sed -n "s/^  $3 [^ ]*  *//p" | sed -E 's/,? or a .*//; s/,| or\b//g'
}

_halation() {
  local program=$1 command=${COMP_WORDS[1]} words='' typed current previous
  # COMP_WORDS is also split at each "=".
  read -ra typed <<<"${COMP_LINE:0:COMP_POINT}."
  current=${typed[-1]%.} previous=${typed[-2]}

  if ((${#typed[@]} == 2)); then
    words=$("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\+\).*/\1/p')" --help --version"
  elif [[ $previous == --set && $current == *=* ]]; then
    words=$(_halation_settings "$program" "${current%%=*}")
    current=${current#*=}
  elif [[ $previous == --set ]]; then
    words=$(_halation_settings "$program")
    compopt -o nospace 2>/dev/null
  elif [[ $previous == --look || $previous == --device ]]; then
    words=$(_halation_names "$program" "$command" "$previous")
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-[^ ]*\).*/\1/p' | tr , ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _halation halation
