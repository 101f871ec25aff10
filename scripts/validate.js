// Writes docs/validation.md and its charts: figures from the papers beside the command line's.
// Usage: node scripts/validate.js, with `liaison` on the PATH or named by LIAISON.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";

const DOCS = new URL("../docs/", import.meta.url);
const liaison = (...args) => execFileSync(process.env.LIAISON ?? "liaison", args, { encoding: "utf8" });
const analyzed = (link) => JSON.parse(liaison("analyze", link));
const solved = (link, parameter, quantity) => JSON.parse(liaison("solve", link, "--parameter", parameter, "--quantity", quantity, "--target", "1")).values[0];

const leung = (rates) => `time_unit=day&gamma=0&omega=0&v=0&${rates}`;
const couples = (rates) => `max_partners=1&mu=0&population=100&${rates}`;
const faithful = (rates, v = 0) => couples(`omega=0&v=${v}&${rates}`);
const FIGURE_3_2 = leung("rho=1/3000&sigma=0.001&mu=1/9120&beta=0.005");
const CORE = "rho=60.8&sigma=15.2&beta=32.7&gamma=3.33";
const BY_SEX = "time_unit=day&rho=1.6&sigma=0.4&beta.men=0.12&beta.women=0.08&gamma.men=0.02&gamma.women=0.008";
const CASUAL = couples("time_unit=day&rho=0.006&sigma=0.0004&beta.men=0.15&beta.women=0.0625&gamma.men=0.04&gamma.women=0.03&omega.men=0.6&omega.women=0.25&r=0.0457&v=0");
const TOWN = faithful("rho=9&sigma=6&beta.men=100&beta.women=10&gamma=1.5&horizon=100");

const [short, poisson] = ["sigma=0.001&mu=1/3650", "sigma=0.01&mu=1/9120"].map((rates) => analyzed(leung(`rho=10/3&${rates}`)));
const [core, bySex, casual, town] = [faithful(CORE), faithful(BY_SEX), CASUAL, TOWN].map(analyzed);
const extinction = JSON.parse(liaison("ensemble", TOWN, "--kind", "extinction", "--runs", "10000"));

// Each row is a place, a figure, the print, our value, and why they differ if they do.
const TABLES = {
  "Leung, *Transmission of infection along a dynamic sexual network with star-shaped components*": [
    ["Table 2.1, row 3", "Lifetime partners", "5.6", short.lifetime_partners],
    ["Table 2.1, row 3", "Single men, p₀*", "0.195", short.single_men / 2],
    ["Table 2.3, row 1", "Single men, p₀*", "0.201", analyzed(leung("rho=10/3&sigma=0.0001&mu=1/9120")).single_men / 2, "Misprint"],
    ["Table 2.4", "Men with one partner", "0.3663", poisson.star_size[1]],
    ["Table 2.4", "Men with two partners", "0.2926", poisson.star_size[2], "Misprint: the column would add up to more than 1"],
    ["Table 2.4", "Men with three partners", "0.06086", poisson.star_size[3]],
    ["Section 2.4.3", "Mean star size", "0.9939", poisson.star_size_mean],
    ["Section 2.4.3", "Variance of star size", "0.9992", poisson.star_size_variance],
    ["Figure 3.2", "β at which her R₀ is 1", "0.0038", solved(FIGURE_3_2, "beta", "r0_leung"), "Her formula gives our value"],
    ["Figure 3.2", "β at which R₀ under monogamy is 1", "0.0053", solved(FIGURE_3_2, "beta", "r0_monogamy"), "Her formula gives our value"],
  ],
  "Theparod, *Network modelling for sexually transmitted diseases*": [
    ["Table 2.7, row 1", "Standard deviation of the number infected", "10.1342", town.infected_sd],
    ["Table 2.7, row 1", "Endemic prevalence", "0.14", town.prevalence, "Rounded in the thesis"],
    ["Table 2.7, row 1", "Mean time to extinction", "30.33", extinction.mean_time, `Both are simulated. Our 95% confidence interval is ±${(extinction.mean_time_high - extinction.mean_time).toFixed(1)}, and our runs start from 13 or 14 cases`],
    ["Case study 1", "R₀ by relationship", "1.2061", core.r0_relationship],
    ["Case study 1", "Probability of early extinction", "0.5441", core.extinction_from_man],
    ["Case study 1", "Endemic prevalence", "0.5059", core.prevalence],
    ["Case study 1", "Minimum v for elimination", "0.8536", core.v_to_eliminate],
    ["Case study 2", "R₀ by relationship", "1.1165", bySex.r0_relationship],
    ["Case study 2", "Probability of early extinction from a woman", "0.2712", bySex.extinction_from_woman],
    ["Case study 2", "Endemic prevalence", "0.5612", bySex.prevalence, "Stochastic runs agree with our value"],
    ["Case study 2", "Endemic prevalence with v = 1", "0.4488", analyzed(faithful(BY_SEX, 1)).prevalence, "As above"],
    ["Case study 3", "R₀ by event", "1.7341", casual.r0_event, "The stated parameters give our value"],
    ["Case study 3", "Endemic prevalence", "0.4641", casual.prevalence, "As above"],
  ],
};

