// Draws the points or the image, with the cycles of the selection.

import { asCanvas, byId, colourOf, counted, freshPen } from "./drawing.js";
import { runLength, unpackBytes, unpackNaturals } from "./module.js";
import { shortNumber } from "./scale.js";

/** @import { Contents } from "./module.js" */
/** @import { State } from "./state.js" */

/**
 * `places` has across and down for each vertex of each cell, as fractions of the data's sides.
 * @typedef {{ rank: number, generator: number, places: Float32Array }} Cycle
 */

/** The most cycles to offer one by one. */
const CHOICES = 200;

/** @param {string} text */
function unpackPlaces(text) {
  return Float32Array.from(unpackNaturals(text), (place) => place / 16383);
}

/**
 * Those of the generators that are alive in most of the box come first.
 * @param {Contents} contents
 */
function unpackCycles({ cycles }) {
  /** @type {Cycle[]} */
  const all = [];
  if (!cycles) return all;
  const [list, places] = [unpackNaturals(cycles.list), unpackPlaces(cycles.places)];
  for (let n = 0, start = 0; n < list.length; n += 3) {
    const end = start + 2 * cycles.size * list[n + 2];
    all.push({ rank: list[n], generator: list[n + 1], places: places.subarray(start, end) });
    start = end;
  }
  return all;
}

/** @param {NonNullable<Contents["image"]>} image */
function unpackImage({ width, colours }) {
  const bytes = unpackBytes(colours);
  const image = new ImageData(width, bytes.length / 3 / width);
  image.data.fill(255);
  for (let n = 0; n < bytes.length; n++) image.data[n + Math.floor(n / 3)] = bytes[n];
  return asCanvas(image);
}

/** @param {Contents} contents */
function describeData({ points, image }) {
  if (image) {
    const layers = image.layers > 1 ? `, the mean of ${image.layers} layers` : "";
    return `${image.size[0]} × ${image.size[1]} pixels${layers}.`;
  }
  const { count = 0, dimension = 0 } = points ?? {};
  return `${counted(count, "point")}${dimension > 2 ? ` in ${dimension} dimensions, on their principal plane` : ""}.`;
}

/**
 * The centre of some cycles, and the longer side of the box around them.
 * @param {Cycle[]} cycles
 */
function extentOf(cycles) {
  const [low, high] = [1, 0].map((end) => [end, end]);
  for (const { places } of cycles) {
    for (const [n, place] of places.entries()) {
      [low[n % 2], high[n % 2]] = [Math.min(low[n % 2], place), Math.max(high[n % 2], place)];
    }
  }
  return { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, size: Math.max(high[0] - low[0], high[1] - low[1]) };
}

/**
 * The edges of the cells, or a dot for a cell that is a vertex.
 * @param {Cycle} cycle
 * @param {Contents} contents
 * @param {(place: number, side: number) => number} pixel
 */
function outline({ places }, { cycles, image }, pixel) {
  const [path, size] = [new Path2D(), cycles?.size ?? 1];
  for (let cell = 0; cell < places.length; cell += 2 * size) {
    for (let a = 0; a < size; a++) {
      for (let b = size > 1 ? a + 1 : a; b < size; b++) {
        // The corners of a cube are neighbours when their positions differ in one bit.
        if (image && (a ^ b) & ((a ^ b) - 1)) continue;
        path.moveTo(pixel(places[cell + 2 * a], 0), pixel(places[cell + 2 * a + 1], 1));
        path.lineTo(pixel(places[cell + 2 * b], 0) + 0.01, pixel(places[cell + 2 * b + 1], 1));
      }
    }
  }
  return path;
}

