// Draws the barcode of the line, and lists it.

import { drawAxis } from "./axis.js";
import { barcode, entryTime } from "./barcode.js";
import { byId, counted, say, showLegend } from "./elements.js";
import { notesOnLine, notesOnSummands } from "./notes.js";
import { panelPen, rectangle } from "./pen.js";
import { offerSaving, saveTable } from "./saving.js";
import { makeScale, shortNumber } from "./scale.js";
import { theme } from "./theme.js";

/** @import { Bar } from "./barcode.js" */
/** @import { Key, Pen, Size } from "./pen.js" */
/** @import { State } from "./state.js" */

/** @typedef {{ bar: Bar, from: number, to: number, top: number, height: number }} Row */

/** The least and the greatest height of a row, and the margins to the left, to the right and below. */
const [ROW, TALL_ROW] = [11, 28];
const [LEFT, RIGHT, BELOW] = [58, 20, 38];
/** More lines than this would make the list slow to follow the line. */
const LISTED = 300;
/** The width of the figure on paper, and the most bars that it has. */
const [PAPER_WIDTH, MOST_ON_PAPER] = [640, 80];

/** @param {State} state */
function sideOf({ line }) {
  return line[1][0] > line[0][0] ? 0 : 1;
}

/**
 * An end that lies out of view gets an arrow if it is infinite, and else a dotted stub. Tells which it got.
 * @param {Pen} pen
 * @param {Row} row
 * @param {-1 | 1} way
 * @param {number} x
 * @param {string} colour
 */
function drawEnd(pen, { bar, top, height }, way, x, colour) {
  const isEndless = !Number.isFinite(way < 0 ? bar.birth : bar.death);
  const stubs = [2, 6, 10].map((gap) => rectangle([x + way * gap, top + 0.2 * height, way * 2, 0.6 * height]));
  const arrow = `M${x} ${top + 0.05 * height}v${0.9 * height}l${way * 9} ${-0.45 * height}z`;
  pen.path(isEndless ? arrow : stubs.join(""), { fill: colour });
  return isEndless ? "▶ has no end" : "⋯ goes on out of view";
}

/**
 * The rows that stand for the coloured features. Among those of its summand, a feature gets the one that is most like it.
 * @param {State} state
 * @param {Row[]} rows
 * @param {(time: number) => number} pixel
 */
function featuresOfRows(state, rows, pixel) {
  /** @type {Map<Row, number>} */
  const features = new Map();
  const line = state.fullLine;
  for (const position of state.coloured) {
    const { rank, birth, death } = state.module.features[position];
    const free = rows.filter((row) => row.bar.rank === rank && !features.has(row));
    if (free.length === 0) continue;
    const [from, to] = [birth, death].map((grade) => pixel(entryTime(grade, 0, line)));
    /** @type {(row: Row) => number} */
    const gap = (row) => Math.abs(row.from - from) + Math.abs(row.to - to);
    features.set(
      free.reduce((a, b) => (gap(b) < gap(a) ? b : a)),
      position,
    );
  }
  return features;
}

/**
 * Draws the bars that are longest where the line is in view. Those of the selection go first.
 * @param {Pen} pen
 * @param {State} state
 * @param {Bar[]} bars
 * @returns {{ rows: Row[], keys: Key[] }}
 */
function drawBars(pen, state, bars) {
  const [width, bottom, side] = [Math.max(pen.width - LEFT - RIGHT, 1), pen.height - BELOW, sideOf(state)];
  const [low, high] = (state.timesInView ?? [0, 0]).map((time) => state.onLine(time, side));
  if (state.lineFault || !(low < high)) {
    pen.text(state.lineFault ? "A and B give no line." : "The line is out of view.", pen.width / 2, bottom / 2);
    return { rows: [], keys: [] };
  }
  const axis = state.plane.axes[side];
  const scale = makeScale({ low, high, knee: state.stretches[axis].knee }, width);
  /** @type {(time: number) => number} */
  const pixel = (time) => Math.min(Math.max(scale.pixel(state.onLine(time, side)), 0), width);
  /** @type {(row: Omit<Row, "top" | "height">) => number} */
  const claim = ({ bar, from, to }) => (to - from) * (state.selection.has(bar.rank) ? 1e6 : 1);
  const drawn = bars
    .map((bar) => ({ bar, from: pixel(bar.birth), to: pixel(bar.death) }))
    .filter(({ from, to }) => from < to)
    .sort((a, b) => claim(b) - claim(a))
    .slice(0, Math.floor(bottom / ROW))
    .sort((a, b) => a.bar.rank - b.bar.rank || a.from - b.from);
  const height = Math.min(bottom / drawn.length, TALL_ROW);
  const rows = drawn.map((row, n) => ({ ...row, top: n * height, height }));
  const names = new Set(rows.length > 0 ? ["Each bar has its summand's number."] : []);
  const features = featuresOfRows(state, rows, pixel);
  /** @type {(row: Row) => string} */
  const colourOf = (row) =>
    state.coloured.length > 0
      ? state.colourOf("features", features.get(row) ?? -1)
      : state.colourOf("summands", row.bar.rank);
  for (const row of rows) {
    const { bar, from, to, top } = row;
    const [colour, mark] = [colourOf(row), state.module.rough.has(bar.rank) ? "≈" : ""];
    pen.text(mark + state.module.numbers[bar.rank], LEFT - 15, top + height / 2, { align: "end", most: LEFT - 16 });
    pen.path(rectangle([LEFT + from, top + 0.2 * height, Math.max(to - from, 1), 0.6 * height]), { fill: colour });
    if (state.onLine(bar.birth, side) < low) names.add(drawEnd(pen, row, -1, LEFT, colour));
    if (state.onLine(bar.death, side) > high) names.add(drawEnd(pen, row, 1, LEFT + width, colour));
  }
  pen.path(`M${LEFT} ${bottom + 0.5}h${width}`, { stroke: theme.ink });
  drawAxis(pen, scale, state.module.contents.labels[axis], { left: LEFT, bottom });
  const ofFeatures = [...features].slice(0, theme.isOnPaper ? theme.palette.length : 0).map(([row, position]) => ({
    name: `feature ${state.module.features[position].number}`,
    colour: colourOf(row),
  }));
  return { rows, keys: [...ofFeatures, ...Array.from(names, (name) => ({ name }))] };
}

