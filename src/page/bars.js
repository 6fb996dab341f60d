// Draws the barcode of the line, and lists it.

import { barcode } from "./barcode.js";
import { byId, colourOf, counted, drawAxis, freshPen, INK } from "./drawing.js";
import { makeScale } from "./scale.js";

/** @import { Bar } from "./barcode.js" */
/** @import { State } from "./state.js" */

/** The least and the greatest height of a row. */
const [ROW, TALL_ROW] = [11, 28];
const MARGIN = 44;

/**
 * Draws the bars that are longest where the line is in view, and gives the rank and the lower edge of each row.
 * @param {State} state
 * @param {Bar[]} bars
 * @param {HTMLCanvasElement} canvas
 */
function drawBars(state, bars, canvas) {
  const [pen, times] = [freshPen(canvas), state.timesInView];
  const [width, bottom] = [Math.max(canvas.clientWidth - MARGIN - 20, 1), canvas.clientHeight - 38];
  const side = state.line[1][0] > state.line[0][0] ? 0 : 1;
  const [low, high] = (times ?? [0, 0]).map((time) => state.onLine(time, side));
  if (!(low < high)) {
    pen.fillText("The line is out of view.", MARGIN + width / 2, bottom / 2);
    return [];
  }
  const axis = state.plane.axes[side];
  const scale = makeScale({ low, high, knee: state.stretches[axis].knee }, width);
  /** @type {(time: number) => number} */
  const pixel = (time) => Math.min(Math.max(scale.pixel(state.onLine(time, side)), 0), width);
  const drawn = bars
    .map(({ rank, birth, death }) => ({ rank, from: pixel(birth), to: pixel(death) }))
    .filter(({ from, to }) => from < to)
    .sort((a, b) => b.to - b.from - (a.to - a.from))
    .slice(0, Math.floor(bottom / ROW))
    .sort((a, b) => a.rank - b.rank || a.from - b.from);
  Object.assign(pen, { textAlign: "right", textBaseline: "middle", font: "10px system-ui, sans-serif" });
  const pitch = Math.min(bottom / drawn.length, TALL_ROW);
  for (const [row, { rank, from, to }] of drawn.entries()) {
    const y = (row + 0.5) * pitch;
    pen.fillStyle = INK;
    pen.fillText(String(state.module.numbers[rank]), MARGIN - 6, y + 1);
    pen.fillStyle = colourOf(state, rank);
    pen.fillRect(MARGIN + from, y - 0.3 * pitch, Math.max(to - from, 1), 0.6 * pitch);
    if (to === width) pen.fill(new Path2D(`M${MARGIN + to} ${y - 0.45 * pitch}v${0.9 * pitch}l9 ${-0.45 * pitch}z`));
  }
  pen.fillStyle = INK;
  pen.fillRect(MARGIN, bottom, width, 1);
  drawAxis(pen, scale, state.module.contents.labels[axis], { left: MARGIN, bottom });
  return drawn.map(({ rank }, row) => ({ rank, end: (row + 1) * pitch }));
}

/** @param {State} state */
export function setUpBars(state) {
  const [canvas, listing] = [byId("bars", HTMLCanvasElement), byId("listing", HTMLDetailsElement)];
  /** @type {{ rank: number, end: number }[]} */
  let rows = [];
  /** @type {{ key: unknown[], bars: Bar[] }} */
  let known = { key: [], bars: [] };
  canvas.addEventListener("click", (event) => {
    const row = rows.find(({ end }) => event.offsetY < end);
    if (row) state.select([row.rank]);
  });
  listing.addEventListener("toggle", () => state.changed("line"));
  state.repaint("line", () => {
    // Zooming and panning leave the bars as they are.
    const line = state.fullLine;
    const key = [state.showsWhole || state.selection, ...line.base, ...line.direction];
    if (key.some((part, n) => part !== known.key[n])) known = { key, bars: barcode(state.module, state.shown, line) };
    const { bars } = known;
    rows = drawBars(state, bars, canvas);
    const source = state.showsWhole ? (state.module.grid ? " of the summands on this page" : "") : " of the selection";
    const part = rows.length < bars.length ? `; the ${rows.length} longest in view are drawn` : "";
    byId("bar-count", HTMLElement).textContent = counted(bars.length, "bar") + source + part;
    if (!listing.open) return;
    const note = state.module.parameters > 1 ? "\t# t in A + t (B − A)" : "";
    const lines = bars.map(({ rank, birth, death }) => `\n${state.module.numbers[rank]}\t${birth}\t${death}`);
    byId("bar-table", HTMLTextAreaElement).value = `summand\tbirth\tdeath${note}${lines.join("")}`;
  });
}