/** @param {State} state */
export function setUpScene(state) {
  const { contents, numbers, generators } = state.module;
  if (!contents.points && !contents.image) return;
  byId("data", HTMLDivElement).hidden = false;
  const [canvas, menu] = [byId("scene", HTMLCanvasElement), byId("cycle", HTMLSelectElement)];
  const closeUp = byId("close", HTMLInputElement);
  const [all, points] = [unpackCycles(contents), unpackPlaces(contents.points?.places ?? "")];
  const image = contents.image && unpackImage(contents.image);
  /** @type {Cycle[]} */
  let cycles = [];

  const paint = () => {
    // By default each summand shows its first cycle.
    const firsts = new Map(cycles.toReversed().map((cycle) => [cycle.rank, cycle]));
    const drawn = { first: [...firsts.values()], all: cycles }[menu.value] ?? [cycles[Number(menu.value)]];
    const view = closeUp.checked && drawn.length > 0 ? extentOf(drawn) : { x: 0.5, y: 0.5, size: 1 };
    const [pen, room] = [freshPen(canvas), [canvas.clientWidth, canvas.clientHeight]];
    const shape = contents.image?.size ?? [1, 1];
    const zoom = Math.min(room[0] / shape[0], room[1] / shape[1]) / Math.min(Math.max(1.5 * view.size, 0.04), 1.03);
    /** @type {(place: number, side: number) => number} */
    const pixel = (place, side) => room[side] / 2 + (place - (side ? view.y : view.x)) * shape[side] * zoom;
    pen.imageSmoothingEnabled = !closeUp.checked;
    if (image) pen.drawImage(image, pixel(0, 0), pixel(0, 1), shape[0] * zoom, shape[1] * zoom);
    const dot = points.length > 20000 ? 1 : points.length > 2000 ? 1.8 : 3;
    pen.fillStyle = "#6e7781";
    for (let n = 0; n < points.length; n += 2) {
      pen.fillRect(pixel(points[n], 0) - dot / 2, pixel(points[n + 1], 1) - dot / 2, dot, dot);
    }
    pen.lineCap = "round";
    for (const cycle of drawn.toSorted((a, b) => b.rank - a.rank)) {
      const [path, { x, y, size }] = [outline(cycle, contents, pixel), extentOf([cycle])];
      // A ring shows where to look for what is too small to see.
      if (drawn.length <= 20 && size >= 0 && size * Math.max(...shape) * zoom < 12) {
        path.moveTo(pixel(x, 0) + 14, pixel(y, 1));
        path.arc(pixel(x, 0), pixel(y, 1), 14, 0, 2 * Math.PI);
      }
      const width = (contents.cycles?.size === 1 ? 2 : 1) * (drawn.length > 20 ? 1 : 2.2);
      if (drawn.length <= 20) Object.assign(pen, { strokeStyle: "#ffffff", lineWidth: width + 2 }).stroke(path);
      Object.assign(pen, { strokeStyle: colourOf(state, cycle.rank), lineWidth: width }).stroke(path);
    }
  };

  state.repaint("selection", () => {
    const ranks = state.selection.size > 0 ? state.selection : new Set(state.ranks.slice(0, 1));
    cycles = all.filter(({ rank }) => ranks.has(rank));
    const named = cycles.slice(0, CHOICES).map(({ rank, generator }, n) => {
      const grade = generators.grades.subarray(
        ...[0, 1].map((end) => (generators.starts[rank] + generator + end) * state.module.parameters),
      );
      return new Option(
        `summand ${numbers[rank]}, born at ${Array.from(grade, (x) => shortNumber(x)).join(", ")}`,
        String(n),
      );
    });
    menu.replaceChildren(new Option("the main one of each", "first"), new Option("all", "all"), ...named);
    const owners = ranks.size === 1 ? `summand ${numbers[[...ranks][0]]}` : counted(ranks.size, "summand");
    const count = [...ranks].reduce((sum, rank) => sum + runLength(generators, rank), 0);
    const held = `The page holds ${cycles.length.toLocaleString("en")} of the ${counted(count, "cycle")} of ${owners}.`;
    const about = contents.cycles ? held : "The summands were computed without cycles.";
    byId("caption", HTMLParagraphElement).textContent = `${describeData(contents)} ${about}`;
    paint();
  });
  for (const control of [menu, closeUp]) control.addEventListener("change", paint);
  new ResizeObserver(() => menu.length > 0 && paint()).observe(canvas);
}
