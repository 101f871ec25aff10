// The main job in Firefox and WebKit: move a slider, and get the command line's numbers.
// A script in the page does the steps and reports back, so neither engine needs a driver.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { DIST, findProgram, liaison } from "./harness.js";

/** In the page. */
async function mainJob() {
  const until = async (holds) => {
    while (!holds()) await new Promise((done) => setTimeout(done, 50));
  };
  const number = (key) => document.querySelector(`[data-quantity=${key}][data-value]`)?.dataset.value;
  await until(() => number("r0"));
  const before = number("r0");
  const slider = document.querySelector("input[name=v]");
  slider.value = 0.5;
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
  await until(() => number("r0") !== before && !document.querySelector(".stale") && location.hash.includes("&v=0.5&"));
  await until(() => parseFloat(document.querySelector(".status").textContent) > 0.5);
  const hasTrack = getComputedStyle(slider).backgroundImage.includes("gradient");
  const report = { r0: number("r0"), infections_averted: number("infections_averted"), hasTrack, link: location.hash.slice(1) };
  await fetch("report", { method: "POST", body: JSON.stringify(report) });
}

async function reportOf(command) {
  const html = `${readFileSync(`${DIST}/liaison.html`)}<script>(${mainJob})()</script>`;
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("report", JSON.parse((await request.toArray()).join("")));
    response.writeHead(200, { "content-type": "text/html" }).end(html);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const home = mkdtempSync(join(tmpdir(), "liaison-"));
  const [program, ...flags] = command(`http://127.0.0.1:${server.address().port}/#start=endemic&v@2=0.9`);
  const browser = spawn(program, flags, { detached: true, stdio: "ignore", env: { ...process.env, HOME: home } });
  try {
    return (await once(server, "report", { signal: AbortSignal.timeout(120_000) }))[0];
  } finally {
    process.kill(-browser.pid);
    await once(browser, "exit");
    server.close().closeAllConnections();
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
}

const firefox = findProgram("firefox-esr", "firefox");
const webkit = ["x86_64", "aarch64"].map((kind) => `/usr/lib/${kind}-linux-gnu/webkit2gtk-4.1/MiniBrowser`).find(existsSync);

for (const [name, program, command] of [
  ["Firefox", firefox, (address) => [firefox, "--headless", "--no-remote", address]],
  ["WebKit", webkit, (address) => ["xvfb-run", "--auto-servernum", webkit, address]],
]) {
  test(`a slider gives the command line's numbers in ${name}`, { skip: !program && `${name} is not installed` }, async () => {
    const { link, hasTrack, ...shown } = await reportOf(command);
    const printed = JSON.parse(liaison("analyze", link));
    assert.ok(hasTrack);
    for (const [key, value] of Object.entries(shown)) assert.ok(Math.abs(value / printed[key] - 1) < 1e-9, `${key}: ${value} is not ${printed[key]}`);
  });
}
