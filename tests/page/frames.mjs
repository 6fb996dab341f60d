// A benchmark: the time that the page's script takes for a frame, while the line and then the view is dragged.
//
//     tests/page/test.sh tests/page/frames.mjs FILE [FLAGS OF VIEW]

import { statSync } from "node:fs";
import { finish, Tab } from "./browser.mjs";

const tab = await Tab.open(...process.argv.slice(2));
console.log(`${(statSync(tab.path).size / 1e6).toFixed(2)} MB. ${await tab.text("#summary")}`);
console.log(`loading: ${await tab.page.evaluate(() => Math.round(performance.now()))} ms`);
await tab.page.evaluate(() => {
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (paint) =>
    request(() => {
      const start = performance.now();
      paint();
      window.times?.push(performance.now() - start);
    });
});
for (const [name, place] of [
  ["the line", ["#handle2"]],
  ["the view", ["#plane", 0.25, 0.2]],
]) {
  const [x, y] = await tab.place(...place);
  await tab.page.mouse.move(x, y);
  await tab.page.mouse.down();
  await tab.page.evaluate(() => Object.assign(window, { times: [] }).times);
  for (let step = 1; step <= 120; step++) await tab.page.mouse.move(x + step, y + 200 * Math.sin(step / 20));
  const times = (await tab.page.evaluate(() => window.times)).sort((a, b) => a - b);
  await tab.page.mouse.up();
  const [median, late] = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)].toFixed(1));
  console.log(`dragging ${name}: median ${median} ms, 95th percentile ${late} ms, of ${times.length} frames`);
}
await finish();
