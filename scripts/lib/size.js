// The size of the built site, for the browser test and the benchmark.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

export const MOST_KILOBYTES = 1250;

/** The gzipped size of everything in a site's folder but the offline file, which repeats the rest. */
export function siteKilobytes(folder) {
  const names = readdirSync(folder).filter((name) => name !== "liaison.html");
  const sizes = names.map((name) => gzipSync(readFileSync(join(folder, name))).length);
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}
