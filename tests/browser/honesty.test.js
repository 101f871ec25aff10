// Nothing on the page misleads: unfinished work, links, touch, chance and figures.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { boxOf, drag, exported, link, numbers, press, saved, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());

test("a map cannot be saved while it runs or after it is cancelled, and resumes to the whole", async () => {
  const page = await site.open("view=explore&tool=map&quantity=prevalence_at_horizon&max_partners=2");
  await page.getByText("The chart is a preview").waitFor();
  const savers = page.locator("[data-chart=map] .items button:enabled");
  assert.equal(await savers.count(), 0);
  await press(page, "Cancel");
  await page.getByText("The chart is incomplete").waitFor();
  assert.equal(await savers.count(), 0);
  await press(page, "Resume");
  await page.waitForSelector("[data-complete=true]");
  const values = String(await exported(page, "map", "CSV")).trim().split("\n").slice(1).map((row) => row.split(",")[2]);
  assert.ok(values.length === 10_000 && new Set(values).size > 9000);
  await page.context().close();
});

test("a cancelled ensemble and unfinished runs say that they are partial", async () => {
  const page = await site.open("view=ensembles&population=5000&runs=100000");
  await press(page, "Run");
  await page.waitForSelector("[data-finding=runs]");
  await press(page, "Cancel");
  assert.match(String(await exported(page, "ensemble", "CSV")), /Partial: only the first/);
  assert.match(String(await saved(page, () => press(page, "Save these numbers as CSV"))), /Partial: only the first/);
  await press(page, "Overview");
  await settled(page);
  assert.match(String(await exported(page, "runs", "Save as SVG")), /Partial: the runs have reached/);
  await page.context().close();
});

test("each tool's link, and the link in its export, draws the same again", async () => {
  const choose = (label, value) => (page) => page.selectOption(`select[aria-label='${label}']`, value);
  for (const [address, chart, ...steps] of [
    ["view=explore", "sweep", choose("Against", "v"), choose("Quantity", "r0"), choose("More curves for", "sigma"), (page) => page.getByRole("main").getByLabel("Hold").check()],
    ["view=explore&tool=map", "map", choose("Up", "gamma"), choose("Quantity", "growth_rate")],
    ["view=explore&tool=sensitivity", "sensitivity", choose("Quantity", "r0")],
    ["view=explore&tool=uncertainty", "uncertainty", (page) => page.getByRole("checkbox", { name: "ρ Pairing" }).uncheck(), (page) => type(page, "samples", "40")],
    ["view=explore&tool=solve", "solve", choose("By changing", "v"), (page) => type(page, "target", "5%")],
    ["view=ensembles&tool=takeoff", "ensemble", choose("The first case is", "woman"), (page) => type(page, "runs", "50")],
  ]) {
    const data = async (page) => (await page.waitForTimeout(300), await settled(page), String(await exported(page, chart, "CSV")));
    const page = await site.open(`max_partners=1&${address}`);
    const untouched = await data(page);
    for (const step of steps) await step(page);
    const shown = await data(page);
    assert.notEqual(shown, untouched);
    for (const again of [await link(page), shown.match(/version=1&[^"\n]*/)[0]]) {
      const other = await site.open(again);
      assert.equal(await data(other), shown, again);
      await other.context().close();
    }
    await page.context().close();
  }
});

test("a swipe that starts on a slider scrolls, while a drag along it and a tap move it", async () => {
  const page = await site.open("", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  const session = await page.context().newCDPSession(page);
  const stroke = async (across, down) => {
    const slider = page.locator("input[name=sigma]");
    await slider.scrollIntoViewIfNeeded();
    const box = await slider.boundingBox();
    const point = (share) => [{ x: box.x + 0.85 * box.width + share * across, y: box.y + box.height / 2 + share * down }];
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: point(0) });
    for (let step = 1; step <= 10; step++) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: point(step / 10) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    return Number(new URLSearchParams(await link(page)).get("sigma"));
  };
  const thumb = await page.inputValue("input[name=sigma]");
  assert.equal(await stroke(4, -100), 0.8);
  assert.equal(await page.inputValue("input[name=sigma]"), thumb);
  assert.ok(await page.$eval(".panel", (panel) => panel.scrollTop > 40));
  assert.ok((await stroke(-200, 3)) < 0.5);
  assert.ok((await stroke(0, 0)) > 10);
  await page.context().close();
});

test("where chance is likely to end the infection the page says so, and draws no band", async () => {
  for (const [address, isSafe] of [["beta=1.75", false], ["beta=5", true]]) {
    const page = await site.open(address);
    await settled(page);
    assert.equal(/die out by chance/.test(await page.innerText(".first")), !isSafe);
    assert.equal(String(await exported(page, "runs", "CSV")).includes("95% band"), isSafe);
    await page.context().close();
  }
});

test("with the hold on, capacity changes overlap and not lifetime partners", async () => {
  const page = await site.open("model=concurrency&capacity=1");
  const before = await numbers(page);
  await page.getByLabel("Hold the mean number of partners fixed").check();
  await drag(page, "capacity", 0.27);
  const now = await numbers(page);
  assert.ok(now.overlapping > 0.01 && Math.abs(now.lifetime_partners / before.lifetime_partners - 1) < 1e-7);
  await page.context().close();
});

test("figures for a journal: own axes, no marks of the sliders, 600 dpi, draws and plain names", async () => {
  const page = await site.open("view=explore&max_partners=1");
  await settled(page);
  await page.click("[data-chart=sweep] summary");
  await press(page, "Set the axes…");
  await page.getByLabel("Vertical axis, to").fill("35");
  await press(page, "Done");
  assert.match(await link(page), /&axes=sweep@::@:0\.35:/);
  const drawn = async (item) => String(await exported(page, "sweep", item)).split("</metadata>")[1];
  const [full, bare] = [await drawn("Save as SVG"), await drawn("bare SVG")];
  assert.ok(/\snow\s/.test(full) && !/\snow\s/.test(bare) && bare.includes("30%") && !bare.includes("40%"));
  const png = await exported(page, "sweep", "bare PNG");
  assert.equal(png.readUInt32BE(png.indexOf("pHYs") + 4), 23_622);

  await press(page, "Uncertainty");
  await settled(page);
  assert.equal(String(await saved(page, () => press(page, "Save the draws as CSV"))).trim().split("\n").length, 501);
  await press(page, "Map");
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent("download"), exported(page, "map", "Save as SVG")]);
  assert.equal(download.suggestedFilename(), "liaison-endemic-prevalence-over-beta-and-sigma.svg");
  await page.context().close();
});

test("on a 1280×720 projector the network has at least two fifths of the width", async () => {
  const page = await site.open("mode=projector&chart=network", { viewport: { width: 1280, height: 720 } });
  assert.ok((await boxOf(page, "[data-chart=network] canvas")).width > 512);
  await page.context().close();
});
