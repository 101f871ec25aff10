// How quickly the page follows a slider.

import { settled, type } from "../../tests/browser/harness.js";
import { REPEATS, instrument, median, medians, quantile, report, site } from "./measure.js";
import { FOUR_BY_EIGHT, TWO_BY_FOUR } from "./scenarios.js";

const SLIDERS = ["rho", "sigma", "mu", "beta", "omega", "r", "v"];
const CHANGES = Array.from({ length: 10 }, (_, place) => `v@${2.5 * (place + 1)}=${place % 2 ? 0.1 : 0.5}`).join("&");
const SCENARIOS = [
  ["Stars", "", SLIDERS],
  ["Concurrency", "model=concurrency", SLIDERS.slice(0, 4)],
  ["Two-sex", "model=two-sex", ["nu", "alpha", "lambda", "birth"]],
  ["Contact", "model=contact", ["theta", "density", "beta", "epsilon"]],
  ["Structured", "model=structured", SLIDERS.slice(0, 5)],
  ["Two groups, four stages", TWO_BY_FOUR, SLIDERS.slice(0, 5)],
  ["Stars with 10 changes", CHANGES, SLIDERS],
].filter(([name]) => new RegExp(process.env.SCENARIO ?? "").test(name));

/** Drags each slider from end to end with the mouse, and leaves it as it was. */
async function dragAll(link, sliders, { pause = false, prepare } = {}) {
  const page = await site.open(link, { before: instrument });
  await page.waitForTimeout(1000);
  await page.evaluate(prepare ?? (() => {}));
  await page.evaluate((pause) => ((window.log.long = []), (window.pauses = pause)), pause);
  for (const name of sliders) {
    const box = await page.locator(`input[name=${name}]`).boundingBox();
    const steps = pause ? 8 : 30;
    await page.mouse.move(box.x + 2, box.y + box.height / 2);
    await page.mouse.down();
    if (pause) await settled(page);
    for (let step = 1; step <= steps; step++) {
      await page.mouse.move(box.x + 2 + ((box.width - 4) * step) / steps, box.y + box.height / 2);
      if (pause) await settled(page);
    }
    await page.mouse.up();
    await page.keyboard.press("Control+z");
    await settled(page);
  }
  const log = await page.evaluate(() => window.log);
  await page.context().close();
  return log;
}

function makeIdle() {
  const own = document.querySelector("input[name=rho]");
  own.replaceWith(own.cloneNode());
}

/** Each run of a scenario follows a run of the baseline, a slider that does nothing. */
export async function sliders() {
  for (const [name, link, keys] of SCENARIOS) {
    const runs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const idle = await dragAll("", Array(3).fill("rho"), { prepare: makeIdle });
      runs.push({ idle, moving: await dragAll(link, keys), pausing: await dragAll(link, keys, { pause: true }) });
    }
    const of = (times, share) => median(runs.map((run) => quantile(times(run), share)));
    const idle = of((run) => run.idle.painted, 0.95);
    const pair = (times) => `${of(times, 0.5).toFixed(1)} / ${of(times, 0.95).toFixed(1)} ms`;
    report(`${name}: baseline, median / 95%`, pair((run) => run.idle.painted));
    report(`${name}: input to paint`, pair((run) => run.moving.painted), Math.max(16, 2.5 * idle).toFixed(0));
    report(`${name}: input to exact headline numbers`, pair((run) => run.pausing.headline));
    report(`${name}: input to every result settled`, pair((run) => run.pausing.settled), (8 * idle).toFixed(0));
    report(`${name}: main-thread tasks over 50 ms`, String(median(runs.map((run) => run.moving.long.length + run.pausing.long.length))), "0");
  }
}

export async function largest() {
  for (const [name, link] of [["Capacity 20", "model=concurrency&capacity=20"], ["Four groups, eight stages", FOUR_BY_EIGHT]]) {
    const page = await site.open(link, { before: instrument });
    await settled(page);
    let beta = 0.5;
    const [time, long] = await medians(async () => {
      await page.evaluate(() => (window.log.long = []));
      const began = performance.now();
      await type(page, "beta", String((beta += 0.1)));
      await settled(page);
      return [performance.now() - began, await page.evaluate(() => window.log.long.length)];
    });
    report(`${name}: settled / tasks over 50 ms`, `${time.toFixed(0)} ms / ${long}`, "10,000");
    await page.context().close();
  }
}

/** Drags a slider that is not on the map's axes, and counts the maps that are drawn meanwhile. */
export async function mapFollowing() {
  const SECONDS = 3;
  const page = await site.open("view=explore&tool=map", { before: instrument });
  const box = await page.locator("input[name=omega]").boundingBox();
  const [frames] = await medians(async () => {
    await page.waitForSelector("[data-complete=true]");
    await page.evaluate(() => {
      window.maps = 0;
      window.counter ??= new MutationObserver(() => window.maps++);
      window.counter.observe(document.querySelector(".fill"), { attributeFilter: ["data-drawn"] });
    });
    await page.mouse.move(box.x + 0.3 * box.width, box.y + box.height / 2);
    await page.mouse.down();
    for (const began = performance.now(); performance.now() < began + 1000 * SECONDS; ) {
      await page.mouse.move(box.x + (0.3 + (0.4 * (performance.now() - began)) / 1000 / SECONDS) * box.width, box.y + box.height / 2);
    }
    const maps = await page.evaluate(() => window.maps);
    await page.mouse.up();
    return [maps / SECONDS];
  });
  report("Coarse maps a second while ω is dragged", frames.toFixed(1), "10");
  await page.context().close();
}

/** Seeded jumps of each slider in turn, mostly to its ends, where the solvers work hardest. */
export async function corners() {
  const page = await site.open("", { before: instrument });
  await page.waitForTimeout(1000);
  const [long, worst] = await page.evaluate(async (names) => {
    let [state, worst] = [1, 0];
    const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    window.log.long = [];
    for (let jump = 0; jump < 400; jump++) {
      const slider = document.querySelector(`input[name=${names[jump % names.length]}]`);
      slider.value = Math.min(1, Math.max(0, 1.6 * random() - 0.3)) * slider.max;
      await window.afterPaint();
      const began = performance.now();
      for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
      worst = Math.max(worst, (await window.afterPaint()) - began);
    }
    return [window.log.long, worst];
  }, [...SLIDERS, "gamma"]);
  report("400 jumps among extreme positions: tasks over 50 ms / slowest paint", `${long.length} / ${worst.toFixed(0)} ms`, "0");
  await page.context().close();
}
