// Timed changes: adding, moving, keeping and comparing them.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { boxOf, drag, ended, exported, liaison, link, numbers, press, rows, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());

test("raising partner treatment next year is answered in words, as on the command line", async () => {
  const page = await site.open();
  await settled(page);
  await press(page, "+ Add a change");
  await page.fill("[data-box=new_value]", "60%");
  await page.fill("[data-box=new_horizon]", "10");
  await press(page, "Add the change");
  await type(page, "start_year", "2025");
  const [shown, address] = [await numbers(page), await link(page)];
  assert.match(address, /horizon=10&start=endemic&start_year=2025&v@1=0\.6&/);
  const printed = JSON.parse(liaison("analyze", address));
  assert.ok(Math.abs(shown.infections_averted - printed.infections_averted) < 1e-9);
  assert.equal(await page.innerText(".impact b"), printed.impact);
  assert.match(printed.impact, /averts [\d,]+ of [\d,]+ infections \(\d+%\) by 2035/);
  assert.match(await page.innerText(".verdict"), /^Before the changes/);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a change is added on the time axis, dragged, moved by keyboard, removed and brought back", async () => {
  const page = await site.open("horizon=10&v@8=0.2");
  await settled(page);
  const axis = await boxOf(page, ".timeline");
  const at = (time) => [axis.x + (axis.width * time) / 10, axis.y + 5];
  await page.mouse.click(...at(3));
  await type(page, "new_value", "0.9");
  assert.match(await link(page), /v@3=0\.9&v@8=0\.2&/);

  await page.mouse.move(...at(3));
  await page.mouse.down();
  await page.mouse.move(...at(5), { steps: 4 });
  await page.mouse.up();
  assert.match(await link(page), /v@5=0\.9&/);
  const handle = page.getByRole("slider", { name: "Time of change 1" });
  await handle.press("ArrowRight");
  assert.match(await link(page), /v@5\.1=0\.9&/);
  await handle.press("End");
  assert.match(await link(page), /v@7\.99=0\.9&v@8=/, "it does not pass its neighbour");
  await handle.press("Delete");
  assert.doesNotMatch(await link(page), /=0\.9&/);
  await press(page, "Undo");
  assert.match(await link(page), /v@7\.99=0\.9&/);

  await type(page, "changes.1.time", "8");
  assert.match(await page.innerText(".problem"), /v at time 8: is given twice/);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("marks are kept as changes, and their link replays the same runs", async () => {
  const page = await site.open("initial_prevalence=0.4");
  await page.waitForFunction(() => parseFloat(document.querySelector(".status").textContent) > 2);
  await drag(page, "v", 0.6);
  await page.selectOption("[aria-label=Speed]", "16");
  await ended(page);
  assert.doesNotMatch(await link(page), /@/, "the address holds what the sliders show");
  assert.match(String(await exported(page, "runs", "Save as SVG")), /&amp;v=0\.1&amp;.*v@[\d.]+=0\.6/);
  const live = await rows(page, "Run 2");
  await press(page, "Keep as timed changes");
  const again = await site.open(await link(page));
  await again.selectOption("[aria-label=Speed]", "16");
  await ended(again);
  assert.deepEqual(await rows(again, "Run 2"), live);
  await Promise.all([page, again].map((open) => open.context().close()));
});

test("the time chart shows incidence by sex, also while the runs are paused", async () => {
  const page = await site.open("start=endemic&v@5=0.6");
  await press(page, "Pause");
  await page.selectOption("[aria-label='What the time chart shows']", "Incidence by sex");
  const { incidence } = await numbers(page);
  const [[[, men]], [[, women]]] = [await rows(page, "Men"), await rows(page, "Women")];
  assert.ok(Math.abs((men + women) / 2 / (100 * incidence) - 1) < 1e-3);
  assert.match(await link(page), /&track=incidence&by_sex=1/);
  await page.context().close();
});

test("Compare sets interventions side by side from one start", async () => {
  const page = await site.open("horizon=10&v@1=0.6&view=compare&pin=beta%3D3%26name%3DCondoms");
  await page.getByLabel("Start all from").check();
  await settled(page);
  const averted = (change) => (100 * JSON.parse(liaison("analyze", `horizon=10&start=endemic&${change}`)).infections_averted).toPrecision(3);
  assert.match(await page.innerText(".differences"), new RegExp(`Infections averted\\s+${averted("v@1=0.6")}%\\s+${averted("beta@0=3")}%`));
  await page.context().close();
});

test("an endemic start with no endemic state says so, and the runs come back with it", async () => {
  const page = await site.open("start=endemic&v=1");
  await page.getByText("there is no endemic equilibrium").waitFor();
  await type(page, "v", "0.1");
  await page.waitForFunction(() => parseFloat(document.querySelector(".status").textContent) > 0.5);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});
