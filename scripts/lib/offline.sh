# shellcheck shell=bash
# Folds the site in dist/ into one file that works from a disk, where a page may fetch nothing.

base64_of() { base64 <"$1" | tr -d '\n'; }

write_offline_page() {
  local page
  page=$(sed 's|<link rel="preload"[^>]*>||' dist/index.html)
  printf '%s' "${page%%inter.woff2*}data:font/woff2;base64,"
  base64_of dist/inter.woff2
  page=${page#*inter.woff2}
  printf '%s<script id="glue">\n' "${page%%<script id=\"glue\"*}"
  cat dist/*.js
  page=${page#*<script id=\"glue\"*>}
  printf '%smodule_or_path: Uint8Array.from(atob("' "${page%%module_or_path:*}"
  base64_of dist/*.wasm
  printf '"), (c) => c.charCodeAt(0))%s\n' "${page#*.wasm\"}"
  printf '<!--\n%s\n-->\n' "$(sed 's/--*/-/g' dist/inter-licence.txt)"
}
