// The main job: sliders, numbers, live runs and the link.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { boxOf, drag, ended, exported, liaison, link, numbers, press, rows, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());

async function assertMatchesCommandLine(page) {
  const [shown, address] = [await numbers(page), await link(page)];
  const { summary, notes, scenario, ...printed } = JSON.parse(liaison("analyze", address));
  assert.deepEqual(Object.keys(shown).sort(), Object.keys(printed).sort(), `${notes} ${scenario.model}`);
  assert.equal(await page.innerText(".verdict"), summary);
  for (const [key, value] of Object.entries(printed)) {
    const [ours, theirs] = [shown[key], value].map((entry) => (typeof entry === "object" ? Object.values(entry ?? [null]) : [entry]).flat(2));
    theirs.forEach((entry, i) => assert.ok(Math.abs(ours[i] - entry) <= 1e-8 * Math.abs(entry) + 1e-12, `${key}: ${ours[i]} is not ${entry} at ${address}`));
  }
  return shown;
}

for (const [model, sliders, watched] of [
  ["partnership", { rho: 0.6, sigma: 0.55, mu: 0.4, beta: 0.7, omega: 0.5, r: 0.6, v: 0.5, gamma: 0.55, max_partners: 0.1 }, "r0"],
  ["concurrency", { capacity: 0.6, rho: 0.5, sigma: 0.3, mu: 0.4, beta: 0.2 }, "r0"],
  ["structured", { rho: 0.5, sigma: 0.4, mu: 0.3, beta: 0.4, gamma: 0.5, screening: 0.4, v: 0.9, omega: 0.4, r: 0.6, capacity: 0.1 }, "r0"],
  ["two-sex", { nu: 0.35, alpha: 0.1, lambda: 0.5, birth: 0.6, female_share: 0.6 }, "r0_squared"],
  ["contact", { theta: 0.6, density: 0.7, beta: 0.6, gamma: 0.4 }, "r0"],
]) {
  test(`each slider of ${model} changes the result, to the command line's numbers`, async () => {
    const page = await site.open(`model=${model}`);
    let before = await assertMatchesCommandLine(page);
    for (const [name, share] of Object.entries(sliders)) {
      await drag(page, name, share);
      const now = await assertMatchesCommandLine(page);
      assert.ok(Math.abs(now[watched] / before[watched] - 1) > 0.005, `${name} left ${watched} at ${now[watched]}`);
      before = now;
    }
    assert.deepEqual(page.faults, []);
    await page.context().close();
  });

  test(`each preset of ${model} opens with its source`, async () => {
    const page = await site.open(`model=${model}`);
    const names = await page.locator("[aria-label=Preset] option").allInnerTexts();
    for (const name of names.toReversed()) {
      await page.selectOption("[aria-label=Preset]", name);
      await settled(page);
      assert.equal(await page.inputValue("[aria-label=Preset]"), name);
      assert.match(await page.innerText(".lead"), name === names[0] ? /^(Partnerships|People|Some people|Contacts|Hollingsworth,) / : /^(Leung|Theparod|Maxin|Heesterbeek|Our|Eaton|Hollingsworth|After|Vynnycky)/);
      assert.doesNotMatch(await page.innerText("main"), /NaN|failed|There is no chart: (?!the equations are wrong)/);
    }
    await page.context().close();
  });
}

test("the link reopens the scenario exactly, and a change of unit keeps the answers", async () => {
  const page = await site.open();
  await type(page, "mu", "1/9120");
  await page.getByRole("button", { name: "Transmission by sex" }).click();
  await type(page, "beta.women", " 2,5 ");
  await type(page, "v", "30%");
  const [address, years] = [await link(page), await numbers(page)];
  assert.match(address, /mu=0\.00010964912280701755&beta\.men=5&beta\.women=2\.5&.*&v=0\.3&/);
  const again = await site.open(address);
  assert.deepEqual(await numbers(again), years);
  await again.selectOption("[aria-label='Time unit']", "day");
  assert.ok(Math.abs((await numbers(again)).prevalence - years.prevalence) < 1e-9);
  await again.selectOption("[aria-label='Time unit']", "year");
  assert.match(await link(again), /rho=6&sigma=0\.8&.*horizon=30&/);
  await Promise.all([page, again].map((open) => open.context().close()));
});

