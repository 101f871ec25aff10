// The user's own data: reading them, fitting to them, and keeping them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { SURVEYS, drop, exported, link, numbers, press, saved, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());

const fitted = async (page) => {
  await press(page, "Fit");
  await page.waitForSelector("[data-estimate]");
  const read = (rows) => rows.map(({ dataset }) => [dataset.estimate, [dataset.low, dataset.value, dataset.high].map((text) => (text ? Number(text) : null))]);
  return Object.fromEntries(await page.$$eval("[data-estimate]", read));
};
const close = async (page) => {
  assert.deepEqual(page.faults, []);
  await page.context().close();
};

test("the example is fitted as on the command line, applied, undone, pinned and saved", async () => {
  const page = await site.open("view=data");
  await press(page, "Try an example");
  const before = (await numbers(page)).deviance;
  const estimates = await fitted(page);
  assert.ok(estimates.beta[0] < 32.7 && 32.7 < (estimates.beta[2] ?? Infinity));
  assert.match(await page.innerText(".estimates"), /trade off/);
  assert.match(String(await exported(page, "data", "CSV")), /95% band, low end/);

  const file = await saved(page, () => press(page, "Save a fit file"));
  const scenario = JSON.parse(file);
  const flags = ["fit", await link(page), "--data", "-", "--free", scenario.fit.free];
  const native = JSON.parse(execFileSync(process.env.LIAISON, flags, { input: scenario.fit.data }));
  for (const [key, { low, value, high }] of Object.entries({ ...native.estimates, ...native.results })) {
    [low, value, high].forEach((number, place) => assert.ok(Math.abs(estimates[key][place] - number) <= 1e-3 * number, `${key}: ${estimates[key]}`));
  }

  await press(page, "Move the sliders to the fit");
  assert.ok(Math.abs((await numbers(page)).deviance / native.deviance - 1) < 1e-6);
  await press(page, "Pin this fit");
  await page.waitForSelector(".pinned-fits tbody tr");
  await press(page, "Undo");
  assert.equal((await numbers(page)).deviance, before);
  await type(page, "sigma", "10");
  await page.waitForSelector("text=have changed since the last fit");
  assert.equal(await page.locator("[data-estimate]").count(), 0);
  await close(page);

  const other = await site.open("");
  await drop(other, "fit.json", file);
  await other.waitForSelector(".free");
  assert.ok(Math.abs((await fitted(other)).gamma[1] / estimates.gamma[1] - 1) < 1e-2);
  await close(other);
});

test("a long table asks which rows to keep, and a bad one leaves the data as they were", async () => {
  const page = await site.open("");
  await drop(page, "<b>places.csv", "Surveys\nPlace;Year;Prevalence (%)\n<i>A;2001;4,5\nB;2001;9\n<i>A;2005;20,5\nB;2005;NA\n<i>A;2009;<0,1\n");
  await page.getByLabel("Keep the rows where Place is").last().selectOption("<i>A");
  await page.waitForSelector("text=Read 2 rows of prevalence, as per cent");
  assert.match(await page.textContent(".left-out"), /1 row left out.*only a limit/);
  assert.equal(await page.locator("main i, main h3 b").count(), 0);
  const { deviance } = await numbers(page);
  const address = await link(page);
  assert.match(address, /start_year=2001/);
  assert.doesNotMatch(address, /&data=/);

  for (const [table, message] of [
    ["year,positive,tested\n2002,30,20\n", /Row 2, column “positive”.*more than the 20/],
    ["year,prevalence\n2002,0.1\n2003,-0.1\n", /Row 3.*negative/],
    ["year,prevalence\n1990,0.1\n", /Row 2.*before the start/],
    ["just,words\nand,more\n", /no numbers at all/],
  ]) {
    await drop(page, "bad.csv", table);
    await page.locator(".table-card .problem").filter({ hasText: message }).waitFor();
    assert.equal((await numbers(page)).deviance, deviance);
  }
  await page.reload();
  await page.waitForSelector("[data-quantity=deviance][data-value]");
  assert.equal((await numbers(page)).deviance, deviance);

  await page.getByLabel("Put the data in the link").check();
  const other = await site.open(await link(page));
  assert.equal((await numbers(other)).deviance, deviance);
  await close(other);
  await press(page, "Remove the data");
  assert.doesNotMatch(await link(page), /&data=/);
  await page.reload();
  await page.waitForSelector(".invitation");
  await close(page);
});

test("the points and the deviance follow the sliders in the Overview", async () => {
  const page = await site.open(SURVEYS);
  const { deviance } = await numbers(page);
  assert.match(String(await exported(page, "runs", "CSV")), /^Data,2005,0\.36,/m);
  await type(page, "beta", "9");
  assert.notEqual((await numbers(page)).deviance, deviance);
  await close(page);
});

test("pasted cells are read, too few rows are refused, and a fit can be cancelled", async () => {
  const page = await site.open(`view=data&${SURVEYS}&max_partners=none`.replace("max_partners=2&", ""));
  await press(page, "Fit");
  await press(page, "Cancel");
  await settled(page);
  assert.equal(await page.locator("[data-estimate]").count(), 0);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "positive\ttested\n40\t100");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await page.waitForSelector("text=The endemic state is fitted to 1 row");
  await press(page, "Fit");
  await page.waitForSelector("text=fewer than the 2 free numbers");
  await close(page);
});
