# shellcheck shell=bash
# For machines where rustup cannot add the wasm32 target. Debian 12 ships the standard library's source but no wasm32
# build of it, so this compiles one and wraps Debian's compiler to find it.

build_debian_toolchain() {
  local root=$1 target=wasm32-unknown-unknown scratch libraries tool
  debian_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
  # rust-lld is a link to a package of that name, which nothing above pulls in.
  debian_install "$(readlink /usr/bin/rust-lld)"

  scratch=$(mktemp -d)
  /usr/bin/cargo init --quiet --lib --vcs none --name empty "$scratch"
  # Link-time optimisation needs the bitcode, and linting the tests needs the `test` crate.
  (cd "$scratch" && unset CARGO_ENCODED_RUSTFLAGS && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
    /usr/bin/cargo build --quiet --release --target $target --target-dir built -Zbuild-std=std,panic_abort,test)

  libraries=$root/lib/rustlib/$target/lib
  rm -rf "$root" && mkdir -p "$root/bin" "$libraries"
  find "$scratch/built/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' -exec cp {} "$libraries" \;
  rm -rf "$scratch"
  ln -s "/usr/lib/rustlib/$(/usr/bin/rustc --print host-tuple)" "$root/lib/rustlib/"
  ln -s /usr/bin/{cargo,cargo-clippy,cargo-fmt,rustfmt} "$root/bin"
  for tool in rustc rustdoc; do
    printf '#!/bin/sh\nexec /usr/bin/%s --sysroot "%s" "$@"\n' $tool "$root" >"$root/bin/$tool"
    chmod +x "$root/bin/$tool"
  done
  # Clippy does not go through the wrapper, and reads SYSROOT.
  echo "export PATH=\"$root/bin:\$PATH\" SYSROOT=\"$root\"" >"$root/env"
}
