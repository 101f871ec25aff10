// Times the built page in headless Chromium. See docs/performance.md for the method.
// Usage: node benches/page.js [SECTION…], with LIAISON naming a release build of the command line.

import { fitting } from "./page/fitting.js";
import { loading } from "./page/loading.js";
import { site } from "./page/measure.js";
import { corners, largest, mapFollowing, sliders } from "./page/sliders.js";
import { ensembles, exploring, network, opening } from "./page/studies.js";

const sections = { loading, sliders, largest, corners, exploring, mapFollowing, opening, ensembles, network, fitting };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections)) await sections[name]();
await site.stop();
