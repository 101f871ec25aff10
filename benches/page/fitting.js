// Fits with two workers. WORKBOOK may name an XLSX file, whose preview is then timed.

import { drop, liaison, settled } from "../../tests/browser/harness.js";
import { medians, report, site, timed, withCores } from "./measure.js";
import { TWO_BY_FOUR } from "./scenarios.js";

const ROWS = 20;
const TESTED = 1000;
/** Each has a name, the truth, the three free numbers, a wrong value to start from, and the targets. */
const CASES = [
  ["couples", "max_partners=1&horizon=20", "beta,gamma,initial_prevalence", "beta=6", "1,000 / 5,000"],
  ["unbounded stars", "horizon=20", "beta,gamma,initial_prevalence", "beta=6", "5,000 / 30,000"],
  ["two groups, four stages", TWO_BY_FOUR, "beta,screening,initial_prevalence", "initial_prevalence=0.003", "5,000 / 30,000"],
];

/** The equations' own prevalence, with seeded noise of about a binomial's size. */
function surveys(truth) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const horizon = Number(truth.match(/horizon=(\d+)/)[1]);
  const rows = liaison("course", truth, "--step", String(horizon / ROWS)).trim().split("\n").slice(2);
  const survey = (row) => {
    const [time, prevalence] = row.split(",").map(Number);
    return `${time},${Array.from({ length: TESTED }, random).filter((draw) => draw < prevalence).length},${TESTED}`;
  };
  return ["time,positive,tested", ...rows.map(survey)].join("\n");
}

export async function fitting() {
  for (const [name, truth, free, guess, targets] of CASES) {
    const data = surveys(truth);
    const [estimates, intervals, long] = await medians(async () => {
      const page = await site.open(`${truth}&view=data&free=${free}&${guess}`, { before: withCores(2) });
      await drop(page, "surveys.csv", data);
      await page.waitForSelector(".free");
      await settled(page);
      await page.evaluate(() => (window.log.long = []));
      const times = await timed(page, "Fit", "[data-fit=profiling], [data-estimate]", "[data-estimate]");
      const long = await page.evaluate(() => window.log.long.length);
      await page.context().close();
      return [...times, long];
    });
    report(`Fit, ${name}: estimates / intervals (${long} long tasks)`, `${estimates.toFixed(0)} / ${intervals.toFixed(0)} ms`, targets);
  }
  if (!process.env.WORKBOOK) return;
  const [time, longest] = await medians(async () => {
    const page = await site.open("view=data", { before: withCores(2) });
    await page.evaluate(() => (window.log.long = []));
    const began = performance.now();
    await page.setInputFiles("main input[type=file]", process.env.WORKBOOK);
    await page.waitForSelector(".table-card table");
    const time = performance.now() - began;
    const longest = await page.evaluate(() => window.afterPaint().then(() => Math.max(0, ...window.log.long)));
    await page.context().close();
    return [time, longest];
  });
  report("Workbook: preview / longest task on the main thread", `${time.toFixed(0)} / ${longest.toFixed(0)} ms`, "3,000");
}
