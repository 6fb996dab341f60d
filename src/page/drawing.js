// Elements, canvases, axes and the colours of summands.

import { shortNumber, ticksOf } from "./scale.js";

/** @import { Scale } from "./scale.js" */
/** @import { State } from "./state.js" */

export const INK = "#1b1f24";
const GREY = "#9aa3ad";
/** Okabe and Ito's, which stay apart under each kind of colour blindness. A number always goes with them. */
const PALETTE = ["#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#000000"];

/**
 * The most prominent summands and the selected ones have a colour, and the others are grey.
 * @param {State} state
 * @param {number} rank
 */
export function colourOf(state, rank) {
  return rank < PALETTE.length || state.selection.has(rank) ? PALETTE[rank % PALETTE.length] : GREY;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} ${id}`);
  return found;
}

/**
 * Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {(Node | string)[]} children
 */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * @param {string} colour
 * @param {string} [shape]
 */
export function swatch(colour, shape = "") {
  const made = element("span");
  made.className = `swatch ${shape}`;
  made.style.background = colour;
  return made;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Empties a canvas, and gives a pen that counts in the page's pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshPen(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.resetTransform();
  pen.clearRect(0, 0, width, height);
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: "11px system-ui, sans-serif", fillStyle: INK, strokeStyle: INK, lineWidth: 1 });
  return pen;
}

/**
 * @param {ImageData} image
 */
export function asCanvas(image) {
  const canvas = Object.assign(element("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * Draws an axis from the lower left corner of a plot, across or up.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scale} scale
 * @param {string} label
 * @param {{ left: number, bottom: number, isUp?: boolean }} place
 */
export function drawAxis(pen, scale, label, { left, bottom, isUp }) {
  Object.assign(pen, { fillStyle: INK, textAlign: isUp ? "right" : "center", textBaseline: "middle" });
  for (const tick of ticksOf(scale, isUp ? 40 : 30 + 7 * scale.digits)) {
    const [at, text] = [Math.round(scale.pixel(tick)), shortNumber(tick, scale.digits)];
    if (isUp) {
      pen.fillRect(left - 4, bottom - at, 4, 1);
      pen.fillText(text, left - 6, bottom - at, left - 22);
    } else {
      pen.fillRect(left + at, bottom, 1, 4);
      pen.fillText(text, left + at, bottom + 13);
    }
  }
  pen.save();
  pen.translate(isUp ? 8 : left + scale.length / 2, isUp ? bottom - scale.length / 2 : bottom + 29);
  pen.rotate(isUp ? -Math.PI / 2 : 0);
  pen.textAlign = "center";
  pen.fillText(label, 0, 0, scale.length);
  pen.restore();
}
