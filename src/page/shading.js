// Paints the dimension function and the Betti grades, with their axes and legend.

import { rasterise, visitInPlane } from "./dimension.js";
import { asCanvas, byId, counted, drawAxis, element, freshPen, swatch } from "./drawing.js";

/** @import { State } from "./state.js" */

/** They differ in lightness, as the marks do, so telling them apart needs no colour vision. */
const SHADES = ["#d3e4f4", "#b7d3ec", "#9ac2e3", "#7cafda", "#609bd0", "#4886c3", "#3570b0", "#275a98"];
const ELSEWHERE = "#eeeeee";
const MARKS = /** @type {const} */ ([
  ["syzygies", "#f2b705", 1.6],
  ["relations", "#e04a1a", 1.25],
  ["generators", "#111111", 0.85],
]);
/** More marks than this would hide the shading, so each becomes a faint pixel. */
const CROWD = 5000;

/**
 * Where the plot lies on its canvas, and its scales.
 * @param {State} state
 */
export function frameOf(state) {
  const { clientWidth, clientHeight } = byId("stack", HTMLDivElement);
  const [left, top] = [state.module.parameters > 1 ? 68 : 16, 8];
  const [width, height] = [Math.max(clientWidth - left - 16, 1), Math.max(clientHeight - top - 38, 1)];
  return { left, top, bottom: top + height, width, height, across: state.scale(0, width), up: state.scale(1, height) };
}

/** @typedef {ReturnType<typeof frameOf>} Frame */

/**
 * The least dimension that gets each shade.
 * @param {number} highest
 */
function levelsUpTo(highest) {
  const levels = [];
  for (let least = 1; least <= highest && levels.length < SHADES.length; ) {
    levels.push(least);
    const spread = least === 1 || highest <= SHADES.length ? 0 : highest ** (levels.length / SHADES.length);
    least = Math.max(least + 1, Number(spread.toPrecision(spread < 10 ? 1 : 2)));
  }
  return levels;
}

/** @param {string} colour */
function channelsOf(colour) {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/**
 * @param {State} state
 * @param {Frame} frame
 */
function shade(state, { width, height, across, up }) {
  const { whole, rest, chosen } = state.corners;
  const all = rasterise([whole, rest], [across, up]);
  const shown = state.showsWhole ? all : rasterise([chosen], [across, up]);
  let highest = 0;
  for (let at = 0; at < shown.length; at++) highest = Math.max(highest, shown[at]);
  const levels = levelsUpTo(highest);
  // Few levels are spread over the shades.
  const colours = levels.map((_, n) => SHADES[levels.length <= 4 ? 2 * n + 1 : n]);
  const bytes = Uint8Array.from(["#ffffff", ELSEWHERE, ...colours].flatMap((colour) => [...channelsOf(colour), 255]));
  const words = new Uint32Array(bytes.buffer);
  const wordOf = new Uint32Array(highest + 1);
  for (const [n, least] of levels.entries()) wordOf.fill(words[n + 2], least);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < height; row++) {
    for (let from = row * width, to = (height - 1 - row) * width; from < (row + 1) * width; from++, to++) {
      pixels[to] = shown[from] > 0 ? wordOf[shown[from]] : words[all[from] > 0 ? 1 : 0];
    }
  }
  const legend = levels.map((least, n) => {
    const most = (levels[n + 1] ?? highest + 1) - 1;
    return element("span", swatch(colours[n]), most > least ? `${least}–${most}` : `${least}`);
  });
  if (!state.showsWhole) legend.push(element("span", swatch(ELSEWHERE), "other summands"));
  return { image, legend };
}

/**
 * The pixels of the Betti grades in view, by degree as in MARKS. That of -inf stands on the edge.
 * @param {State} state
 * @param {Frame} frame
 */
function marksInView(state, { width, height, across, up }) {
  const ranks = state.showsBetti ? state.shown : [];
  return MARKS.map(([name], degree) => {
    const graded = state.module[name];
    /** @type {number[]} */
    const pixels = [];
    /** @type {(x: number, y: number) => void} */
    const add = (x, y) => {
      const column = x === -Infinity ? 0 : across.pixel(x);
      const lowest = state.module.parameters === 1 ? (height * degree) / 3 : 0;
      const row = y === -Infinity ? lowest : up.pixel(y);
      if (column >= 0 && column < width && row >= 0 && row < height) pixels.push(column, height - row);
    };
    for (const rank of ranks) visitInPlane(graded, graded.starts[rank], graded.starts[rank + 1], state.plane, add);
    return pixels;
  });
}

/**
 * Tints each pixel once, so that the shading shows through any number of marks.
 * @param {ImageData} image
 * @param {number[][]} marks
 */
function tint({ data, width, height }, marks) {
  const isTinted = new Uint8Array(width * height);
  for (let degree = MARKS.length - 1; degree >= 0; degree--) {
    const [pixels, colour] = [marks[degree], channelsOf(MARKS[degree][1])];
    for (let n = 0; n < pixels.length; n += 2) {
      const at = Math.min(Math.floor(pixels[n + 1]), height - 1) * width + Math.floor(pixels[n]);
      for (let c = 0; c < 3 && !isTinted[at]; c++) data[4 * at + c] += 0.4 * (colour[c] - data[4 * at + c]);
      isTinted[at] = 1;
    }
  }
}

/** @param {State} state */
export function paintShading(state) {
  const frame = frameOf(state);
  const { left, top, bottom, width, height } = frame;
  const { image, legend } = shade(state, frame);
  const marks = marksInView(state, frame);
  const count = marks.reduce((sum, pixels) => sum + pixels.length / 2, 0);
  if (count > CROWD) tint(image, marks);
  const pen = freshPen(byId("shading", HTMLCanvasElement));
  pen.imageSmoothingEnabled = false;
  pen.drawImage(asCanvas(image), left, top);
  pen.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  const { labels } = state.module.contents;
  drawAxis(pen, frame.across, labels[state.plane.axes[0]], { left, bottom });
  if (labels.length > 1) drawAxis(pen, frame.up, labels[state.plane.axes[1]], { left, bottom, isUp: true });
  for (const [degree, [name, colour, size]] of MARKS.entries()) {
    const [pixels, radius] = [marks[degree], size * (count < 200 ? 3.2 : count < 1500 ? 1.8 : 1.1)];
    if (pixels.length > 0) legend.push(element("span", swatch(colour, "round"), name));
    pen.fillStyle = colour;
    for (let n = 0; n < pixels.length && count <= CROWD; n += 2) {
      pen.beginPath();
      pen.arc(left + pixels[n], top + pixels[n + 1], radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  if (count > CROWD) legend.push(element("span", `(${counted(count, "grade")}: zoom in to tell them apart)`));
  byId("legend", HTMLParagraphElement).replaceChildren("dimension", ...legend);
}
