// The page with a mouse, a keyboard and fingers, and in small windows.

import assert from "node:assert/strict";
import { program, rowsOf, saved } from "./browser.mjs";
import {
  CHROMIUM,
  CLOUD,
  dimensionAt,
  lineOf,
  listed,
  manyBars,
  onPage,
  randomModule,
  readAt,
  row,
  sameBars,
  typeLine,
} from "./cases.mjs";

const SLICE = "#sliders div:not([hidden]) .coordinate";

function fits(tab, selector) {
  return tab.page.$$eval(selector, (all) => all.every((one) => one.scrollWidth <= one.clientWidth));
}

onPage(
  "a line that falls gets the reason, and a printed minus is a minus",
  () => [randomModule(5, 2, 3)],
  async (tab, input) => {
    for (const [values, reason] of [
      [[0, 5, 1, 4], /below A/],
      [[2, 0, 1, 4], /left of A/],
      [[0, 0, "1,5", 4], /a number/],
    ]) {
      await typeLine(tab, values);
      assert.match(await tab.text("#line-fault"), reason);
      assert.match(await tab.text("#bar-count"), /^0 bars/);
    }
    await typeLine(tab, ["−3", 0, 1, 4]);
    assert.equal(await tab.text("#line-fault"), "");
    assert.ok(
      (await sameBars(tab, input, [
        [-3, 0],
        [4, 4],
      ])) > 5,
    );
    await typeLine(
      tab,
      Array.from([-2, -2, -1, -1], (x) => x * 1.2345678901234567e-100),
    );
    assert.ok(await fits(tab, "#ends input"));
  },
);

onPage(
  "a slider shows the value that is used, takes a typed one, and keeps it",
  () => [saved("three.scc", "scc2020\n3\n0 3 0\n0 0 0.1 ;\n0 0 0.12345649 ;\n1 1 7 ;\n"), "--slice", 0.1],
  async (tab, input) => {
    await tab.set("#sliders div:not([hidden]) [type=range]", 1);
    assert.equal(await tab.text(SLICE), "0.12345649");
    await tab.set(SLICE, "0.123456");
    const [x, y, dimension] = await readAt(tab, 0.5, 0.5);
    assert.deepEqual([dimension, dimensionAt([input[0]], [x, y, 0.123456])], [1, 1]);
    for (const name of ["parameter 3", "parameter 2"]) await tab.page.select("#axis1", name);
    assert.equal(await tab.text(SLICE), "0.123456");

    await tab.click("#list-summands");
    await tab.set("#number", 2);
    await tab.click(row(1));
    assert.match(await tab.text("#lost"), /not in this slice/);
    await tab.click("#go");
    assert.deepEqual([await tab.text(SLICE), await tab.text("#lost")], ["7", ""]);
  },
);

onPage(
  "a long label leaves its slider free",
  () => [
    randomModule(13, 3, 2),
    "--axes",
    "2,3",
    "--xlabel",
    "mean_intensity_of_the_second_channel_after_subtracting_the_background_x",
  ],
  async (tab) => {
    const [label, slider] = await tab.page.$$eval("#sliders div:not([hidden]) > *", (all) =>
      all.map((one) => one.getBoundingClientRect().toJSON()),
    );
    assert.ok(label.right <= slider.left && slider.width >= 80 && (await fits(tab, "#sliders span, body")));
  },
);

onPage(
  "a bar that is cut differs from one without an end",
  () => [saved("bars.scc", "scc2020\n1\n1 2 0\n10 ; 0\n0 ;\n9 ;\n")],
  async (tab) => {
    assert.match(await tab.text("#bar-legend"), /number.▶ has no end$/);
    await tab.page.goto(`${tab.page.url()}#view=4,5,0`);
    assert.match(await tab.text("#bar-legend"), /number.⋯ goes on out of view$/);
    const stubs = (await tab.download("#barcode-svg")).text.match(/d="(M[^"]*?z){3}"/g);
    assert.equal(stubs.length, 2);
  },
);

