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

# refuses PATTERN COMMAND...: the command must fail, and say why.
refuses() {
  local pattern=$1 output
  shift
  if output=$("$@" 2>&1) || ! grep -q "$pattern" <<<"$output"; then
    echo "Expected '$pattern' and a failure from $*, but got: $output" >&2
    return 1
  fi
}

# build PROJECT FOLDER OPTION...: builds one of the CMake projects here.
build() {
  local project=$1 folder=$2
  shift 2
  cmake -S "$root/tests/consumers/$project" -B "$folder" --log-level=WARNING --no-warn-unused-cli "$@"
  cmake --build "$folder" >/dev/null
}

# r_works_from LIBRARY
r_works_from() {
  prints "34 33  3  2  1 24" Rscript -e "library(collinf, lib.loc = '$1')" \
    -e "ci_influencers(igraph::make_graph('Zachary'))"
}

# In an ASCII locale, as in a bare container, R CMD check asks for en_US.UTF-8 and warns if that is
# not installed.
[[ $(locale charmap) == UTF-8 ]] || export LC_ALL=C.UTF-8
