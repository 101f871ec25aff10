// Random actions over every model and view. SOAK_ACTIONS and SOAK_SEED give a longer or another run.

import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { after, test } from "node:test";
import { SURVEYS, drop, start } from "./harness.js";

const [ACTIONS, SEED] = [Number(process.env.SOAK_ACTIONS ?? 300), Number(process.env.SOAK_SEED ?? 1)];
/** Live runs of a million people take up to half of this. */
const MOST_WORKER_MEGABYTES = 1000;
/** A round is a change of model and a visit to each of its views. */
const MOST_MEGABYTES_A_ROUND = 0.0125;
const ROUNDS_IN_A_STRETCH = 20;
const STRETCHES = 5;
const site = await start(["--js-flags=--expose-gc", "--enable-precise-memory-info"]);
after(() => site.stop());

let state = SEED;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

/** In the page: works the control at `which` of the way through those that are in reach. */
function act([kind, which, how]) {
  const pick = (items, share) => items[Math.floor(share * items.length)];
  const scope = document.querySelector("dialog[open]") ?? document;
  const selector = kind === "button" ? "button:enabled:not(.items *), canvas" : kind;
  const control = pick([...scope.querySelectorAll(selector)].filter((found) => found.checkVisibility()), which);
  const fire = (type) => control.dispatchEvent(new Event(type, { bubbles: true }));
  if (!control) return scope.close?.();
  if (control.type === "range") {
    control.value = Number(control.min) + Math.min(1, Math.max(0, how * 1.4 - 0.2)) * (control.max - control.min);
    fire("input");
    if (how * 100 % 1 < 0.7) fire("change");
  } else if (control.type === "text") {
    control.value = pick(["0", "1", "2", "1e-6", "1e6", "0,5", "1,000", "-1", "1/0", "30%", "none", "", "<b>", "1e12", "20"], how);
    ["input", "change"].forEach(fire);
    // Some text is left half typed, for the next action to find.
    if (how * 100 % 1 < 0.2 && control.isConnected) (control.focus(), document.execCommand("insertText", false, "3"));
  } else if (control.options) {
    control.value = pick(control.options, how).value;
    fire("change");
  } else if (!/^(Save|Choose a file)/.test(control.title || control.textContent)) {
    const { x, y, width, height } = control.getBoundingClientRect();
    control.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, clientX: x + how * width, clientY: y + which * height }));
  }
}

/** In the page: keeps the module's memory in reach, in the page and in each worker. */
function keepMemory() {
  const Plain = Blob;
  window.Blob = class extends Plain {
    constructor(parts, options) {
      const keep = "const Made = WebAssembly.Instance; WebAssembly.Instance = function (...given) { const made = new Made(...given); self.memory = made.exports.memory; return made; };";
      super(options?.type === "text/javascript" ? [keep, ...parts] : parts, options);
    }
  };
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiate(...given);
    window.memory = made.instance.exports.memory;
    return made;
  };
}

/** The module's memory and the script's, once garbage is collected. */
function megabytes(page) {
  return page.evaluate(() => (window.gc(), (window.memory.buffer.byteLength + performance.memory.usedJSHeapSize) / 1e6));
}

/** The workers that are alive, and their memory in all. */
async function workersMegabytes(page) {
  // A worker may be stopped while it is being asked.
  const sizes = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.memory.buffer.byteLength / 1e6).catch(() => 0)));
  return { workers: sizes.length, total: sizes.reduce((sum, size) => sum + size, 0) };
}

const TABLES = ["time,positive,tested\n1,10,100\n2,25,100\n4,40,100\n", "Place;Year;New cases\nA;2001;4\nB;2001;9\nA;2002;<5\n", "prevalence\n0.3\n", "a,b\n-1,x\n"];

test("going round the views and the models takes no more memory each time", async () => {
  const page = await site.open("view=model&pin=v%3D0.5%26name%3DA", { before: keepMemory });
  const goRound = async (rounds) => {
    const chooser = document.querySelector("[aria-label=Model]");
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    for (let round = 0; round < rounds; round++) {
      chooser.selectedIndex = round % chooser.length;
      chooser.dispatchEvent(new Event("change", { bubbles: true }));
      for (const tab of document.querySelectorAll("nav button")) await frame(tab.click());
    }
    return window.memory.buffer.byteLength / 1e6;
  };
  // The module's memory is a high-water mark, which can step up now and then with no leak.
  // A steady leak raises it in every stretch, so the median stretch is the one to judge.
  const marks = [];
  for (let stretch = 0; stretch <= STRETCHES; stretch++) {
    marks.push(await page.evaluate(goRound, ROUNDS_IN_A_STRETCH));
  }
  const rises = marks.slice(1).map((mark, stretch) => mark - marks[stretch]);
  const medianRise = rises.toSorted((a, b) => a - b)[Math.floor(STRETCHES / 2)];
  assert.ok(medianRise / ROUNDS_IN_A_STRETCH < MOST_MEGABYTES_A_ROUND, `${marks.join(", ")} MB`);
  assert.deepEqual(page.faults, []);
  await page.context().close();
});

test(`${ACTIONS} random actions leave no error, NaN, hang or growing memory`, async () => {
  const page = await site.open(SURVEYS, { before: keepMemory });
  const kinds = ["input[type=range]", "input[type=range]", "input[type=range]", "input[type=text]", "select", "button", "button", "nav button", "main button:enabled:not(.items *)", "input[type=checkbox]"];
  const memory = [];
  for (let action = 1; action <= ACTIONS; action++) {
    const [roll, step] = [random(), [kinds[Math.floor(random() * kinds.length)], random(), random()]];
    if (roll < 0.02) await page.setViewportSize({ width: 360 + Math.floor(step[1] * 1600), height: 500 + Math.floor(step[2] * 600) });
    else if (roll < 0.05) await page.evaluate((back) => (back ? window.navigation.canGoBack && history.back() : history.forward()), roll < 0.04);
    else if (roll < 0.06) await drop(page, "table.csv", TABLES[Math.floor(step[1] * TABLES.length)]);
    else await page.evaluate(act, step);
    const text = await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => done(document.body.innerText))));
    const where = `after action ${action}, ${step}, at ${page.url()}`;
    assert.deepEqual(page.faults, [], where);
    assert.doesNotMatch(text, /NaN|Liaison has stopped/, where);
    if (action % Math.ceil(ACTIONS / 4) === 0) memory.push({ page: await megabytes(page), ...(await workersMegabytes(page)) });
  }
  console.log(`Megabytes at each quarter: ${memory.map(({ page, workers, total }) => `${page.toFixed(1)} + ${total.toFixed(0)} in ${workers} workers`).join("; ")}`);
  assert.ok(memory[3].page < memory[1].page + 6);
  // A worker keeps the room of its largest job, so its memory is bounded but need not be level.
  assert.ok(memory.every(({ workers, total }) => total > 0 && total < MOST_WORKER_MEGABYTES && workers <= 7 + 3 * availableParallelism()));

  await page.evaluate(() => (location.hash = "v=0.25"));
  await page.waitForSelector("[data-quantity=v_to_eliminate][data-value^='0.69']");
});
