// Saves a picture of every view into screenshots/, to be looked at. Build first.
// Usage: node scripts/screenshots.js [SIZES [THEMES [VIEWS]]], each a list between commas.

import { VIEWS, settled, start } from "../tests/browser/harness.js";

const [sizes, themes, views] = [2, 3, 4].map((place) => process.argv[place]?.split(","));
const site = await start();
for (const [name, link] of VIEWS.filter(([name]) => views?.includes(name) ?? true)) {
  const page = await site.open(link);
  await page.waitForTimeout(Number(process.env.WAIT_MS ?? 1500));
  await settled(page);
  for (const size of sizes ?? ["1366x768", "1920x1080", "390x844"]) {
    const [width, height] = size.split("x").map(Number);
    await page.setViewportSize({ width, height });
    for (const theme of themes ?? ["light", "dark"]) {
      await page.evaluate((hash) => (location.hash = hash), `${link}&theme=${theme}`);
      await page.waitForTimeout(250);
      await page.screenshot({ path: `screenshots/${name}-${size}-${theme}.png` });
    }
  }
  if (page.faults.length) console.log(name, page.faults);
  await page.context().close();
}
await site.stop();
