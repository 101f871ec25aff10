// The first visit.

import { MOST_KILOBYTES, siteKilobytes } from "../../scripts/lib/size.js";
import { DIST, settled } from "../../tests/browser/harness.js";
import { instrument, report, site, spread } from "./measure.js";

/** 10 Mbit/s with 40 ms of latency, in Chromium's units: milliseconds, and bytes a second. */
const SLOW_LINK = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };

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

export async function loading() {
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
