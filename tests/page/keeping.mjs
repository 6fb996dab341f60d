// What is found on the page can be kept: in the address, in files, on paper and as commands.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { program, rowsOf, saved, shell } from "./browser.mjs";
import { CHROMIUM, CLOUD, lineOf, listed, onPage, randomModule, row, savedBars } from "./cases.mjs";

async function allOf(tab) {
  const texts = await tab.each(
    "#lists input, #lists select, #listed, #ends input, #slices input, #slices select, #bar-count",
  );
  const ticks = await tab.page.$$eval("input", (all) => all.map((input) => input.checked));
  return { texts, ticks, rows: await listed(tab), shading: await tab.colours("#shading") };
}

onPage(
  "the address keeps everything, through a reload and Back",
  () => [randomModule(13, 3, 5, 30)],
  async (tab) => {
    const first = await allOf(tab);
    await tab.click("#list-summands");
    await tab.click("#columns th:last-child button");
    await tab.set("#least", 1e-3);
    await tab.page.select("#axis1", "parameter 3");
    await tab.set("#sliders div:not([hidden]) .coordinate", 10.5);
    await tab.click("#log0");
    await tab.drag(await tab.place("#plane", 0.3, 0.1), [20, 10]);
    await tab.drag(await tab.place("#handle1"), [-20, 15], 8);
    await tab.click(row(1));
    const one = await allOf(tab);
    await tab.click(row(3, "input"));
    const two = await allOf(tab);
    assert.notDeepEqual(two, one);
    await tab.page.reload();
    assert.deepEqual(await allOf(tab), two);
    const go = (steps) =>
      tab.page.evaluate(
        (by) => new Promise((done) => [addEventListener("popstate", () => done()), history.go(by)]),
        steps,
      );
    await go(-1);
    assert.deepEqual(await allOf(tab), one);
    await go(1);
    assert.deepEqual(await allOf(tab), two);
    await tab.page.evaluate(() => location.assign("#"));
    assert.deepEqual(await allOf(tab), first);
  },
);

onPage(
  "panels are saved with their axes and legends, and tables with all digits",
  () => [...CLOUD, "--xlabel", '=1+1, "x"'],
  async (tab, input) => {
    const wanted = { dimension: ['=1+1, "x"', "distance", "generators"], barcode: ['=1+1, "x"'], data: ["feature 9"] };
    for (const [panel, texts] of Object.entries(wanted)) {
      const svg = await tab.download(`#${panel}-svg`);
      assert.equal(svg.name, `cloud-${panel}.svg`);
      for (const text of [...texts, await tab.page.title()]) assert.ok(svg.text.includes(`>${text}</text>`), text);
      const { bytes } = await tab.download(`#${panel}-png`);
      assert.equal(bytes.readUInt32BE(16), 2 * Number(svg.text.match(/ width="(\d+)"/)[1]));
      assert.ok(bytes.length > 5000);
    }
    const table = async (button) => (await tab.download(button)).text;
    const features = JSON.parse(program("features", ...input, "--top", 1000, "--json")).features;
    const [header, ...rows] = (await table("#list-csv")).trim().split("\n");
    assert.ok(header.startsWith('feature,summand,lifetime,cut,"birth =1+1, ""x""",'), header);
    assert.match(rows[0], /on a page that holds.*in the scales log, log\."$/);
    assert.deepEqual(
      rows.map((cells) => JSON.parse(`[${cells}]`).slice(0, -1)),
      features.map(({ summand, lifetime, cut, birth, death }, n) => [n, summand, lifetime, cut, ...birth, ...death]),
    );
    const [base, direction] = await lineOf(tab);
    const bars = rowsOf(program("barcode", ...input, `--base=${base}`, `--direction=${direction}`));
    assert.deepEqual((await savedBars(tab)).sort(), bars.sort());
    assert.ok((await table("#bar-csv")).includes(`,false,"Births and deaths are t in (${base.join(", ")}) + t (`));
  },
);

onPage(
  "the commands reproduce the selection and the line",
  () => [saved("it's a module.scc", readFileSync(randomModule(13, 3, 5, 60))), "--xbins", 7, "--ylabel", "$(y)"],
  async (tab) => {
    await tab.click(row(2));
    await tab.click("#reproduce summary");
    const printed = shell(`${await tab.text("#command")}\ncat selection.svg`);
    const [table, picture] = printed.split("<svg");
    await tab.click("#listing summary");
    assert.deepEqual(rowsOf(table).sort(), rowsOf(await tab.text("#bar-table")).sort());
    assert.ok(picture.includes(`>summand ${await tab.text(row(2, "td:nth-child(3)"))}<`) && picture.includes("$(y)"));
  },
);

onPage(
  "a dark system gets a dark page, and paper stays light",
  () => CLOUD,
  async (tab) => {
    const background = () => tab.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await tab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    assert.equal(await background(), "rgb(20, 24, 29)");
    assert.ok((await tab.colours("#shading"))[0x14181d] > 1000);
    assert.ok(!(await tab.download("#dimension-svg")).text.includes("#14181d"));
    await tab.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await tab.page.emulateMediaType("print");
    assert.equal(await background(), "rgb(255, 255, 255)");
    assert.ok((await tab.colours("#shading"))[0xffffff] > 1000);
    const shown = (selector) => tab.page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).length);
    assert.deepEqual([await shown("button:not(th *)"), await shown("canvas")], [0, 3]);
    assert.ok(await tab.page.$eval("#scroll", (list) => list.scrollHeight === list.clientHeight));
  },
  CHROMIUM,
);
