// Inputs and readings that the tests of the page share.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isFirefox, program, rowsOf, saved, Tab } from "./browser.mjs";

/** For tests that need Chromium's own protocol. */
export const CHROMIUM = { skip: isFirefox };
export const CLOUD = ["c_examples/cloud.csv", "--function", "dtm", "--degree", 1];
/** The colours of the two longest features. */
export const [FIRST, SECOND] = [0xd55e00, 0x0072b2];

export function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return (state >> 4) % below;
  };
}

/** Each relation lies just above the three generators that it has. */
export function randomModule(seed, parameters, field, size = 40) {
  const below = seeded(seed);
  const generators = Array.from({ length: size }, () => Array.from({ length: parameters }, () => below(12)));
  const relations = Array.from({ length: 1.5 * size }, () => {
    const rows = [...new Set([0, 1, 2].map(() => below(size)))];
    const grade = generators[0].map((_, axis) => Math.max(...rows.map((row) => generators[row][axis])) + below(3));
    return `${grade.join(" ")} ; ${rows.map((row) => `${row}:${1 + below(field - 1)}`).join(" ")}`;
  });
  const cells = [...relations, ...generators.map((grade) => `${grade.join(" ")} ;`)];
  const text = `scc2020\nfield ${field}\n${parameters}\n${relations.length} ${size} 0\n${cells.join("\n")}\n`;
  return saved("random.scc", text);
}

export function onPage(name, words, check, options = {}) {
  test(name, options, async () => {
    const input = words();
    const tab = await Tab.open(...input);
    try {
      await check(tab, input);
      await tab.settle();
      assert.deepEqual(tab.faults, []);
    } finally {
      await tab.page.close();
    }
  });
}

export async function lineOf(tab) {
  const [ax, ay, bx, by] = (await tab.each("#ends input")).map(Number);
  return [
    [ax, ay],
    [bx - ax, by - ay],
  ];
}

/** Checks the page's bars, to the last bit, and counts them. */
export async function sameBars(tab, input, [base, direction], isShown = () => true) {
  await tab.page.$eval("#listing", (listing) => listing.toggleAttribute("open", true));
  await tab.settle();
  const wanted = rowsOf(program("barcode", ...input, `--base=${base}`, "--direction", direction)).filter(isShown);
  assert.deepEqual(rowsOf(await tab.text("#bar-table")).sort(), wanted.sort());
  return wanted.length;
}

/** The coordinates under the pointer, and then the dimensions there. */
export async function readAt(tab, ...fractions) {
  await tab.page.mouse.move(...(await tab.place("#plane", ...fractions)));
  const numbers = (await tab.text("#readout")).replaceAll("−", "-").matchAll(/(?:=|dimension|has|about|≈) ([-\d.e]+)/g);
  return Array.from(numbers, (match) => Number(match[1]));
}

export function assertNear(found, wanted) {
  assert.ok(
    wanted.length === 3 && wanted.every((value, n) => Math.abs(value - found[n]) < 0.01),
    `${found} is not ${wanted}`,
  );
}

export function dimensionAt(input, point) {
  return rowsOf(program("blockcode", ...input, "--whole", `--at=${point}`))[0].at(-1);
}

/** Types the four coordinates of the line. */
export async function typeLine(tab, values) {
  await tab.page.$$eval(
    "#ends input",
    (all, texts) => all.map((field, n) => Object.assign(field, { value: texts[n] })),
    values,
  );
  await tab.set("#line11", values[3]);
}

/** The first cell of each row of the list. */
export async function listed(tab) {
  return (await tab.each("#rows td:first-child")).map((text) => Number.parseInt(text, 10));
}

export function row(number, part = "td:last-child") {
  return `#rows tr:nth-child(${number}) ${part}`;
}

/** So many summands with one generator, of which the first lives longest. */
export function manyBars(count) {
  const lines = (make) => Array.from({ length: count }, (_, n) => make(n)).join("");
  const deaths = lines((n) => `${n + 2 * count - n / 2} ${3 * count} ; ${n}\n`);
  return saved("many.scc", `scc2020\n2\n${count} ${count} 0\n${deaths}${lines((n) => `${n} ${n} ;\n`)}`);
}

/** The summand, the birth and the death in each row of the saved bars. */
export async function savedBars(tab) {
  return rowsOf((await tab.download("#bar-csv")).text.replaceAll(",", "\t")).map((cells) => cells.slice(0, 3));
}
