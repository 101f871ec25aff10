// Times the built page in headless Chromium. See docs/performance.md for the method.
// Usage: node benches/page.js [SECTION…], with LIAISON naming a release build of the command line.

import { MOST_KILOBYTES, siteKilobytes } from "../scripts/lib/size.js";
import { DIST, liaison, press, settled, start, type } from "../tests/browser/harness.js";

const SLIDERS = ["rho", "sigma", "mu", "beta", "omega", "r", "v"];
const COUPLES = "max_partners=1&mu=0&omega=0&v=0";
/** 10 Mbit/s with 40 ms of latency, in Chromium's units: milliseconds, and bytes a second. */
const SLOW_LINK = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
const site = await start();

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const report = (what, value, target) => console.log(what.padEnd(66), value.padStart(28), target ? `   target ${target}` : "");
const spread = (times) => [0.5, 0.95, 1].map((share) => quantile(times, share).toFixed(1)).join(" / ") + " ms";

/** In the page: for each input event, the time until the next frame is painted, and until nothing is out of date. */
function instrument() {
  window.log = { painted: [], settled: [], long: [], late: 0 };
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
    window.calm = window.until(() => !document.querySelector(".stale")).then((now) => window.log.settled.push(now - began));
    window.log.painted.push((await window.afterPaint()) - began);
    window.log.late += Number(Boolean(document.querySelector(".verdict.stale")));
  }, true);
}

/** Drags each slider from end to end with the mouse, and leaves it as it was. */
async function dragAll(link, sliders, { pause = false, prepare } = {}) {
  const page = await site.open(link, { before: instrument });
  await page.waitForTimeout(1000);
  await page.evaluate(prepare ?? (() => {}));
  await page.evaluate(() => (window.log.long = []));
  for (const name of sliders) {
    const box = await page.locator(`input[name=${name}]`).boundingBox();
    const steps = pause ? 12 : 60;
    await page.mouse.move(box.x + 2, box.y + box.height / 2);
    await page.mouse.down();
    for (let step = 1; step <= steps; step++) {
      await page.mouse.move(box.x + 2 + ((box.width - 4) * step) / steps, box.y + box.height / 2);
      if (pause) await settled(page);
    }
    await page.mouse.up();
    await page.keyboard.press("Control+z");
    await settled(page);
  }
  const log = await page.evaluate(() => window.log);
  await page.context().close();
  return log;
}

async function sliders() {
  const idle = () => {
    const own = document.querySelector("input[name=rho]");
    own.replaceWith(own.cloneNode());
  };
  report("Baseline: a slider that does nothing (median / 95% / most)", spread((await dragAll("", ["rho"], { prepare: idle })).painted));
  for (const [name, link, keys] of [
    ["Stars", "", SLIDERS],
    ["Capacity 6", "model=concurrency&capacity=6", SLIDERS.slice(0, 4)],
    ["Two-sex", "model=two-sex", ["nu", "alpha", "lambda", "birth"]],
    ["Contact", "model=contact", ["theta", "density", "beta", "epsilon"]],
  ]) {
    const [moving, pausing] = [await dragAll(link, keys), await dragAll(link, keys, { pause: true })];
    report(`${name}: input to painted headline numbers (${moving.late} late)`, spread(moving.painted), "16 at 95%");
    report(`${name}: input to every result settled`, spread(pausing.settled), "100");
    report(`${name}: main-thread tasks over 50 ms`, String(moving.long.length + pausing.long.length), "0");
  }
  const changes = Array.from({ length: 10 }, (_, place) => `v@${2.5 * (place + 1)}=${place % 2 ? 0.1 : 0.5}`).join("&");
  const [none, ten] = [await dragAll("", SLIDERS, { pause: true }), await dragAll(changes, SLIDERS, { pause: true })];
  report("Stars with 10 changes: input to every result settled", spread(ten.settled));
  report("Its median over that with none", (quantile(ten.settled, 0.5) / quantile(none.settled, 0.5)).toFixed(2), "1.5");
  const large = await dragAll("model=concurrency&capacity=20", SLIDERS.slice(0, 4), { pause: true });
  report(`Capacity 20: input to every result settled (${large.long.length} long tasks)`, spread(large.settled), "1,000");
  report("Sweep in view: input to paint", spread((await dragAll("view=explore", ["sigma", "v"])).painted));
}

