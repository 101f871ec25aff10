// Describing an infection by its stages and risk groups.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { exported, liaison, link, numbers, press, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());

const fill = async (page, label, text) => {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
};
const stage = (page, number) => page.getByRole("region", { name: `Stage ${number}`, exact: true });

test("in the HIV preset, R₀ crosses 1 as the capacity rises", async () => {
  const page = await site.open("model=structured");
  await page.getByLabel("Preset").selectOption({ label: "HIV without concurrency" });
  const serial = await numbers(page);
  await type(page, "capacity", "6");
  const concurrent = await numbers(page);
  assert.deepEqual([serial.r0.toFixed(3), concurrent.r0.toFixed(3)], ["0.874", "1.097"]);
  assert.ok(Math.abs(concurrent.mean_degree - serial.mean_degree) < 1e-6);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("syphilis is built from an empty table, and its link gives the same R₀ on the command line", async () => {
  const page = await site.open("model=structured&view=infection");
  await press(page, "Start from an empty table");
  const stages = [["primary", "0.125"], ["<b>=1+1&", "0.3"], ["latent"]];
  for (const [place, [name, duration]] of stages.entries()) {
    await fill(page, `Name of stage ${place + 1}`, name);
    if (!duration) break;
    await stage(page, place + 1).getByLabel("Add an arrow").selectOption({ label: "a new stage" });
    await fill(page, `Mean duration of stage ${place + 1}`, duration);
  }
  await type(page, "stages.latent.infectivity", "0");
  await type(page, "beta", "20");
  const { r0 } = await numbers(page);
  const report = JSON.parse(liaison("analyze", await link(page)));
  assert.ok(r0 > 0 && Math.abs(r0 / report.r0 - 1) < 1e-9);
  assert.deepEqual(Object.keys(report.scenario.parameters.stages), stages.map(([name]) => name));
  assert.equal(report.scenario.parameters.stages.primary.to["<b>=1+1&"], 8);
  assert.match(await page.textContent(".diagram svg"), /<b>=1\+1&/);

  await fill(page, "Name of stage 3", "primary");
  await page.waitForSelector(".title-box .problem");
  assert.equal((await numbers(page)).r0, r0);
  await press(page, "Overview");
  await numbers(page);
  assert.doesNotMatch(String(await exported(page, "stages", "Save as SVG")), /<b>/);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a curable infection with concurrency shows numbers from runs alone", async () => {
  const page = await site.open("model=structured&capacity=3&rho=3&sigma=1&beta=2&stages=ill&stages.ill.entry=1&stages.ill.to.susceptible=1");
  const found = await numbers(page);
  assert.ok(found.estimated_prevalence_low < found.estimated_prevalence && found.estimated_prevalence < found.estimated_prevalence_high);
  for (const key of ["r0", "prevalence", "incidence", "prevalence_at_horizon"]) assert.equal(found[key], undefined, key);
  await press(page, "Explore");
  await page.waitForSelector("text=This tool needs the equations");
  assert.deepEqual(page.faults, []);
  await page.context().close();
});
