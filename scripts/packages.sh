# shellcheck shell=bash
# The Debian packages that each job needs, and `need PACKAGE...` to install the missing ones.

# shellcheck disable=SC2034  # Used by the scripts that source this one.
{
  build_packages=(g++ make cmake pkg-config libigraph-dev libboost-graph-dev libcli11-dev
    zlib1g-dev libicu-dev libexpat1-dev libarchive-dev nlohmann-json3-dev)
  test_packages=(catch2 libmetis-dev bzip2 xz-utils zip zstd r-cran-bit64
    r-base-dev r-cran-igraph r-cran-rcpp r-cran-utf8 r-cran-testthat r-cran-matrix
    r-cran-network r-cran-tidygraph r-cran-ggplot2 r-cran-ggraph r-cran-repr
    python3-dev python3-venv)
  ci_packages=(libc++-dev libc++abi-dev
    git file unzip dpkg-dev clang clang-format clang-tidy libclang-rt-dev shellcheck
    pandoc qpdf r-cran-knitr r-cran-lintr r-cran-rmarkdown r-cran-roxygen2)
  browser_packages=(chromium fonts-dejavu-core)
  platform_packages=(qemu-user g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix wine wine64
    ccache r-cran-pkgbuild r-cran-remotes)
  # For a check that builds everything once, which is quickest with one unit for each target.
  in_one_unit=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
    -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON)
  # The core's tests that suit an emulator: every method, threads, cancellation and vectors.
  slice='[threads],[quick]'
}

# macOS and its command-line tools have the rest. Its Bash 3.2 has no associative arrays.
brew_names() {
  local package
  for package in "$@"; do
    case $package in
      cmake | pkg-config | catch2 | zstd) echo "$package" ;;
      libigraph-dev | libcli11-dev | libmetis-dev) expr "$package" : 'lib\(.*\)-dev' ;;
      libboost-graph-dev) echo boost ;;
      libicu-dev) echo icu4c ;;
      libexpat1-dev) echo expat ;;
      libarchive-dev) echo libarchive ;;
      nlohmann-json3-dev) echo nlohmann-json ;;
      xz-utils) echo xz ;;
      r-base-dev) echo r ;;
      python3-dev) echo python ;;
    esac
  done | xargs
}

need() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Make sure that it has the equivalents of: $*" >&2
    echo "With Homebrew: brew install $(brew_names "$@")" >&2
    [[ $* != *r-cran-* ]] ||
      echo "And in R: install.packages(c('bit64', 'ggraph', 'igraph', 'network', 'Rcpp', 'testthat', 'tidygraph', 'utf8'))" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing the missing Debian packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Debian's npm conflicts with a Node.js from elsewhere, which brings its own.
need_npm() { command -v npm >/dev/null || need nodejs npm; }

# Prints one unit that includes all the files given, so that the headers they share are read once.
include_all() { printf '#include "%s"\n' "${@/#/$PWD/}"; }

cores() { getconf _NPROCESSORS_ONLN; }

# side_by_side FOLDER FUNCTION...: runs them at once, since each has stretches that use one core. It
# keeps their output in the folder, shows it when all have ended, and fails if any did.
side_by_side() {
  local folder=$1 job processes=() status=0
  shift
  for job in "$@"; do
    "$job" >"$folder/$job.log" 2>&1 &
    processes+=($!)
  done
  for job in "$@"; do
    wait "${processes[0]}" || { status=1 && echo "$job failed." >>"$folder/$job.log"; }
    processes=("${processes[@]:1}")
    cat "$folder/$job.log"
  done
  return "$status"
}
