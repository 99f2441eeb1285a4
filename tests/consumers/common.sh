# shellcheck shell=bash
# A scratch folder outside the source tree, and the README's code samples.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# samples LANGUAGE [PAGE]: prints those of a page, by default the README, and fails if it has none.
samples() {
  awk -v open="\`\`\`$1" '/^```/ { inside = ($0 == open); next } inside { print; found = 1 }
    END { exit !found }' "$root/${2:-README.md}"
}

# prints TEXT COMMAND...: the command must succeed and print the text.
prints() {
  local text=$1 output
  shift
  output=$("$@")
  [[ $output == *"$text"* ]] || {
    echo "Expected '$text' from $*, but got: $output" >&2
    return 1
  }
  echo "ok: $* printed '$text'"
}
