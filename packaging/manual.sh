#!/usr/bin/env bash
# Prints the manual page of the given `halation`, made from its own help and settings.
set -euo pipefail
halation=$1

escape() { sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\&&/"; }

# Turns the help of a command into paragraphs. An entry's name and its text are parted by two spaces or more.
describe() {
  "$halation" "$@" --help | escape | awk '
    NR == 1 { print; next }
    /^Usage: / { print ".PP\n.B " substr($0, 8); next }
    /^Examples?:/ { examples = 1; print ".PP\n" $0; next }
    /^(Options|Positionals|Subcommands):$/ || /^$/ { next }
    examples { sub(/^ +/, ""); print ".IP\n.B " $0; next }
    /^   / { sub(/^ +/, ""); print "\\&" $0; next }
    /^  / {
      sub(/^ +/, ""); sub(/ REQUIRED/, " (required)")
      name = $0; sub(/  .*/, "", name)
      text = substr($0, length(name) + 1); sub(/^ +/, "", text)
      print ".TP\n.B " name
      if (text != "") print "\\&" text
      next
    }
    { print ".PP\n" $0 }'
}

cat <<END
.TH HALATION 1 "" "$("$halation" --version)"
.ad l
.nh
.SH NAME
halation \\- draw models and finish HDR pictures
.SH DESCRIPTION
END
describe
echo .SH COMMANDS
for command in $("$halation" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\+\).*/\1/p'); do
  echo ".SS $command"
  describe "$command"
done

echo .SH SETTINGS
printf '%s\n' 'The keys of look files and of \fB\-\-set\fR, with their values in the default look.'
"$halation" settings | escape | awk '
  /^\[/ { table = substr($0, 2, length($0) - 2); help = ""; next }
  /^# / { help = help "\\&" substr($0, 3) "\n"; next }
  table && / = / {
    at = index($0, "  # "); value = at ? substr($0, 1, at - 1) : $0
    printf ".TP\n\\fB%s.%s\\fR%s\n%s", table, $1, substr(value, length($1) + 1), help
    if (at) print "(" substr($0, at + 4) ")"
    help = ""
  }'
