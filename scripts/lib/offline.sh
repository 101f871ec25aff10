# shellcheck shell=bash
# Folds the site in dist/ into one file that works from a disk, where a page may fetch no other file.

# Prints the rest of $page up to the first mention of a file, and then that file as a data address.
embed() {
  local file=$1 type=$2 name before
  name=$(basename "$file")
  before=${page%%"$name"*}
  page=${page:$((${#before} + ${#name}))}
  printf '%sdata:%s;base64,' "${before%./}" "$type"
  base64 <"$file" | tr -d '\n'
}

write_offline_page() {
  local page
  page=$(cat dist/index.html)
  # In the order in which the page mentions them.
  embed dist/inter.woff2 font/woff2
  embed dist/maths.woff2 font/woff2
  embed dist/*.js text/javascript
  embed dist/*.wasm application/wasm
  printf '%s\n<!--\n%s\n-->\n' "$page" "$(sed 's/--*/-/g' dist/*-licence.txt)"
}
