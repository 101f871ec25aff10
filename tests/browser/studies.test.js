// Ensembles, exploring, comparing, and taking things away.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { drag, drop, exported, liaison, link, numbers, press, saved, settled, start, type } from "./harness.js";

const site = await start();
after(() => site.stop());
const cores = (count) => `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${count} })`;
const findings = async (page) => Object.fromEntries(await page.$$eval("[data-finding]", (all) => all.map(({ dataset }) => [dataset.finding, Number(dataset.value)])));

test("each ensemble gives the command line's result with any number of workers", async () => {
  const scenario = "max_partners=2&population=60&beta=3&horizon=20";
  for (const [button, kind, workers] of [["Bands over time", "course", 1], ["Taking off", "takeoff", 2], ["Endemic spread", "endemic", 3], ["Time to extinction", "extinction", 4]]) {
    const page = await site.open(`${scenario}&view=ensembles`, { before: cores(workers) });
    await press(page, button);
    await page.waitForSelector("[data-finding=runs][data-value='1000']");
    await settled(page);
    const { summary, ...printed } = JSON.parse(liaison("ensemble", scenario, "--kind", kind));
    assert.equal(await page.innerText(".notes p"), summary);
    for (const [key, value] of Object.entries(await findings(page))) assert.ok(Math.abs(value - printed[key]) < 1e-9, key);
    await page.context().close();
  }
});

test("long work gives an estimate and waits, then streams in and can be cancelled", async () => {
  const page = await site.open("view=ensembles&population=20000");
  await type(page, "runs", "100 000");
  await page.waitForFunction(() => /About .* (hours?|minutes) of computing/.test(document.querySelector(".estimate").textContent));
  assert.equal(await page.locator(".progress:not(.idle)").count(), 0);
  await press(page, "Run");
  await page.waitForSelector("[data-finding=runs]");
  await press(page, "Cancel");
  const { runs } = await findings(page);
  await page.waitForTimeout(700);
  assert.ok(runs < 100_000 && (await findings(page)).runs === runs);
  await page.context().close();
});

test("a sweep is the command line's, and a click on the map moves the sliders", async () => {
  const page = await site.open("view=explore&max_partners=1");
  await page.waitForSelector("[data-complete=true]");
  const shown = String(await exported(page, "sweep", "CSV")).split("\n").slice(1, 101).map((row) => Number(row.split(",")[2]));
  const printed = liaison("sweep", "max_partners=1", "--parameter", "beta", "--log", "--quantity", "prevalence").split("\n").slice(1, 101);
  printed.forEach((row, i) => assert.ok(Math.abs(row.split(",")[1] - shown[i]) < 1e-9));

  await press(page, "Map");
  await page.waitForSelector("[data-complete=true] [data-chart=map]");
  assert.equal(String(await exported(page, "map", "CSV")).trim().split("\n").length, 10_001);
  await page.hover("[data-chart=map] canvas", { position: { x: 700, y: 150 } });
  const [beta, sigma] = (await page.locator(".readout b").allInnerTexts()).map(Number);
  await page.click("[data-chart=map] canvas", { position: { x: 700, y: 150 } });
  const moved = new URLSearchParams(await link(page));
  assert.ok(Math.abs(moved.get("beta") / beta - 1) < 0.03 && Math.abs(moved.get("sigma") / sigma - 1) < 0.03);
  await page.context().close();
});

/** A worker finds the rates, and the dialog closes once they are set. */
async function setRates(page) {
  await press(page, "Set the rates");
  await page.waitForSelector("dialog[open]", { state: "detached" });
}

test("solving, and starting from survey figures, reach their targets or say why not", async () => {
  const page = await site.open("view=explore");
  await press(page, "Solve for");
  await page.click("[data-solution]");
  await press(page, "Overview");
  assert.ok(Math.abs((await numbers(page)).prevalence - 0.14) < 1e-7);

  await press(page, "Start from survey figures…");
  for (const [box, text] of Object.entries({ active_lifetime: "40", partnership_length: "2", lifetime_partners: "25", infectious_period: "1/2" })) await type(page, box, text);
  await press(page, "Set the rates");
  assert.match(await page.innerText("dialog .problem"), /Lifetime partners cannot be 25.0.*more than 20.0.*To keep it, raise/);
  await type(page, "lifetime_partners", "12");
  await setRates(page);
  const found = await numbers(page);
  assert.deepEqual([found.active_lifetime, found.partnership_length, found.lifetime_partners, found.infectious_period].map((value) => value.toFixed(6)), ["40.000000", "2.000000", "12.000000", "0.500000"]);

  await page.selectOption("[aria-label=Preset]", "Gonorrhoea, core group");
  await settled(page);
  await press(page, "Start from survey figures…");
  await type(page, "partnership_length", "0.5");
  await setRates(page);
  assert.match(await link(page), /rho=60.8&sigma=2&mu=0&/, "figures that are infinite leave their rates alone");
  await page.context().close();
});