onPage(
  "a bar leads to its row, and so does its number",
  () => [manyBars(500)],
  async (tab) => {
    await tab.click("#listing summary");
    assert.equal(rowsOf(await tab.text("#bar-table")).length, 300);
    assert.equal((await tab.download("#bar-csv")).text.trim().split("\n").length, 501);
    await tab.click("#list-summands");
    await tab.click("#columns th:first-child button");
    await tab.click("#columns th:first-child button");
    await tab.set("#kind", "free");
    await tab.page.mouse.click(...(await tab.place("#bars", 0.5, 0.01)));
    const inSight = () =>
      tab.page.$eval("[aria-selected=true]", (found) => {
        const { x, y } = found.getBoundingClientRect();
        return found.contains(document.elementFromPoint(x + 50, y + 8)) && found.cells[0].textContent;
      });
    await tab.settle();
    assert.equal(await inSight(), "0");
    await tab.click("#columns th:last-child button");
    assert.equal(await tab.page.$eval("#scroll", (list) => list.scrollTop), 0);
    await tab.set("#number", 321);
    assert.deepEqual(await listed(tab), [321]);
  },
);

onPage(
  "a row's own prominence keeps it, and a tick keeps the whole module",
  () => CLOUD,
  async (tab, input) => {
    await tab.click("#list-summands");
    const exact = new Map(rowsOf(program("decompose", ...input, "--table")).map((cells) => [cells[0], cells[4]]));
    const [numbers, shown] = [await listed(tab), await tab.each("#rows td:last-child")];
    const roundedUp = numbers.findIndex((number, n) => Number(shown[n]) > exact.get(number));
    await tab.set("#least", shown[roundedUp]);
    assert.ok((await listed(tab)).includes(numbers[roundedUp]));
    await tab.click(row(1, "input"));
    assert.ok(await tab.page.$("#whole:checked"));
  },
);

onPage(
  "the keyboard selects rows and bars, and reaches the plots at once",
  () => [manyBars(500)],
  async (tab) => {
    await tab.press("Tab", "Enter");
    assert.ok(await tab.page.$("#plane:focus"));
    await tab.page.focus("#rows tr");
    await tab.press("ArrowDown", "ArrowDown", "Enter", "PageDown", " ");
    assert.deepEqual(await tab.each("[aria-selected=true] td:first-child"), ["2", "12"]);
    await tab.press("End", "Enter");
    assert.deepEqual(await tab.each("[aria-selected=true] td:first-child"), ["499"]);
    await tab.page.focus("#to-bars");
    await tab.press("Enter", "ArrowDown");
    const [, number] = (await tab.text("#bar-reading")).match(/^summand (\d+), from/);
    await tab.press("Enter");
    assert.deepEqual(await tab.each("[aria-selected=true] td:first-child"), [number]);
  },
);

onPage(
  "the list stays beside the plots in a small window and in a notebook's cell",
  () => CLOUD,
  async (tab) => {
    for (const [width, height] of [
      [1366, 650],
      [1200, 650],
      [800, 900],
    ]) {
      await tab.page.setViewport({ width, height });
      await tab.settle();
      const [list, scene, plane] = await Promise.all(
        ["#rows tr", "#scene", "#plane"].map(async (selector) => (await tab.page.$(selector)).boundingBox()),
      );
      assert.ok(list.y < 200 && list.x + list.width <= Math.min(scene.x, plane.x) && plane.y < height - 200);
      assert.ok(await fits(tab, "body"));
    }
  },
);

onPage(
  "a tap reads, a pinch zooms, and a swipe scrolls the page",
  () => [randomModule(7, 2, 2)],
  async (tab) => {
    await tab.page.setViewport({ width: 800, height: 600, hasTouch: true });
    const session = await tab.page.createCDPSession();
    const touch = async (...frames) => {
      for (const [n, points] of [...frames, []].entries()) {
        const type = n === 0 ? "touchStart" : points.length > 0 ? "touchMove" : "touchEnd";
        await session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        });
        await tab.settle();
      }
    };
    const [x, y] = await tab.place("#plane", 0.4, 0.15);
    const across = async (at) => {
      await touch([[at, y]]);
      return Number((await tab.text("#readout")).match(/= ([\d.]+)/)[1]);
    };
    const width = async () => (await across(x + 40)) - (await across(x));
    const [before, line] = [await width(), await lineOf(tab)];
    await touch(
      ...[20, 30, 40].map((gap) => [
        [x - gap, y],
        [x + gap, y],
      ]),
    );
    assert.ok(Math.abs(before / (await width()) - 2) < 0.05);
    await touch(...[0, 20, 50, 90].map((rise) => [[x, y + 60 - rise]]));
    assert.ok((await tab.page.evaluate(() => scrollY)) > 30);
    assert.deepEqual(await lineOf(tab), line);
  },
  CHROMIUM,
);
