// Lessons, other screens and accessibility.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { VIEWS, drag, drop, exported, link, numbers, press, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());
/** Puts everything that the Data view can show on the page. */
async function fitToDropped(page) {
  await drop(page, "surveys.csv", "place,year,positive,tested\nA,2001,12,200\nA,2003,40,200\nA,2006,NA,200\nA,2009,90,200\n");
  await page.waitForSelector(".left-out");
  for (const button of ["Fit", "Pin this fit", "Show the columns and rows"]) await press(page, button);
  await settled(page);
}

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

test("every step of every lesson opens, and has a link that Back follows", async () => {
  const page = await site.open("view=lessons");
  const lessons = await page.locator(".lesson").count();
  assert.ok(lessons >= 9);
  for (let lesson = 0; lesson < lessons; lesson++) {
    await page.locator(".lesson").nth(lesson).click();
    while (await page.locator(".onward").count()) {
      await page.waitForFunction(() => document.querySelector(".step").textContent.length > 40);
      await settled(page);
      assert.doesNotMatch(await page.innerText("main"), /[{}]|NaN|has no value/);
      await page.click(".onward");
    }
  }
  await page.getByRole("button", { name: /Does concurrency matter/ }).click();
  await link(page);
  await page.keyboard.press("PageDown");
  const before = await numbers(page);
  await drag(page, "capacity", 0.06);
  const now = await numbers(page);
  assert.ok(before.r0 < 1 && now.r0 > 1 && Math.abs(now.lifetime_partners - before.lifetime_partners) < 1e-9);
  assert.match(await link(page), /capacity=2.*lesson=concurrency&step=2/);
  await page.goBack();
  await page.waitForSelector(".step.predict");
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a lesson's words stay with its values through undo, reset, typing and a look elsewhere", async () => {
  const page = await site.open("lesson=treatment&step=3");
  const address = await link(page);
  await page.press(".onward", "Enter");
  await page.waitForFunction(() => document.activeElement.tagName === "MAIN");
  await press(page, "Undo");
  assert.equal(await link(page), address);
  await type(page, "v", "0.9");
  await press(page, "Reset the values");
  for (const view of ["Network", "Lessons"]) await press(page, view);
  assert.equal(await link(page), address);
  await page.press("[data-box=v]", "PageUp");
  assert.match(await link(page), /v@1=0\.2.*step=2/);
  await page.context().close();
});

test("text that is half typed does not follow into another step, or stop the page when its box goes", async () => {
  const page = await site.open("lesson=polygyny&step=2");
  await page.locator("[data-box=beta]").pressSequentially("5");
  await page.keyboard.press("PageDown");
  assert.match(await link(page), /&beta=1\.8&.*step=3/);
  assert.equal(await page.inputValue("[data-box=beta]"), "1.8");
  await press(page, "Overview");
  await link(page);
  await page.locator("[data-box=seed]").pressSequentially("5");
  await page.goBack();
  await page.waitForSelector(".step");
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("in the lesson on chance each run starts with exactly one case", async () => {
  const page = await site.open("lesson=chance&step=1");
  await page.evaluate(() => (location.hash = "lesson=chance&step=2"));
  await page.waitForSelector("[data-chart=runs]");
  await settled(page);
  const starts = String(await exported(page, "runs", "CSV")).match(/^Run \d,0,[^,]*/gm);
  assert.deepEqual([...new Set(starts)].map((row) => row.split(",")[2]), Array(8).fill("0.002"));
  await page.context().close();
});

test("no box cuts off its number", async () => {
  for (const address of ["time_unit=day&population=1000000&seed=123456789012", "mode=projector&time_unit=day&sliders=mu,population&population=1000000"]) {
    const page = await site.open(address);
    await page.evaluate(() => document.fonts.ready);
    assert.deepEqual(await page.$$eval("input.box", (all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.value)), []);
    await page.context().close();
  }
});

test("no view has a serious accessibility fault in either theme, or spills over a 360-pixel screen", async () => {
  const faults = [];
  for (const [name, address] of VIEWS) {
    const page = await site.open(address, { before: AXE });
    await settled(page);
    if (name === "data") await fitToDropped(page);
    for (const theme of ["light", "dark"]) {
      await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      faults.push(...violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${name}, ${theme}: ${id} at ${nodes[0].target}`));
    }
    await page.setViewportSize({ width: 360, height: 740 });
    const spilling = await page.$$eval("html, main, .panel", (all) => all.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.tagName));
    faults.push(...spilling.map((tag) => `${name}: ${tag} spills`), ...page.faults);
    await page.context().close();
  }
  assert.deepEqual(faults, []);
});

test("at 1366×768 the seven sliders, the numbers and the main charts need no scrolling", async () => {
  const page = await site.open();
  await settled(page);
  for (const selector of ["input[name=v]", ".stats", "[data-chart=runs]", "[data-chart=sizes]", "[data-chart=r0]"]) {
    const { y, height } = await page.locator(selector).boundingBox();
    assert.ok(y + height <= 768, selector);
  }
  await page.context().close();
});

test("the keyboard moves sliders, opens data tables and drives a projector", async () => {
  const page = await site.open("mode=projector&sliders=sigma,v");
  assert.equal(await page.locator("input[type=range]").count(), 2);
  await page.press("input[name=sigma]", "Home");
  assert.equal(await page.getAttribute("input[name=sigma]", "aria-valuetext"), "0 per year partnerships last 12 years");
  await page.keyboard.press("Space");
  await page.waitForSelector("[aria-label=Play]");
  await settled(page);
  await page.press("[data-chart=runs] summary", "Enter");
  await page.getByRole("button", { name: "Show data table" }).press("Enter");
  assert.match(await page.innerText("dialog table"), /Series\s+Time \(years\)\s+Prevalence[^]*Equations/);
  await page.keyboard.press("Escape");
  await page.waitForSelector("dialog", { state: "detached" });
  await page.locator("main").press("Escape");
  assert.doesNotMatch(await link(page), /mode=/);
  await press(page, "Projector mode");
  await page.keyboard.press("Space");
  await page.waitForSelector("[data-mode=projector] [aria-label=Pause]");
  await page.context().close();
});
