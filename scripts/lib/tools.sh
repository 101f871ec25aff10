# shellcheck shell=bash
# Sourced by the scripts. Moves to the project's root, and defines functions that install what is missing.
# Tools and build output go in a cache outside the checkout, so that a fresh clone reuses them.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
cache=${LIAISON_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/liaison}
wasm=wasm32-unknown-unknown
export PATH="$cache/tools/bin:$PWD/node_modules/.bin:$PATH" CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$cache/target}
mkdir -p "$cache"

say() { echo "liaison: $*" >&2; }
has() { command -v "$1" >/dev/null; }

# Cargo goes by file times, so it could take another checkout's build for this one's.
if [[ $(cat "$cache/checkout" 2>/dev/null) != "$PWD" ]]; then
  find build.rs src tests benches -name '*.rs' -exec touch {} +
  echo "$PWD" >"$cache/checkout"
fi

debian_install() {
  local sudo=
  has apt-get || { say "please install: $*" && return 1; }
  [[ $EUID == 0 ]] || sudo=sudo
  say "installing Debian packages: $*"
  $sudo apt-get update -qq && $sudo apt-get install -y -qq "$@" >&2
}

# Whether version $1 is $2 or later.
is_at_least() { [[ $(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -1) == "$2" ]]; }

# The first version number that a command prints of itself, or nothing.
version_of() { "$1" --version 2>/dev/null | grep -oE '[0-9]+\.[0-9]+(\.[0-9]+)?' | head -1 || true; }

check_rust() {
  local needed found
  has cargo || { say "please install Rust first: https://rustup.rs" && return 1; }
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  found=$(version_of rustc)
  is_at_least "$found" "$needed" ||
    { say "Rust $needed or later is needed, and this is $found. Run: rustup update" && return 1; }
}

# Playwright sets the version. Debian 12's own Node.js is older, so it is not installed from there.
check_node() {
  local needed=20 found
  found=$(version_of node)
  has npm && is_at_least "${found:-0}" $needed && return
  say "Node.js $needed or later is needed, with npm, and this has ${found:-none}. See https://nodejs.org"
  return 1
}

need_wasm_target() {
  check_rust
  [[ -d $(rustc --print target-libdir --target $wasm) ]] && return
  if [[ ! -f $cache/rust/env || ! -x /usr/bin/rustc ]]; then
    say "adding Rust's $wasm target"
    has rustup && rustup target add $wasm && return
    say "rustup could not add it, so it will be built from Debian's packages in $cache/rust"
    # shellcheck source=scripts/lib/debian-wasm.sh
    . scripts/lib/debian-wasm.sh
    build_debian_toolchain "$cache/rust"
  fi
  # shellcheck source=/dev/null
  . "$cache/rust/env"
}

# Cargo ignores the flags in .cargo/config.toml when either variable is set, even to nothing.
# This adds them to the user's own, so call it after the script's last native build.
add_wasm_flags() {
  local flags separator=$'\x1f'
  flags=$(sed -n 's/^rustflags = \[\(.*\)\]/\1/p' .cargo/config.toml | tr -d '",')
  if [[ -n ${CARGO_ENCODED_RUSTFLAGS+set} ]]; then
    CARGO_ENCODED_RUSTFLAGS+=${CARGO_ENCODED_RUSTFLAGS:+$separator}${flags// /$separator}
  elif [[ -n ${RUSTFLAGS+set} ]]; then
    RUSTFLAGS+=" $flags"
  fi
}

# Takes a command, its version, and the arguments by which `cargo install` makes it.
# Optimising these tools would take a quarter of an hour more, to save seconds on each build.
need_tool() {
  [[ $(version_of "$1") == "$2" ]] && return
  say "building $1 $2 into $cache/tools, which takes a few minutes, once"
  CARGO_TARGET_DIR=$cache/tool-builds CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 \
    cargo install --debug --force --root "$cache/tools" --version "$2" "${@:3}"
  hash -r
}

need_node_packages() {
  check_node
  cmp -s package-lock.json node_modules/.installed && return
  say "installing the packages of package.json into node_modules"
  npm ci --no-audit --no-fund >&2 && cp package-lock.json node_modules/.installed
}

need_page_tools() {
  local bindgen
  need_wasm_target
  # Without npm's wasm-opt, Trunk downloads one.
  if check_node 2>/dev/null; then
    need_node_packages
    cargo fetch --locked --quiet
    export TRUNK_OFFLINE=true
  fi
  need_tool trunk 0.21.14 trunk --locked
  # It must be the very version in Cargo.lock. Its own lock file does not resolve.
  bindgen=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
  need_tool wasm-bindgen "$bindgen" wasm-bindgen-cli --bin wasm-bindgen
  rm -rf "$cache/tool-builds"
}

need_browser() {
  need_node_packages
  [[ -n ${CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome || debian_install chromium
}

# Their tests are skipped, and say so, where Debian's packages cannot be had.
need_other_browsers() {
  has apt-get || return 0
  has firefox-esr || has firefox || debian_install firefox-esr || true
  compgen -G '/usr/lib/*/webkit2gtk-4.1/MiniBrowser' >/dev/null && has xvfb-run && return
  debian_install --no-install-recommends libwebkit2gtk-4.1-0 xvfb xauth || true
}
