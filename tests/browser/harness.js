// The built site in headless Chromium, served from loopback under a sub-path.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2" };

export function findProgram(...names) {
  return names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
}

export async function serve() {
  const zipped = new Map();
  const server = createServer((request, response) => {
    const file = join(DIST, request.url.endsWith("/") ? "index.html" : basename(request.url));
    if (!request.url.startsWith("/course/week-3/") || !existsSync(file)) return response.writeHead(404).end();
    if (!zipped.has(file)) zipped.set(file, gzipSync(readFileSync(file)));
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain", "content-encoding": "gzip" }).end(zipped.get(file));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  return { server, zipped, address: `http://127.0.0.1:${server.address().port}/course/week-3/` };
}

export async function start(flags = []) {
  const { server, zipped, address } = await serve();
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...flags] });
  return {
    address,
    zipped,
    /** The gzipped size of all the files that have been asked for. */
    kilobytes: () => [...zipped.values()].reduce((sum, bytes) => sum + bytes.length, 0) / 1000,
    /** Opens a link in a browser profile of its own. `page.faults` collects errors and requests to other origins. */
    async open(link = "", { before, base = address, ready = "main h2", ...options } = {}) {
      const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
      const page = await context.newPage();
      page.setDefaultTimeout(Number(process.env.TIMEOUT_MS ?? 60_000));
      page.faults = [];
      page.on("pageerror", (error) => page.faults.push(error.message));
      page.on("console", (message) => ["error", "warning"].includes(message.type()) && page.faults.push(message.text()));
      page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(base) || page.faults.push(request.url()));
      if (before) await page.addInitScript(before);
      await page.goto(`${base}#${link}`);
      await page.waitForSelector(ready);
      return page;
    },
    async stop() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits until nothing on the page is out of date or still being worked out. */
export function settled(page) {
  return page.waitForFunction(() => !document.querySelector(".stale, .progress:not(.idle)") && !document.body.innerText.includes("Working…"));
}

/** The link in the address, once it has caught up with the page. */
export async function link(page) {
  await page.waitForTimeout(650);
  return new URL(page.url()).hash.slice(1);
}

/** Every number on the page, by key. */
export async function numbers(page) {
  await settled(page);
  const read = (all) => all.map(({ dataset }) => [dataset.quantity, dataset.value === "Infinity" ? null : JSON.parse(dataset.value)]);
  return Object.fromEntries(await page.$$eval("[data-quantity][data-value]", read));
}

export function liaison(...args) {
  return execFileSync(process.env.LIAISON, args, { encoding: "utf8" });
}

/** Where an element is, once it shows. A chart's canvas is hidden until its first picture comes. */
export async function boxOf(page, selector) {
  const element = page.locator(selector);
  await element.waitFor();
  return element.boundingBox();
}

/** Drags a slider with the mouse, from its thumb to a share of its length. */
export async function drag(page, name, share) {
  const slider = page.locator(`input[name="${name}"]`);
  await slider.scrollIntoViewIfNeeded();
  const [box, from] = [await slider.boundingBox(), await slider.evaluate(({ value, min, max }) => (value - min) / (max - min))];
  const at = (part) => [box.x + 7 + part * (box.width - 14), box.y + box.height / 2];
  await page.mouse.move(...at(from));
  await page.mouse.down();
  await page.mouse.move(...at(share), { steps: 6 });
  await page.mouse.up();
}

export async function type(page, box, text) {
  await page.fill(`[data-box="${box}"]`, text);
  await page.press(`[data-box="${box}"]`, "Enter");
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** The bytes of the file that `act` saves. */
export async function saved(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await download.path());
}

export function exported(page, chart, item) {
  return saved(page, async () => {
    await page.click(`[data-chart="${chart}"] summary`);
    await page.locator(`[data-chart="${chart}"]`).getByRole("button", { name: item }).click();
  });
}

/** The points of one series of the live runs. */
export async function rows(page, series) {
  const lines = String(await exported(page, "runs", "CSV")).split("\n");
  return lines.filter((row) => row.startsWith(`${series},`)).map((row) => row.split(",").slice(1, 3).map(Number));
}

export function ended(page) {
  return page.waitForFunction(() => /^(\d+)\.0* of \1 /.test(document.querySelector(".status").textContent));
}

const TABLE = { name: "surveys", data: "year,prevalence (proportion),low,high,tested\n2001,0.06,,,200\n2003,0.2,,,200\n2005,0.36,,,200\n2008,0.44,,,200\n2011,0.48,,,200\n" };
/** A link with a few rows of data. */
export const SURVEYS = `max_partners=2&start_year=2000&horizon=12&free=beta,initial_prevalence&data=${encodeURIComponent(JSON.stringify(TABLE))}`;

/** Drops a file on the page. */
export function drop(page, name, contents) {
  return page.evaluate(async ([name, base64]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, Buffer.from(contents).toString("base64")]);
}

/** A name for each view, with its link. */
export const VIEWS = [
  ["overview", ""],
  ["network", "view=network"],
  ["bands", "view=ensembles"],
  ["takeoff", "view=ensembles&tool=takeoff"],
  ["spread", "view=ensembles&tool=endemic"],
  ["extinction", "view=ensembles&mu=0&max_partners=1&rho=9&sigma=6&beta.men=100&beta.women=10&gamma=1.5&omega=0&v=0&population=100&horizon=60&tool=extinction"],
  ["sweep", "view=explore"],
  ["map", "view=explore&max_partners=2&tool=map"],
  ["sensitivity", "view=explore&tool=sensitivity"],
  ["uncertainty", "view=explore&tool=uncertainty"],
  ["solve", "view=explore&tool=solve"],
  ["compare", "view=compare&pin=v%3D0.5%26name%3DHalf%20treated&pin=max_partners%3D1%26omega%3D3%26name%3DCouples"],
  ["changes", "start=endemic&start_year=2025&horizon=10&population=2000&v@1=0.6&beta.men@6=9&track=incidence"],
  ["averted", "start=endemic&horizon=10&population=100&v@1=0.6&view=ensembles&tool=averted&runs=200"],
  ["interventions", "start=endemic&horizon=10&v@1=0.6&view=compare&common_start=1&pin=beta%3D3%26name%3DCondoms"],
  ["caveats", "beta=1.75"],
  ["model", "view=model"],
  ["lessons", "view=lessons"],
  ["predict", "lesson=polygyny"],
  ["lesson", "lesson=length&step=3"],
  ["concurrency", "model=concurrency"],
  ["concurrency-network", "model=concurrency&population=250&view=network"],
  ["two-sex", "model=two-sex"],
  ["contact", "model=contact"],
  ["structured", "model=structured"],
  ["infection", "model=structured&view=infection"],
  ["structured-network", "model=structured&population=300&capacity=2&view=network"],
  ["no-data", "view=data"],
  ["data", `view=data&${SURVEYS}`],
  ["overlay", SURVEYS],
  ["projector", "mode=projector"],
  ["projector-lesson", "mode=projector&lesson=treatment&step=2"],
  ["projector-network", "mode=projector&chart=network"],
  ["embed", "mode=embed&chart=r0&sliders=beta,v"],
];
