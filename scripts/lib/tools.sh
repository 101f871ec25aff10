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

need_wasm_target() {
  has cargo || { say "please install Rust first: https://rustup.rs" && return 1; }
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

# Takes a crate, its version, and the rest of `cargo install`'s arguments.
need_crate() {
  grep -qs "^\"$1 $2 " "$cache/tools/.crates.toml" && return
  say "building $1 $2 into $cache/tools, which takes some minutes, once"
  CARGO_TARGET_DIR=$cache/tool-builds cargo install --root "$cache/tools" --version "$2" "$1" "${@:3}"
  rm -rf "$cache/tool-builds"
}

need_node_packages() {
  has npm || debian_install nodejs npm
  cmp -s package-lock.json node_modules/.installed && return
  say "installing the packages of package.json into node_modules"
  npm ci --no-audit --no-fund >&2 && cp package-lock.json node_modules/.installed
}

need_page_tools() {
  need_wasm_target
  need_crate trunk 0.21.14 --locked
  # It must be the very version in Cargo.lock. Its own lock file does not resolve.
  need_crate wasm-bindgen-cli "$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')" --bin wasm-bindgen
  # Without npm's wasm-opt, Trunk downloads one.
  if has npm; then
    need_node_packages
    cargo fetch --locked --quiet
    export TRUNK_OFFLINE=true
  fi
}

need_splitter() {
  need_node_packages
  need_crate wasm_split_cli_support 0.2.4 --locked --features build-binary
}

need_browser() {
  need_node_packages
  [[ -n ${CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome || debian_install chromium
}
