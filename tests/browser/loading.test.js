// What the page fetches, and how it starts where something is missing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { MOST_KILOBYTES, siteKilobytes } from "../../scripts/lib/size.js";
import { DIST, drag, link, numbers, press, settled, start } from "./harness.js";

const site = await start();
after(() => site.stop());

test("the whole site is at most 1.25 MB gzipped", () => {
  const kilobytes = siteKilobytes(DIST);
  assert.ok(kilobytes <= MOST_KILOBYTES, `${kilobytes} kB`);
});

test("the one file works from disk with the network off, workers included", async () => {
  const page = await site.open("view=ensembles&population=100", { base: pathToFileURL(`${DIST}/liaison.html`).href, offline: true });
  await page.waitForSelector("[data-finding=runs][data-value='1000']");
  assert.ok(page.workers().length > 1);
  await press(page, "Overview");
  await drag(page, "v", 1);
  assert.equal((await numbers(page)).prevalence, 0);
  assert.match(await link(page), /&v=1&/);
  for (const button of ["Data", "Try an example", "Fit"]) await press(page, button);
  await page.waitForSelector("[data-estimate=beta][data-low]");
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("without workers, or with ones that fail to start, the page still computes", async () => {
  const failing = () => {
    const Real = Worker;
    window.Worker = function () { return new Real(URL.createObjectURL(new Blob(["throw new Error('blocked')"]))); };
  };
  for (const before of [() => delete window.Worker, failing]) {
    const page = await site.open("", { before });
    assert.ok((await numbers(page)).v_to_eliminate > 0.5);
    await page.waitForFunction(() => parseFloat(document.querySelector(".status").textContent) > 0.5);
    await page.context().close();
  }
});

test("without WebAssembly or JavaScript the page says what it is and what is missing", async () => {
  for (const [options, text] of [[{ before: () => delete window.WebAssembly }, "WebAssembly is off"], [{ javaScriptEnabled: false }, "How sexually transmitted"]]) {
    const page = await site.open("", { ...options, ready: "#loading" });
    await page.getByText(text).waitFor();
    await page.context().close();
  }
});

test("after a panic the page says so and offers the scenario", async () => {
  // A request that names no job makes a worker panic.
  const garble = () => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (data) { post.call(this, window.garbled && data instanceof Uint8Array ? new Uint8Array([255]) : data); };
  };
  const page = await site.open("rho=9", { before: garble });
  await page.evaluate(() => (window.garbled = true));
  await page.waitForSelector("#crash");
  assert.match(await page.getAttribute("#crash-link", "href"), /#version=1&.*rho=9&/);
  await page.context().close();
});

test("workers start after the network has gone", async () => {
  const page = await site.open("population=100");
  await settled(page);
  const before = page.workers().length;
  await page.context().setOffline(true);
  await press(page, "Ensembles");
  await page.waitForSelector("[data-finding=runs][data-value='1000']");
  assert.ok(page.workers().length > before);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a job that traps in a worker is reported, and not run again on the main thread", async () => {
  const page = await site.open("rho=9");
  await settled(page);
  await page.workers()[0].evaluate(() => setTimeout(() => { throw new WebAssembly.RuntimeError("unreachable"); }));
  await page.waitForSelector("#crash");
  assert.match(await page.innerText("#crash-cause"), /unreachable/);
  await page.context().close();
});

test("an old browser, a stale page and a double-clicked index.html each get advice", async () => {
  const stale = () => (window.fetch = async () => new Response("", { status: 404 }));
  for (const [options, advice] of [
    [{ before: () => (WebAssembly.validate = () => false) }, "Safari 16.4"],
    [{ before: stale }, "out of date"],
    [{ base: pathToFileURL(`${DIST}/index.html`).href }, "open liaison.html"],
  ]) {
    const page = await site.open("", { ...options, ready: "#loading" });
    await page.getByText(advice).waitFor();
    await page.context().close();
  }
});

test("the page runs, with its fonts, under the content security policy of the manual", async () => {
  const [, policy] = readFileSync(new URL("../../docs/hosting.md", import.meta.url), "utf8").match(/Content-Security-Policy: (.*)/);
  const page = await site.open("", { base: "data:text/html,<p>Waiting</p>", ready: "p" });
  await page.route(site.address, (route) => route.fulfill({ path: `${DIST}/index.html`, headers: { "content-type": "text/html", "content-security-policy": policy } }));
  await page.goto(`${site.address}#view=model`);
  await page.waitForSelector("math");
  await page.waitForFunction(() => [...document.fonts].every((font) => font.status === "loaded"));
  await press(page, "Overview");
  await settled(page);
  assert.ok(page.workers().length > 0);
  assert.deepEqual(page.faults.filter((fault) => !fault.startsWith(site.address)), []);
  await page.context().close();
});

test("a chart is drawn again on a denser screen", async () => {
  const page = await site.open("model=contact");
  await settled(page);
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setDeviceMetricsOverride", { width: 1366, height: 768, deviceScaleFactor: 2, mobile: false });
  // Emulation tells media queries of a new density only along with another change.
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.waitForFunction(() => [...document.querySelectorAll("canvas")].every((canvas) => canvas.width >= 1.99 * canvas.clientWidth));
  await page.context().close();
});
