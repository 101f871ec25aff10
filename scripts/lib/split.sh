# shellcheck shell=bash
# Replaces the module in dist/ by two: what the first screen needs, and the rest. See src/ui/later.rs.
# Trunk cannot do this, because the cut comes between the linker and wasm-bindgen.

# Gzip looks back only 32 kB, so it gains from having the copies of a generic function side by side.
shrink_module() {
  local features
  read -ra features < <(sed -n 's/.*data-wasm-opt-params="\(.*\)"/\1/p' index.html)
  wasm-opt "${features[@]}" -Os --low-memory-unused --one-caller-inline-max-function-size=40 --debuginfo "$1" -o "$2"
  wasm-opt "${features[@]}" --reorder-functions-by-name --strip-debug --strip-producers "$2" -o "$2"
}

split_site() {
  local work=$CARGO_TARGET_DIR/split old new
  cargo rustc --locked --target wasm32-unknown-unknown --profile page --bin app --features split -- -Clink-arg=--emit-relocs
  rm -rf "$work"
  wasm-split-cli "$CARGO_TARGET_DIR/wasm32-unknown-unknown/page/app.wasm" "$work" --out-name app
  wasm-bindgen --target no-modules --no-typescript --keep-lld-exports --out-dir "$work" "$work/app.wasm"
  shrink_module "$work/split_later.wasm" "$work/later.wasm" &
  shrink_module "$work/app_bg.wasm" "$work/first.wasm"
  wait $!

  old=$(basename dist/app-*.js .js)
  new=app-$(cat "$work"/{app.js,first.wasm,later.wasm} | cksum | tr " " -)
  rm dist/app-*
  cp "$work/app.js" "dist/$new.js"
  cp "$work/first.wasm" "dist/${new}_bg.wasm"
  cp "$work/later.wasm" "dist/${new}_later.wasm"
  sed "s/$old/$new/g" dist/index.html >"$work/index.html"
  cp "$work/index.html" dist/
}