test("bad input names its field and keeps the last good scenario", async () => {
  const page = await site.open("rho=7");
  const before = await numbers(page);
  await type(page, "sigma", "−2");
  assert.match(await page.innerText(".problem"), /sigma: must be 0 or more/);
  await page.evaluate(() => (location.hash = "rho=1&btea=2"));
  assert.match(await page.innerText(".toast"), /“btea”.*“beta”/);
  assert.deepEqual(await numbers(page), before);
  assert.equal(await link(page), "rho=1&btea=2");

  await type(page, "population", "1,000");
  await press(page, "1000");
  assert.match(await link(page), /rho=7&.*population=1000&/);
  await press(page, "Undo");
  assert.match(await link(page), /population=500&/);
  await press(page, "Redo");
  await press(page, "Draw a new seed");
  assert.ok((await link(page)).endsWith(`seed=${await page.inputValue("[data-box=seed]")}`));
  await press(page, "Reset the values");
  assert.match(await link(page), /rho=6&.*population=500&/);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a run in the browser is the command line's, through pauses and changes of speed", async () => {
  for (const scenario of ["seed=7", "model=concurrency", "model=two-sex&population=300", "max_partners=1&population=5000"]) {
    const page = await site.open(`${scenario}&horizon=36`);
    await page.waitForTimeout(400);
    await press(page, "Step one event");
    await press(page, "Play");
    await page.selectOption("[aria-label=Speed]", "16");
    await ended(page);
    const native = liaison("simulate", `${scenario}&horizon=36`, "--runs", "3", "--step", "0.1").trim().split("\n").slice(-361).map((row) => row.split(","));
    assert.deepEqual((await rows(page, "Run 3")).slice(0, 361), native.map(([, time, infected, people]) => [Number(time), infected / people]));
    await page.context().close();
  }
});

test("raising v during the runs leaves one mark, and runs and curve fall together", async () => {
  const page = await site.open("population=5000&initial_prevalence=0.45");
  await page.waitForFunction(() => parseFloat(document.querySelector(".status").textContent) > 2);
  await drag(page, "v", 1);
  await page.selectOption("[aria-label=Speed]", "16");
  await ended(page);
  assert.equal(String(await exported(page, "runs", "Save as SVG")).split("</metadata>")[1].match(/v → 1\s/g).length, 1);
  const [curve, run] = [await rows(page, "Equations"), await rows(page, "Run 1")];
  assert.ok(curve[20][1] > 0.4 && curve.at(-1)[1] < 0.05 && run.at(-1)[1] < 0.08);

  await drag(page, "v", 0.5);
  assert.ok(parseFloat(await page.innerText(".status")) < 5, "a change after the end starts afresh");
  await page.context().close();
});

test("the network steps one event at a time, and a click infects someone", async () => {
  const page = await site.open("view=network&population=40&initial_prevalence=0");
  for (let step = 0; step < 3; step++) {
    const before = await page.innerText(".narration");
    await press(page, "Step one event");
    await page.waitForFunction((before) => document.querySelector(".narration").textContent !== before, before);
    assert.match(await page.innerText(".narration"), /^(Man|Woman|Person) \d+ .*(partners|parted|population).*\.$/);
  }
  const box = await boxOf(page, "[data-chart=network] canvas");
  for (let spot = 0; !(await page.innerText(".narration")).startsWith("You infected"); spot++) {
    assert.ok(spot < 20);
    await page.mouse.click(box.x + box.width * (0.2 + 0.03 * spot), box.y + box.height / 2);
    await page.waitForTimeout(150);
  }
  assert.match(String(await exported(page, "network", "CSV")), /\nInfected (man|woman),/);
  assert.ok((await rows(page, "Run 1")).at(-1)[1] > 0);
  await page.context().close();
});

test("hovering a chart reads out its values", async () => {
  const page = await site.open("max_partners=1&mu=0&rho=60.8&sigma=15.2");
  await settled(page);
  await page.hover("[data-chart=sizes] canvas", { position: { x: 80, y: 100 } });
  assert.match(await page.innerText(".readout"), /Number of current partners\s+0\s+Mean 0\.500.*\s+50%/);
  await page.context().close();
});

test("a drag that begins away from the thumb is one step of Undo, after another slider's", async () => {
  const page = await site.open();
  await drag(page, "rho", 0.7);
  const before = await link(page);
  const box = await page.locator("input[name=sigma]").boundingBox();
  await page.mouse.move(box.x + 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.9 * box.width, box.y + box.height / 2, { steps: 3 });
  await page.mouse.up();
  await press(page, "Undo");
  assert.equal(await link(page), before);
  await page.context().close();
});
