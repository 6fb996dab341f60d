// The line in the plane, and its handles.

import { byId } from "./elements.js";
import { frameOf } from "./shading.js";
import { theme } from "./theme.js";

/** @import { Pen } from "./pen.js" */
/** @import { Frame } from "./shading.js" */
/** @import { Point, State } from "./state.js" */

/** A handle is an end of the line, 0 or 1, or this one for both. */
export const MIDDLE = 2;
/** @type {Record<string, Point | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/**
 * Pixels count from the lower left corner of the plot.
 * @param {State} state
 * @param {Frame} frame
 * @param {number} time
 * @returns {Point}
 */
function pixelOnLine(state, { across, up }, time) {
  return [across.pixel(state.onLine(time, 0)), up.pixel(state.onLine(time, 1))];
}

/**
 * The line in view. On a logarithmic axis it bends, so it is sampled evenly along both sides.
 * @param {State} state
 */
export function traceLine(state, frame = frameOf(state)) {
  const times = state.module.parameters > 1 && !state.lineFault ? state.timesInView : undefined;
  if (!times) return [];
  const [a, b] = state.line;
  const crossings = [frame.across, frame.up].flatMap((scale, side) =>
    Array.from({ length: scale.length / 4 }, (_, n) => (scale.value(4 * n) - a[side]) / (b[side] - a[side])),
  );
  const inner = crossings.filter((time) => times[0] < time && time < times[1]).sort((s, t) => s - t);
  return [times[0], ...inner, times[1]].map((time) => pixelOnLine(state, frame, time));
}

/**
 * @param {Pen} pen
 * @param {State} state
 */
export function drawLine(pen, state) {
  const frame = frameOf(state, pen);
  const { left, bottom } = frame;
  const steps = traceLine(state, frame).map(
    ([x, y], n) => `${n ? "L" : "M"}${(left + x).toFixed(1)} ${(bottom - y).toFixed(1)}`,
  );
  pen.path(steps.join(""), { stroke: theme.paper, width: 4 });
  pen.path(steps.join(""), { stroke: theme.ink, width: 2 });
}

/**
 * Gives the function that moves a handle by some pixels from where it is now. What it moves gets few digits.
 * @param {State} state
 * @param {number} handle
 * @param {Point} from The pixel at which it is held.
 * @returns {(by: Point) => void}
 */
export function grabLine(state, handle, from) {
  const { across, up } = frameOf(state);
  const [a, b] = state.line;
  return (by) => {
    const [x, y] = [across, up].map((scale, side) => {
      const shift = scale.value(Math.min(Math.max(from[side] + by[side], 0), scale.length)) - scale.value(from[side]);
      const [first, second] = [a, b].map((end) => (shift ? scale.tidy(end[side] + shift) : end[side]));
      if (handle === MIDDLE) return [first, second];
      return handle === 0 ? [Math.min(first, b[side]), b[side]] : [a[side], Math.max(second, a[side])];
    });
    state.moveLine([x[0], y[0]], [x[1], y[1]]);
  };
}

/**
 * The pixel of each handle. The middle one stays in view for as long as the line does, and clear of the others.
 * @param {State} state
 * @returns {Point[]}
 */
function handlePixels(state) {
  const [frame, trace] = [frameOf(state), traceLine(state)];
  const ends = [0, 1].map((time) => pixelOnLine(state, frame, time));
  /** @type {(pixel: Point) => number[]} */
  const gaps = ([x, y]) => ends.map(([u, v]) => Math.hypot(u - x, v - y));
  /** @type {(pixel: Point) => number} */
  const remoteness = (pixel) => Math.max(...gaps(pixel)) + (Math.min(...gaps(pixel)) < 24 ? 1e9 : 0);
  return [...ends, trace.reduce((a, b) => (remoteness(b) < remoteness(a) ? b : a), trace[0] ?? [-9, -9])];
}

/** @param {State} state */
export function setUpHandles(state) {
  const handles = [0, 1, MIDDLE].map((handle) => byId(`handle${handle}`, HTMLButtonElement));
  for (const [handle, button] of handles.entries()) {
    const grab = () => grabLine(state, handle, handlePixels(state)[handle]);
    button.addEventListener("pointerdown", (down) => {
      if (down.button !== 0) return;
      const [move, ending] = [grab(), new AbortController()];
      button.setPointerCapture(down.pointerId);
      button.addEventListener(
        "pointermove",
        (now) => move([now.clientX - down.clientX, down.clientY - now.clientY]),
        ending,
      );
      button.addEventListener("lostpointercapture", () => ending.abort(), ending);
    });
    button.addEventListener("keydown", (event) => {
      const [arrow, step] = [ARROWS[event.key], event.shiftKey ? 1 : 8];
      if (!arrow) return;
      event.preventDefault();
      grab()([arrow[0] * step, arrow[1] * step]);
    });
  }
  state.repaint("line", () => {
    const frame = frameOf(state);
    for (const [handle, [x, y]] of handlePixels(state).entries()) {
      handles[handle].hidden = !!state.lineFault || !(x > -1 && x < frame.width + 1 && y > -1 && y < frame.height + 1);
      Object.assign(handles[handle].style, { left: `${frame.left + x}px`, top: `${frame.bottom - y}px` });
    }
  });
}