const CHARTS = [
  ["leung-2.6", "Leung's figure 2.6: star sizes compared with a Poisson distribution.", ["chart", leung("rho=10/3&sigma=0.01&mu=1/9120"), "sizes"]],
  ["leung-3.2", "Leung's figure 3.2, with the exact R₀: polygyny crosses the threshold at a lower β than monogamy.", ["chart", FIGURE_3_2, "r0"]],
  ["theparod-4.9", "Theparod's figure 4.9, case study 1: partner treatment eliminates the infection.", ["sweep", faithful(CORE), "--parameter", "v", "--quantity", "prevalence", "--format", "svg"]],
  ["concurrency", "R₀ against capacity with lifetime partners fixed, which Leung, Kretzschmar and Diekmann leave as an open question.", ["chart", "model=concurrency&capacity=2&rho=0.125&sigma=0.1&mu=0.05&beta=0.2", "r0"]],
  ["abstinence", "Maxin and others' section 5: only unequal abstinence eliminates the infection.", ["chart", "model=two-sex", "regimes"]],
  ["contact", "Heesterbeek and Metz's C(N): linear at first, and then constant.", ["chart", "model=contact&theta=2&density=3", "contact"]],
];

function table(rows) {
  const line = ([place, figure, print, ours, why]) => {
    const rounded = ours.toFixed(print.split(".")[1].length);
    if (rounded !== print && !why) throw new Error(`${place}, ${figure}: ${rounded} is not ${print}`);
    return `| ${place} | ${figure} | ${print} | ${why ? ours.toPrecision(4) : rounded} | ${why ?? "Agrees"} |`;
  };
  return ["| Place | Result | Published | Liaison | Comment |", "|---|---|---|---|---|", ...rows.map(line)].join("\n");
}

mkdirSync(new URL("images/", DOCS), { recursive: true });
CHARTS.forEach(([name, , command]) => writeFileSync(new URL(`images/${name}.svg`, DOCS), liaison(...command)));
writeFileSync(new URL("validation.md", DOCS), `# Validation

\`node scripts/validate.js\` writes this page from the command line's output. It fails if a value differs from the published one and no reason is given.

${Object.entries(TABLES).map(([source, rows]) => `## ${source}\n\n${table(rows)}`).join("\n\n")}

## What the tests check

The other three papers give formulas and no tables, so their checks are tests.

| Check | Where |
|---|---|
| 40 scenarios of all four models agree with a separate SciPy implementation to a relative 1e-6 (1e-4 for time courses) | \`tests/core/reference.rs\` |
| At seeded random rates: equation (30), appendices B and C and the cubic of Leung, Kretzschmar and Diekmann; Maxin's equilibria; Heesterbeek and Metz's corollaries 2 and 3; the exact R₀ with no partner limit | \`tests/core/closed_forms.rs\` |
| Reproduction numbers cross 1 where the growth rate crosses 0; results do not depend on the time unit; the number of people is conserved | \`tests/core/properties.rs\` |
| Rates of 0, and from 1e-6 to 1e6 side by side | \`tests/core/edges.rs\` |
| Each simulator matches the solved master equation for a handful of people | \`src/stochastic/tests.rs\`, \`src/models/*/people/tests.rs\` |
| Large runs match the deterministic model, the branching process and the diffusion approximation | \`tests/core/ensembles.rs\` |
| Timed changes in equations and runs; warnings of extinction against ensembles | \`tests/core/changes.rs\`, \`caveats.rs\` |
| Every command prints what format 1's release did, seeded runs included | \`tests/core/released.rs\` |
| Each causal claim in a lesson holds when that cause is isolated | \`tests/core/lessons.rs\` |
| The page gives the same results and runs as the command line | \`tests/browser/\` |

## The papers' figures, redrawn

${CHARTS.map(([name, caption]) => `${caption}\n\n![${caption}](images/${name}.svg)`).join("\n\n")}
`);
