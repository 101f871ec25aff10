// What the page's benchmarks share: the browser, the clocks, and the report.

import { start } from "../../tests/browser/harness.js";

export const site = await start();
/** How many runs a median is taken over. */
export const REPEATS = Number(process.env.REPEATS ?? 5);

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const report = (what, value, target) => console.log(what.padEnd(66), value.padStart(28), target ? `   target ${target}` : "");
export const spread = (times) => [0.5, 0.95, 1].map((share) => quantile(times, share).toFixed(1)).join(" / ") + " ms";

/** In the page: for each input event, the time until the next frame is painted, until the verdict is exact, and until nothing is out of date. */
export function instrument() {
  window.log = { painted: [], settled: [], headline: [], long: [] };
  new PerformanceObserver((list) => window.log.long.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  window.afterPaint = () =>
    new Promise((done) => requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done(performance.now());
      port2.postMessage(0);
    }));
  window.until = (holds) =>
    new Promise((done) => {
      const observer = new MutationObserver(() => holds() && (observer.disconnect(), done(performance.now())));
      observer.observe(document.body, { subtree: true, attributes: true, childList: true });
    });
  addEventListener("input", async () => {
    const began = performance.now();
    // In a steady drag these observers would pile up, and slow what they measure.
    if (window.pauses) {
      window.until(() => !document.querySelector(".stale")).then((now) => window.log.settled.push(now - began));
      window.until(() => !document.querySelector(".verdict.stale")).then((now) => window.log.headline.push(now - began));
    }
    window.log.painted.push((await window.afterPaint()) - began);
  }, true);
}

export const median = (values) => quantile(values, 0.5);

/** The medians of each of the numbers that `measure` gives. */
export async function medians(measure) {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await measure());
  return runs[0].map((_, place) => median(runs.map((run) => run[place])));
}

/** A script that instruments a page, and gives it so many cores. */
export const withCores = (cores) => `(${instrument})(); Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`;

/** Milliseconds from a click on a button until each of some conditions on the page holds. */
export function timed(page, button, ...selectors) {
  return page.evaluate(async ([button, selectors]) => {
    const began = performance.now();
    [...document.querySelectorAll("button")].find((found) => found.textContent === button).click();
    await window.afterPaint();
    const reached = (selector) => (document.querySelector(selector) ? performance.now() : window.until(() => document.querySelector(selector)));
    return Promise.all(selectors.map(async (selector) => (await reached(selector)) - began));
  }, [button, selectors]);
}
