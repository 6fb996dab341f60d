// Saves panels as SVG and PNG, and tables as CSV.

import { byId, element } from "./elements.js";
import { CHARACTER, canvasPen, dot, rectangle, SHARPNESS, svgPen } from "./pen.js";
import { theme, useTheme } from "./theme.js";

/** @import { Key, Pen, Size } from "./pen.js" */
/** @import { State } from "./state.js" */

/** The room above a panel for its title, the height of a line of its legend, and the margin, in pixels. */
const [HEAD, LINE, MARGIN] = [28, 18, 8];

/** @typedef {{ keys: Key[], notes: string[] }} Caption A legend, and sentences that say what is shown. */

/**
 * @param {State} state
 * @param {string} ending
 * @param {Blob} contents
 */
function download(state, ending, contents) {
  const name = state.module.contents.title.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "indecomp";
  const link = Object.assign(element("a"), { href: URL.createObjectURL(contents), download: `${name}-${ending}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * No cell starts with a label, so a spreadsheet takes none for a formula. Every row has the notes in its last column, so
 * that the table stays a rectangle, and any part of it says what it is.
 * @param {State} state
 * @param {string} name
 * @param {(string | number)[][]} rows
 * @param {string[]} notes
 */
export function saveTable(state, name, rows, notes) {
  /** @type {(cell: string | number) => string} */
  const field = (cell) => {
    if (typeof cell === "number") return String(cell).replace("Infinity", "inf");
    return /^[\w-]*$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`;
  };
  const note = field(notes.join(" "));
  const lines = rows.map((row, n) => `${row.map(field).join()},${n === 0 ? "note" : note}\n`);
  download(state, `${name}.csv`, new Blob(lines, { type: "text/csv" }));
}

/**
 * Breaks a text between its words.
 * @param {string} text
 * @param {number} width
 */
function wrapped(text, width) {
  const line = new RegExp(`\\S.{0,${Math.floor(width / CHARACTER)}}(?=\\s|$)|\\S+`, "g");
  return text.match(line) ?? [];
}

/**
 * Draws the title above a panel of this size, and the caption below it.
 * @template {Pen} P
 * @param {(width: number, height: number) => P} makePen
 * @param {Pen} panel
 * @param {Caption} caption
 */
function surround(makePen, { width, height }, { keys, notes }) {
  let [x, y] = [MARGIN, HEAD + height + LINE];
  const places = keys.map(({ name, colour }) => {
    const length = CHARACTER * name.length + (colour ? 26 : 10);
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + LINE];
    x += length;
    return [x - length, y];
  });
  const lines = notes.flatMap((note) => wrapped(note, width));
  const pen = makePen(width + 2 * MARGIN, y + LINE * (lines.length + 1));
  pen.path(rectangle([0, 0, pen.width, pen.height]), { fill: theme.paper });
  pen.text(document.title, MARGIN, HEAD / 2, { align: "start", most: width });
  for (const [n, { name, colour, isRound }] of keys.entries()) {
    const [left, middle] = places[n];
    if (isRound) pen.path(dot(left + 6, middle), { stroke: colour, width: 8 });
    else if (colour) pen.path(rectangle([left, middle - 6, 12, 12]), { fill: colour });
    pen.text(name, left + (colour ? 16 : 0), middle, { align: "start", most: width });
  }
  for (const [n, line] of lines.entries()) pen.text(line, MARGIN, y + LINE * (n + 1), { align: "start", most: width });
  return pen;
}

/**
 * Gives a panel its two buttons.
 * @param {State} state
 * @param {string} name
 * @param {() => Size} size The same in any window.
 * @param {(pen: Pen) => Caption} draw
 */
export function offerSaving(state, name, size, draw) {
  const asSvg = () => {
    const panel = svgPen(...size());
    const { svg } = surround(svgPen, panel, draw(panel));
    panel.svg.setAttribute("x", String(MARGIN));
    panel.svg.setAttribute("y", String(HEAD));
    svg.append(panel.svg);
    download(state, `${name}.svg`, new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  };
  const asPng = () => {
    const [inner, outer] = [element("canvas"), element("canvas")];
    const panel = canvasPen(inner, ...size(), SHARPNESS);
    const sheet = surround((width, height) => canvasPen(outer, width, height, SHARPNESS), panel, draw(panel));
    sheet.image(inner, [MARGIN, HEAD, panel.width, panel.height]);
    outer.toBlob((contents) => contents && download(state, `${name}.png`, contents));
  };
  for (const [format, save] of Object.entries({ SVG: asSvg, PNG: asPng })) {
    const button = Object.assign(element("button", format), { id: `${name}-${format.toLowerCase()}` });
    button.ariaLabel = `Save the ${name} as ${format}`;
    button.addEventListener("click", () => {
      useTheme(true);
      save();
      useTheme(false);
    });
    byId(`${name}-saving`, HTMLElement).append(button);
  }
}
