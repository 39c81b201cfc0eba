#!/usr/bin/env bash
# Installs what is missing. Sourced by ./run, from the project's root.

BUILD_PACKAGES=(ca-certificates cmake ninja-build g++ emscripten nodejs libeigen3-dev nlohmann-json3-dev doctest-dev
  xz-utils)
TEST_PACKAGES=(git clang clang-format clang-tidy libclang-rt-dev shellcheck chromium-headless-shell firefox-esr xvfb xauth
  libgl1-mesa-dri libegl1 libgl1 libpci3 python3-scipy python3-pandas python3-shapely python3-ezdxf octave ccache)
IMGUI_ARCHIVE=imgui_1.90.1+ds.orig.tar.xz
IMGUI_SHA256=ecce377df0f90b292f15dcbd83d438bddc162b2388c881132bde18c787572a1c

is_debian() { grep -qs '^ID=debian' /etc/os-release; }

# Only root, or someone who says so, has anything installed. A question is asked only at a terminal, and never by npm.
may_install() {
  if ((EUID == 0)) || [[ ${LIGHTNING_INSTALL:-} == 1 ]]; then return 0; fi
  [[ -t 0 && -t 2 && ${npm_lifecycle_event:-} != prepare ]] || return 1
  local answer
  read -r -p "Run \"sudo $*\"? [y/N] " answer
  [[ $answer == [yY]* ]]
}

# Ends the run with the command to give, unless it may be given here.
require_consent() {
  may_install "$@" && return
  printf 'Something is missing. Nothing was installed. Run this, or set LIGHTNING_INSTALL=1 to have it run for you:\n  sudo %s\n' "$*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  require_consent apt-get install --no-install-recommends "${missing[@]}"
  echo "Installing ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

require_commands() {
  local command missing=()
  for command in "$@"; do command -v "$command" >/dev/null || missing+=("$command"); done
  ((${#missing[@]})) || return 0
  cat >&2 <<EOF
These commands are missing: ${missing[*]}
./run installs its tools on Debian only. Elsewhere, install:
  to build: CMake 3.20+, Ninja, git, xz, Emscripten 3.1.6+, Node.js 20.19+ with npm, and the headers of Eigen 3.4,
            nlohmann/json 3.11 and doctest 2.4
  to test:  also g++ 12, Clang 14 with clang-format, clang-tidy and its sanitizer runtime, ShellCheck, Chromium,
            Firefox, xvfb-run, Python 3 with SciPy, pandas, Shapely and ezdxf, and Octave
EOF
  exit 1
}

# Debian's libimgui-dev has no sources, and bookworm's version loses quick clicks. So this takes the source package of
# trixie, through a private list that leaves the system's untouched.
fetch_imgui() {
  [[ -f build/imgui/imgui.cpp ]] && return
  local work=$PWD/build/apt mirror
  # shellcheck disable=SC2016 # apt expands these fields itself
  local query=(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Component: main')
  [[ -n $("${query[@]}") ]] || { require_consent apt-get update && as_root apt-get update -qq; }
  mirror=$("${query[@]}" | sed -n 1p)
  mkdir -p "$work/lists/partial" "$work/parts" "$work/imgui"
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$work/sources.list"
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
  echo "Fetching Dear ImGui"
  (cd "$work" && "${apt[@]}" update && "${apt[@]}" source --download-only imgui >/dev/null &&
    echo "$IMGUI_SHA256  $IMGUI_ARCHIVE" | sha256sum --check --quiet &&
    tar -xf "$IMGUI_ARCHIVE" -C imgui --strip-components 1)
  rm -rf build/imgui
  mv "$work/imgui" build/imgui
  rm -rf "$work"
}

# Debian 12 has Node.js 18. The npm registry has the binaries of a newer one.
ensure_node() {
  export PATH=$PWD/build/node/node_modules/node/bin:$PATH
  node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)' && return
  echo "Installing Node.js 20 under build/"
  npm install --silent --no-save --prefix build/node "node@npm:node-linux-$(node -p process.arch)@20"
  hash -r
}

install_node_modules() {
  cmp -s package-lock.json node_modules/.installed-lock && return
  # When npm builds the package, as for an install from git, it has just installed them.
  [[ ${npm_lifecycle_event:-} == prepare && -d node_modules/esbuild ]] && return
  npm ci --silent --ignore-scripts --include=dev --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock
}

set_up_build() {
  if is_debian; then
    install_packages "${BUILD_PACKAGES[@]}"
    command -v npm >/dev/null || install_packages npm
    [[ -n ${IMGUI_DIR:-} ]] || { fetch_imgui && export IMGUI_DIR=$PWD/build/imgui; }
    # Emscripten's optimiser looks for acorn among Debian's Node modules.
    export NODE_PATH=/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}
  fi
  require_commands cmake ninja emcmake node npm xz
  ensure_node
  install_node_modules
}

set_up_tests() {
  if is_debian; then
    # From version 22 on, clang-tidy skips the system's headers, and takes a third of the time.
    if apt-cache show clang-tidy-22 &>/dev/null; then TEST_PACKAGES+=(clang-tidy-22); fi
    install_packages "${TEST_PACKAGES[@]}"
  fi
  require_commands git g++ clang++ clang-format clang-tidy shellcheck xvfb-run python3 octave-cli
}