test("pins are overlaid, stay text, survive a reload and travel in the link", async () => {
  const page = await site.open("view=compare");
  await page.fill(".name-box", "=1+1 <b>é</b>");
  await press(page, "Pin");
  await drag(page, "v", 0.8);
  await settled(page);
  assert.match(await page.innerText(".differences"), /Now\s+=1\+1 <b>é<\/b>\s+v Partner treatment\s+0\.8\s+0\.1\s/);
  const svg = String(await exported(page, "r0", "Save as SVG"));
  assert.ok(await page.evaluate((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg").textContent.includes("<b>é</b>"), svg));
  assert.match(String(await saved(page, () => press(page, "Save the comparison as CSV"))), /^\ufeffquantity,[^]*,'=1\+1 <b>é<\/b>,/);

  for (const button of ["Overview", "Compare", "Pin"]) await press(page, button).then(() => link(page));
  await page.goBack();
  assert.equal((await link(page)).match(/&pin=/g).length, 2, "Back keeps a newer pin");
  await press(page, "Compare");
  await page.getByRole("button", { name: "Remove this pin" }).last().click();

  const elsewhere = await site.open(await link(page));
  await page.goto("about:blank");
  await page.goto(`${site.address}#view=compare`);
  for (const open of [page, elsewhere]) assert.equal(await open.innerText(".chip .link"), "=1+1 <b>é</b>");
  await Promise.all([page, elsewhere].map((open) => open.context().close()));
});

test("exports trace a pin's curve to the pin, and a bare picture keeps its source out of sight", async () => {
  const page = await site.open("view=compare&pin=v%3D0.5");
  await settled(page);
  const rows = String(await exported(page, "course", "CSV")).split("\n");
  assert.match(rows.find((row) => row.startsWith("Pin 1,")), /&v=0\.5&/);
  assert.match(rows.find((row) => row.startsWith("This scenario,")), /&v=0\.1&/);
  const drawn = async (item) => String(await exported(page, "course", item)).split("</metadata>");
  const [[, full], [hidden, bare]] = [await drawn("Save as SVG"), await drawn("bare SVG")];
  assert.deepEqual([full, hidden, bare].map((part) => part.includes("v=0.5")), [true, true, false]);
  await press(page, "Model");
  assert.match(String(await saved(page, () => press(page, "Save the events as CSV"))), /^event,rate,effect,rate_at_start,[^]*\nEntry,.*,20,/);
  await page.context().close();
});

test("a link to a view that its model lacks does not trap the Back button", async () => {
  const page = await site.open("model=contact&view=network");
  await link(page);
  await page.goBack();
  assert.equal(page.url(), "about:blank");
  await page.context().close();
});

test("the link holds the tool that is open", async () => {
  const page = await site.open("view=explore");
  await press(page, "Sensitivity");
  await link(page);
  await page.reload();
  await page.waitForSelector("[data-chart=sensitivity]");
  await page.context().close();
});

test("pins stored in format 1 open", async () => {
  const page = await site.open("view=compare", { before: () => localStorage.setItem("liaison.pins", "version=1&model=partnership&v=0.5&name=Half\nversion=1&model=contact&name=Other") });
  assert.deepEqual(await page.locator(".chip .link").allInnerTexts(), ["Half", "Other (Saturating contact rate)"]);
  await page.context().close();
});

test("blocked storage does not stop the page", async () => {
  const page = await site.open("view=compare", { before: () => Object.defineProperty(window, "localStorage", { get: () => { throw new Error("blocked"); } }) });
  await press(page, "Pin");
  assert.match(await page.innerText(".toast"), /kept in the link only/);
  assert.match(await link(page), /&pin=/);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test("a picture names its scenario, and a saved scenario opens again by picker and by drop", async () => {
  const page = await site.open("rho=9&seed=42");
  await settled(page);
  const png = await exported(page, "sizes", "Save as PNG");
  assert.deepEqual([png.readUInt32BE(16), png.includes("rho=9&"), png.includes("seed=42")], [3200, true, true]);
  assert.equal(await page.evaluate(async (bytes) => (await createImageBitmap(new Blob([new Uint8Array(bytes)]))).height, [...png]), 2160);

  const address = await link(page);
  await page.click("[aria-label='Share, save or open']");
  const buffer = await saved(page, () => press(page, "Save scenario file"));
  await page.selectOption("[aria-label=Model]", "contact");
  await page.setInputFiles("input[type=file]", { name: "mine.json", mimeType: "application/json", buffer });
  assert.equal(await link(page), address);

  await drop(page, "dropped.json", " ".repeat(3e6));
  await page.locator(".toast").filter({ hasText: /dropped\.json was not opened.*over 2 MB/ }).waitFor();
  await drop(page, "dropped.json", String(buffer).replace("9.0", "11"));
  assert.equal(await link(page), address.replace("rho=9", "rho=11"));
  await page.context().close();
});