/** Seeded jumps of each slider in turn, mostly to its ends, where the solvers work hardest. */
async function corners() {
  const page = await site.open("", { before: instrument });
  await page.waitForTimeout(1000);
  const [long, worst] = await page.evaluate(async (names) => {
    let [state, worst] = [1, 0];
    const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    window.log.long = [];
    for (let jump = 0; jump < 400; jump++) {
      const slider = document.querySelector(`input[name=${names[jump % names.length]}]`);
      slider.value = Math.min(1, Math.max(0, 1.6 * random() - 0.3)) * slider.max;
      await window.afterPaint();
      const began = performance.now();
      for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
      worst = Math.max(worst, (await window.afterPaint()) - began);
    }
    return [window.log.long, worst];
  }, [...SLIDERS, "gamma"]);
  report("400 jumps among extreme positions: tasks over 50 ms / slowest paint", `${long.length} / ${worst.toFixed(0)} ms`, "0");
  await page.context().close();
}

/** Milliseconds from a click on a button until each of some conditions on the page holds. */
function timed(page, button, ...selectors) {
  return page.evaluate(async ([button, selectors]) => {
    const began = performance.now();
    [...document.querySelectorAll("button")].find((found) => found.textContent === button).click();
    await window.afterPaint();
    const reached = (selector) => (document.querySelector(selector) ? performance.now() : window.until(() => document.querySelector(selector)));
    return Promise.all(selectors.map(async (selector) => (await reached(selector)) - began));
  }, [button, selectors]);
}

async function exploring() {
  const [SHOWN, COMPLETE] = [".fill .plot:not(.stale)", "[data-complete=true]"];
  for (const [name, link, limit] of [["unbounded stars", "", "10,000"], ["couples", "max_partners=1", "1,000"]]) {
    const page = await site.open(link, { before: instrument });
    await settled(page);
    const [sweep] = await timed(page, "Explore", COMPLETE);
    const [shown, complete] = await timed(page, "Map", SHOWN, COMPLETE);
    report(`Sweep of 100 points, ${name}, workers' start included`, `${sweep.toFixed(0)} ms`, "300");
    report(`Map of 100×100, ${name}: shown / complete`, `${shown.toFixed(0)} / ${complete.toFixed(0)} ms`, `200 / ${limit}`);
    await page.context().close();
  }
}

async function ensembleSeconds(link, workers, runs, kind) {
  const before = `(${instrument})(); Object.defineProperty(navigator, "hardwareConcurrency", { value: ${workers} })`;
  const page = await site.open(`${link}&view=ensembles`, { before });
  await press(page, kind);
  await type(page, "runs", String(runs));
  await page.waitForTimeout(500);
  const times = [];
  for (let repeat = 0; repeat < 3; repeat++) times.push(...(await timed(page, "Run", `[data-finding=runs][data-value="${runs}"]`)));
  await page.context().close();
  return quantile(times, 0.5) / 1000;
}

async function ensembles() {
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

async function network() {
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

/** Milliseconds from navigation to the first painted result. Each visit has a new profile, so its cache is cold. */
async function firstResults(conditions) {
  const before = `(${instrument})(); addEventListener("DOMContentLoaded", () => { window.shown = window.until(() => document.querySelector("[data-value]")).then(window.afterPaint) })`;
  // A stand-in page comes first, so that the throttle is on before the site's first byte.
  const page = await site.open("", { before, base: "data:text/html,<p>Waiting</p>", ready: "p" });
  if (conditions) {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", conditions);
  }
  await page.goto(site.address);
  const time = await page.evaluate(() => window.shown);
  await settled(page);
  await page.context().close();
  return time;
}

async function loading() {
  // The server compresses each file on the first visit, which therefore does not count.
  await firstResults();
  for (const [name, conditions, target] of [
    ["Baseline: navigation to painted results, unthrottled"],
    ["Navigation to painted results, at 10 Mbit/s and 40 ms", SLOW_LINK, "2,000"],
  ]) {
    const times = [];
    for (let repeat = 0; repeat < 5; repeat++) times.push(await firstResults(conditions));
    report(name, spread(times), target);
  }
  report("The whole site, gzipped", `${siteKilobytes(DIST).toFixed(0)} kB`, MOST_KILOBYTES.toLocaleString("en"));
}

const sections = { loading, sliders, corners, exploring, ensembles, network };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections)) await sections[name]();
await site.stop();