/**
 * @param {State} state
 * @param {Bar} bar
 */
function describeBar(state, { rank, birth, death }) {
  const side = sideOf(state);
  const [from, to] = [birth, death].map((time) => shortNumber(state.onLine(time, side)));
  return `summand ${state.module.numbers[rank]}, from ${from} to ${to}`;
}

/** @param {State} state */
export function setUpBars(state) {
  const [canvas, listing] = [byId("bars", HTMLCanvasElement), byId("listing", HTMLDetailsElement)];
  const { numbers, parameters, grid, rough } = state.module;
  /** @type {Row[]} */
  let rows = [];
  /** @type {{ key: unknown[], bars: Bar[] }} */
  let known = { key: [], bars: [] };
  let cursor = 0;
  /** @type {(row: Row | undefined) => void} */
  const choose = (row) => {
    if (!row) return;
    state.select([row.bar.rank]);
    state.sought = row.bar.rank;
    state.changed("list");
  };
  canvas.addEventListener("click", (event) => choose(rows.find(({ top, height }) => event.offsetY < top + height)));
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity }[event.key];
    if (step) cursor = Math.max(Math.min(cursor + step, rows.length - 1), 0);
    else if (["Enter", " "].includes(event.key)) choose(rows[cursor]);
    else return;
    event.preventDefault();
    state.changed("line");
  });
  for (const name of ["focus", "blur"]) canvas.addEventListener(name, () => state.changed("line"));
  listing.addEventListener("toggle", () => state.changed("line"));
  /** @type {() => Size} */
  const sizeOnPaper = () => [PAPER_WIDTH, BELOW + ROW * Math.min(Math.max(known.bars.length, 12), MOST_ON_PAPER)];
  const notes = () => [...notesOnSummands(state, "are left out, with their bars"), ...notesOnLine(state)];
  offerSaving(state, "barcode", sizeOnPaper, (pen) => {
    const { rows: drawn, keys } = drawBars(pen, state, known.bars);
    const first = state.selection.size > 0 && state.showsWhole ? "those of the selection, and then " : "";
    const choice = drawn.length < known.bars.length ? `: ${first}the longest in view` : "";
    return { keys, notes: [`${drawn.length} of ${counted(known.bars.length, "bar")} are drawn${choice}.`, ...notes()] };
  });
  byId("bar-csv", HTMLButtonElement).addEventListener("click", () => {
    const cells = known.bars.map(({ rank, birth, death }) => [numbers[rank], birth, death, String(rough.has(rank))]);
    const { base, direction } = state.fullLine;
    const unit = `Births and deaths are t in (${base.join(", ")}) + t (${direction.join(", ")}).`;
    saveTable(state, "bars", [["summand", "birth", "death", "rough"], ...cells], [unit, ...notes()]);
  });

  state.repaint("line", () => {
    // Zooming and panning leave the bars as they are.
    const line = state.fullLine;
    const key = [state.showsWhole || state.selection, state.lineFault, ...line.base, ...line.direction];
    if (key.some((part, n) => part !== known.key[n])) {
      known = { key, bars: state.lineFault ? [] : barcode(state.module, state.shown, line) };
    }
    const [{ bars }, pen] = [known, panelPen(canvas, sizeOnPaper)];
    const drawn = drawBars(pen, state, bars);
    rows = drawn.rows;
    cursor = Math.max(Math.min(cursor, rows.length - 1), 0);
    const current = canvas.matches(":focus-visible") ? rows[cursor] : undefined;
    if (current) pen.path(rectangle([1, current.top + 0.5, pen.width - 2, current.height]), { stroke: theme.ink });
    showLegend("bar-legend", current ? [] : drawn.keys);
    say("bar-reading", current ? describeBar(state, current.bar) : "");
    const source = state.showsWhole ? (grid ? " of the summands on this page" : "") : " of the selection";
    say(
      "bar-count",
      counted(bars.length, "bar") + source + (rows.length < bars.length ? `; ${rows.length} are drawn` : ""),
    );
    if (!listing.open) return;
    const longest = bars.toSorted((a, b) => b.death - b.birth - (a.death - a.birth) || 0).slice(0, LISTED);
    const lines = longest.map(({ rank, birth, death }) => `\n${numbers[rank]}\t${birth}\t${death}`);
    const note = parameters > 1 ? "\t# t in A + t (B − A)" : "";
    byId("bar-table", HTMLTextAreaElement).value = `summand\tbirth\tdeath${note}${lines.join("")}`;
    say("bar-part", bars.length > LISTED ? `These are the ${LISTED} longest. The CSV has all.` : "");
  });
}
