// What is saved or printed stands alone, and what the page cannot do it explains.

import assert from "node:assert/strict";
import { shell } from "./browser.mjs";
import { CHROMIUM, CLOUD, listed, manyBars, onPage, randomModule, row, typeLine } from "./cases.mjs";

function textsOf(svg) {
  return Array.from(svg.matchAll(/>([^<>]+)<\/text>/g), (found) => found[1]).join(" ");
}

onPage(
  "a saved figure is the same in any window, and says how many of the bars it has",
  () => [manyBars(41)],
  async (tab) => {
    await typeLine(tab, [0, 0, 1, 1.5]);
    const figures = async () => [
      (await tab.download("#barcode-svg")).text,
      (await tab.download("#dimension-svg")).text,
    ];
    const [barcode, dimension] = await figures();
    assert.match(barcode, /^<svg[^>]* viewBox="0 0 656 /);
    assert.match(textsOf(barcode), /41 of 41 bars are drawn\. The whole module.* A = \(0, 0\) and B = \(1, 1\.5\)/);
    await tab.page.setViewport({ width: 500, height: 400 });
    await tab.settle();
    assert.deepEqual(await figures(), [barcode, dimension]);
  },
);

onPage(
  "a saved figure names its selection, its slice and what the page leaves out",
  () => [randomModule(13, 3, 5, 30), "--top", 3],
  async (tab) => {
    await tab.set("#sliders div:not([hidden]) .coordinate", 10.5);
    assert.match(textsOf((await tab.download("#barcode-svg")).text), /Of \d+ summands, \d+ are left out/);
    await tab.click("#list-summands");
    await tab.click(row(2));
    await tab.click("#chosen");
    const [, number] = await listed(tab);
    for (const panel of ["barcode", "dimension"]) {
      const texts = textsOf((await tab.download(`#${panel}-svg`)).text);
      assert.ok(texts.includes(`Only summand ${number}, of`) && texts.includes("parameter 3 = 10.5"), texts);
    }
  },
);

onPage(
  "a dark theme prints as a light one does",
  () => CLOUD,
  async (tab) => {
    // This listener comes before the page's own, and so sees what was printed.
    await tab.page.evaluateOnNewDocument(() => {
      addEventListener("afterprint", () => {
        globalThis.printed = ["shading", "scene", "bars"].map((id) => document.getElementById(id).toDataURL());
      });
    });
    await tab.page.reload();
    const printed = async (value) => {
      await tab.page.emulateMediaType("screen");
      await tab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      await tab.settle();
      await tab.page.pdf();
      return tab.page.evaluate(() => globalThis.printed);
    };
    const light = await printed("light");
    assert.equal(Buffer.from(light[0].split(",")[1], "base64").readUInt32BE(16), 1280);
    assert.ok((await printed("dark")).every((picture, n) => picture === light[n]));
  },
  CHROMIUM,
);

onPage(
  "a filter says why it hides a summand, or is not understood",
  () => [manyBars(30)],
  async (tab) => {
    await tab.click("#list-summands");
    for (const [number, least, reason] of [
      [3, "1e9", /filter by prominence hides/],
      [30, "", /no such summand/],
      ["1-5", "", /not the number of one summand/],
      ["", "0,01", /not a number such as 0\.01/],
    ]) {
      await tab.set("#number", number);
      await tab.set("#least", least);
      assert.match(await tab.text("#absent"), reason);
    }
  },
);

onPage(
  "a late row is in sight after a reload, and a command for many rows is short",
  () => [manyBars(350), "--box=0,0:2000,2000", "--axes", "2,1"],
  async (tab) => {
    await tab.click("#list-summands");
    await tab.click(row(1));
    await tab.press("End", "Enter");
    await tab.page.reload();
    assert.equal((await tab.each("#rows [aria-selected=true]")).length, 1);
    await tab.click("#select-listed");
    await tab.click("#reproduce summary");
    const [plot] = (await tab.text("#command")).split("\n");
    assert.match(plot, / --summands 0-349 --box=0,0:2000,2000 --axes 2,1 /);
    assert.match(shell(`${plot}\ncat selection.svg`), />summand 349</);
    await tab.click("#copy");
    assert.match(await tab.text("#copied"), /Copied|selected/);
  },
);

onPage(
  "the right button does not drag the view",
  () => CLOUD,
  async (tab) => {
    const [x, y] = await tab.place("#plane", 0.2, 0.2);
    const before = await tab.colours("#shading");
    await tab.page.mouse.move(x, y);
    await tab.page.mouse.down({ button: "right" });
    await tab.page.mouse.move(x + 90, y + 60);
    assert.deepEqual(await tab.colours("#shading"), before);
    await tab.page.mouse.up({ button: "right" });
  },
);

onPage(
  "a page of no summands gets a sentence",
  () => [manyBars(3), "--top", 0],
  async (tab) => assert.match(await tab.text("#summary"), /^None of the 3 summands/),
);

onPage(
  "a slider's name has one line on a phone",
  () => [randomModule(13, 3, 5, 30)],
  async (tab) => {
    await tab.page.setViewport({ width: 320, height: 600 });
    assert.ok(await tab.page.$eval("#sliders div:not([hidden]) span", (name) => name.offsetHeight < 25));
  },
);
