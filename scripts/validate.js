// Writes docs/validation.md and its charts: figures from the papers beside the command line's.
// Usage: node scripts/validate.js, with `liaison` on the PATH or named by LIAISON.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const DOCS = new URL("../docs/", import.meta.url);
const PROGRAM = process.env.LIAISON ?? "liaison";
const liaison = (...args) => execFileSync(PROGRAM, args, { encoding: "utf8" });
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

const reference = JSON.parse(readFileSync(new URL("../tests/data/reference/structured.json", import.meta.url)));
const onCase = (name, ...args) => execFileSync(PROGRAM, [...args, "-"], { encoding: "utf8", input: JSON.stringify(reference.find((own) => own.name === name).scenario) });
const analyzedCase = (name, ...flags) => JSON.parse(onCase(name, "analyze", ...flags));
const [gonorrhoea, likeWithLike] = ["two-group gonorrhoea", "like with like"].map((name) => analyzedCase(`Vynnycky and White, ${name}`));
const [randomMixing, serial] = ["random mixing", "serial monogamy"].map((name) => analyzedCase(`Hollingsworth, ${name}`));
const EATON = "model=structured&capacity=6&rho=0.085547&sigma=1.825&mu=0&beta=0.106&stages=acute,chronic,late,inactive&stages.acute.entry=1&stages.acute.infectivity=26.04&stages.acute.to.chronic=4.148&stages.chronic.to.late=0.1195&stages.late.infectivity=7.17&stages.late.to.inactive=1.332&stages.inactive.infectivity=0&stages.inactive.to.exit=1.189";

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
  "Stages and risk groups\n\nThese figures were read from abstracts and public reproductions, and not from the printed pages. [The model's page](models/structured.md#sources) has the titles.": [
    ["Vynnycky and White, chapter 8", "Prevalence of gonorrhoea, in per cent", "2.27428", 100 * gonorrhoea.prevalence],
    ["Vynnycky and White, chapter 8", "The same with like-with-like mixing", "1.07673", 100 * likeWithLike.prevalence],
    ["Hollingsworth and others", "Transmission from primary HIV, random mixing", "0.31", randomMixing.transmission_by_stage.acute],
    ["Hollingsworth and others", "The same under serial monogamy", "0.09", serial.transmission_by_stage.acute],
    ["Eaton and others", "The same with concurrency", "0.16 to 0.28", analyzed(EATON).transmission_by_stage.acute, "At capacity 6. Their rule for concurrency is not ours"],
  ],
};

/** A row of the endemic prevalence by the equations and by runs. */
function againstRuns(name) {
  const RUNS = 10;
  const STUDENTS_T = 2.262;
  const flags = ["population=10000", "initial_prevalence=0.3", "horizon=400"].flatMap((value) => ["--set", value]);
  const rows = onCase(name, "simulate", "--runs", String(RUNS), "--step", "5", "--bare", ...flags).trim().split("\n").slice(1).map((row) => row.split(",").map(Number));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const levels = Array.from({ length: RUNS }, (_, place) => mean(rows.filter(([run, time]) => run === place + 1 && time >= 200).map(([, , infected, people]) => infected / people)));
  const level = mean(levels);
  const margin = STUDENTS_T * Math.sqrt(mean(levels.map((own) => (own - level) ** 2)) / (RUNS - 1));
  const { prevalence } = analyzedCase(name);
  return `| ${name} | ${prevalence.toFixed(3)} | ${level.toFixed(3)} ± ${margin.toFixed(3)} | ${(prevalence - level).toFixed(3)} |`;
}
const AGAINST_RUNS = ["Chlamydia with immunity and screening", "Everything at once, couples", "HIV, two partners each", "HIV, four for men and two for women", "HIV with a core group", "HIV with treatment and partner notification"];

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

## Equations against runs

The endemic prevalence of cases in \`tests/data/reference/structured.json\`. The first two are of couples, and the rest have concurrency. Runs are ten of 10,000 people, averaged over years 200 to 400, with a 95% confidence interval.

| Case | Equations | Runs | Difference |
|---|---|---|---|
${AGAINST_RUNS.map(againstRuns).join("\n")}

For a curable infection with concurrency, the separate implementation's equations give 0.52 and 0.44 where its runs give 0.40 and 0.30. Liaison therefore does not solve them there.

## What the tests check

The other three papers give formulas and no tables, so their checks are tests.

| Check | Where |
|---|---|
| 40 scenarios of the papers' four models agree with a separate SciPy implementation to a relative 1e-6 (1e-4 for time courses) | \`tests/core/reference.rs\` |
| So do 13 of stages and risk groups, those with timed changes, and two fits | \`tests/core/structured.rs\`, \`changes.rs\`, \`fits.rs\` |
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
