// Sweeps, maps, ensembles and the network.

import { liaison, press, settled, type } from "../../tests/browser/harness.js";
import { instrument, medians, quantile, report, site, timed, withCores } from "./measure.js";

const COUPLES = "max_partners=1&mu=0&omega=0&v=0";

export async function exploring() {
  const [SHOWN, COMPLETE] = [".fill .plot:not(.stale)", "[data-complete=true]"];
  for (const [name, link, limit] of [["unbounded stars", "", "1,500"], ["couples", "max_partners=1", "1,000"]]) {
    const [sweep, shown, complete] = await medians(async () => {
      const page = await site.open(link, { before: instrument });
      await settled(page);
      const times = [...(await timed(page, "Explore", COMPLETE)), ...(await timed(page, "Map", SHOWN, COMPLETE))];
      await page.context().close();
      return times;
    });
    report(`Sweep of 100 points, ${name}, workers' start included`, `${sweep.toFixed(0)} ms`, "300");
    report(`Map of 100×100, ${name}: shown / complete`, `${shown.toFixed(0)} / ${complete.toFixed(0)} ms`, `200 / ${limit}`);
  }
}

async function ensembleSeconds(link, workers, runs, kind) {
  const before = withCores(workers);
  const page = await site.open(`${link}&view=ensembles`, { before });
  await press(page, kind);
  await type(page, "runs", String(runs));
  await page.waitForTimeout(500);
  const times = [];
  for (let repeat = 0; repeat < 3; repeat++) times.push(...(await timed(page, "Run", `[data-finding=runs][data-value="${runs}"]`)));
  await page.context().close();
  return quantile(times, 0.5) / 1000;
}

export async function opening() {
  report("1,000 runs of the opening scenario", `${(await ensembleSeconds("population=500", 2, 1000, "Bands over time")).toFixed(2)} s`);
}

export async function ensembles() {
  const [link, runs] = [`${COUPLES}&rho=60.8&sigma=15.2&beta=32.7&gamma=3.33&population=100000&initial_prevalence=0.5&horizon=2`, 100];
  const natively = [0, 1, 2].map(() => {
    const began = performance.now();
    liaison("ensemble", link, "--runs", String(runs), "--threads", "1");
    return (performance.now() - began) / 1000;
  });
  const [native, one, two] = [quantile(natively, 0.5), await ensembleSeconds(link, 1, runs, "Bands over time"), await ensembleSeconds(link, 2, runs, "Bands over time")];
  report("100,000 people in couples: native / one worker / two", [native, one, two].map((seconds) => seconds.toFixed(2)).join(" / ") + " s");
  report("One worker's rate over the native rate", (native / one).toFixed(2), "0.6");
  report("Two workers' rate over one's", (one / two).toFixed(2), "1.7");
  const town = `${COUPLES}&rho=9&sigma=6&beta.men=100&beta.women=10&gamma=1.5&population=100&horizon=60`;
  report("1,000 runs to extinction, Theparod's table 2.7, row 1", `${(await ensembleSeconds(town, 2, 1000, "Time to extinction")).toFixed(2)} s`, "2");
}

export async function network() {
  for (const [name, link] of [["Baseline: a page of text", "view=model"], ["Network of 500 people", "view=network&initial_prevalence=0.4"]]) {
    const page = await site.open(link);
    await page.waitForTimeout(1500);
    const frames = await page.evaluate(async () => {
      const [began, times] = [performance.now(), []];
      while (performance.now() < began + 5000) times.push(await new Promise(requestAnimationFrame));
      return times.length / 5;
    });
    report(`${name}: frames a second`, frames.toFixed(1), "60");
    await page.context().close();
  }
}
