// Paints the dimension function and the Betti grades, with their axes and legend.

import { drawAxis } from "./axis.js";
import { cornersOf, rasterise, visitInPlane } from "./dimension.js";
import { byId, counted } from "./elements.js";
import { asCanvas, dot, rectangle } from "./pen.js";
import { theme } from "./theme.js";

/** @import { Key, Pen } from "./pen.js" */
/** @import { State } from "./state.js" */

/** Each with its colour and its size. Generators have the colour of the text. */
const MARKS = /** @type {const} */ ([
  ["syzygies", "#f2b705", 1.6],
  ["relations", "#e04a1a", 1.25],
  ["generators", undefined, 0.85],
]);
/** More marks than this would hide the shading, so each becomes a faint pixel. */
const CROWD = 5000;

/**
 * Where the plot lies on its canvas, and its scales.
 * @param {State} state
 * @param {Pen} [pen] By default the canvas is that on the screen.
 */
export function frameOf(state, pen) {
  const stack = byId("stack", HTMLDivElement);
  const [clientWidth, clientHeight] = pen ? [pen.width, pen.height] : [stack.clientWidth, stack.clientHeight];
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
  for (let least = 1; least <= highest && levels.length < theme.shades.length; ) {
    levels.push(least);
    const spread = least === 1 || highest <= theme.shades.length ? 0 : highest ** (levels.length / theme.shades.length);
    least = Math.max(least + 1, Number(spread.toPrecision(spread < 10 ? 1 : 2)));
  }
  return levels;
}

/** @param {string} colour */
function channelsOf(colour) {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/**
 * The edges between the pixels where a dimension function is zero and those where it is not.
 * @param {Int32Array} dimensions
 * @param {Frame} frame
 */
function outlineOf(dimensions, { left, bottom, width, height }) {
  const edges = [];
  for (let at = 0; at < width * height; at++) {
    const [x, y, isInside] = [at % width, Math.floor(at / width), dimensions[at] > 0];
    if (x > 0 && isInside !== dimensions[at - 1] > 0) edges.push(`M${left + x} ${bottom - y}v-1`);
    if (y > 0 && isInside !== dimensions[at - width] > 0) edges.push(`M${left + x} ${bottom - y}h1`);
  }
  return edges.join("");
}

/**
 * @param {Int32Array} shown
 * @param {Int32Array} all The dimensions of the whole module, which shows faintly where the first are zero.
 * @param {Frame} frame
 */
function shade(shown, all, { width, height }) {
  let highest = 0;
  for (let at = 0; at < shown.length; at++) highest = Math.max(highest, shown[at]);
  const levels = levelsUpTo(highest);
  // Few levels are spread over the shades.
  const colours = levels.map((_, n) => theme.shades[levels.length <= 4 ? 2 * n + 1 : n]);
  const bytes = [theme.paper, theme.elsewhere, ...colours].flatMap((colour) => [...channelsOf(colour), 255]);
  const words = new Uint32Array(Uint8Array.from(bytes).buffer);
  const wordOf = new Uint32Array(highest + 1);
  for (const [n, least] of levels.entries()) wordOf.fill(words[n + 2], least);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < height; row++) {
    for (let from = row * width, to = (height - 1 - row) * width; from < (row + 1) * width; from++, to++) {
      pixels[to] = shown[from] > 0 ? wordOf[shown[from]] : words[all[from] > 0 ? 1 : 0];
    }
  }
  /** @type {Key[]} */
  const keys = levels.map((least, n) => {
    const most = (levels[n + 1] ?? highest + 1) - 1;
    return { colour: colours[n], name: most > least ? `${least}–${most}` : `${least}` };
  });
  if (shown !== all) keys.push({ colour: theme.elsewhere, name: "other summands" });
  return { image, keys: [{ name: "dimension" }, ...keys] };
}

/**
 * The pixels of the Betti grades in view, by degree as in MARKS. That of -inf stands on the edge.
 * @param {State} state
 * @param {Frame} frame
 */
function marksInView(state, { width, height, across, up }) {
  const ranks = state.settings.betti ? state.shown : [];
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
    const [pixels, colour] = [marks[degree], channelsOf(MARKS[degree][1] ?? theme.ink)];
    for (let n = 0; n < pixels.length; n += 2) {
      const at = Math.min(Math.floor(pixels[n + 1]), height - 1) * width + Math.floor(pixels[n]);
      for (let c = 0; c < 3 && !isTinted[at]; c++) data[4 * at + c] += 0.4 * (colour[c] - data[4 * at + c]);
      isTinted[at] = 1;
    }
  }
}

/**
 * Outlines a few selected summands each in its colour, or else all as one. Gives the legend.
 * @param {Pen} pen
 * @param {State} state
 * @param {Int32Array} selected The dimensions of them all.
 * @param {Frame} frame
 * @returns {Key[]}
 */
function drawOutlines(pen, state, selected, frame) {
  const { module, selection, plane } = state;
  if (selection.size > theme.palette.length) {
    pen.path(outlineOf(selected, frame), { stroke: theme.ink, width: 2 });
    return [{ name: "outline of the selection", colour: theme.ink }];
  }
  return Array.from(selection, (rank) => {
    const own = selection.size > 1 ? rasterise([cornersOf(module, [rank], plane)], [frame.across, frame.up]) : selected;
    const colour = state.colourOf("summands", rank);
    pen.path(outlineOf(own, frame), { stroke: colour, width: 2 });
    return { name: `outline of summand ${module.numbers[rank]}`, colour };
  });
}

/**
 * Gives the legend, and tells whether the selection covers any pixel.
 * @param {Pen} pen
 * @param {State} state
 */
export function drawShading(pen, state) {
  const frame = frameOf(state, pen);
  const { left, top, bottom, width, height, across, up } = frame;
  const { whole, rest, chosen } = state.corners;
  const all = rasterise([whole, rest], [across, up]);
  const selected = state.selection.size > 0 ? rasterise([chosen], [across, up]) : new Int32Array();
  const { image, keys } = shade(state.showsWhole ? all : selected, all, frame);
  const marks = marksInView(state, frame);
  const count = marks.reduce((sum, pixels) => sum + pixels.length / 2, 0);
  if (count > CROWD) tint(image, marks);
  pen.image(asCanvas(image), [left, top, width, height]);
  pen.path(rectangle([left - 0.5, top - 0.5, width + 1, height + 1]), { stroke: theme.ink });
  const { labels } = state.module.contents;
  drawAxis(pen, across, labels[state.plane.axes[0]], { left, bottom });
  if (labels.length > 1) drawAxis(pen, up, labels[state.plane.axes[1]], { left, bottom, isUp: true });
  for (const [degree, [name, colour = theme.ink, size]] of MARKS.entries()) {
    const [pixels, dots] = [marks[degree], [""]];
    if (pixels.length > 0) keys.push({ name, colour, isRound: true });
    for (let n = 0; n < pixels.length && count <= CROWD; n += 2) dots.push(dot(left + pixels[n], top + pixels[n + 1]));
    pen.path(dots.join(""), { stroke: colour, width: size * (count < 200 ? 6.4 : count < 1500 ? 3.6 : 2.2) });
  }
  if (count > CROWD) keys.push({ name: `(${counted(count, "grade")}: zoom in to tell them apart)` });
  const showsSelection = selected.some((dimension) => dimension > 0);
  if (showsSelection && state.showsWhole) keys.push(...drawOutlines(pen, state, selected, frame));
  return { keys, showsSelection };
}
