// The plane under the pointer and the keyboard: zooming, panning, the readout and the line.

import { dimensionAt } from "./dimension.js";
import { byId, freshPen, INK } from "./drawing.js";
import { shortNumber } from "./scale.js";
import { frameOf } from "./shading.js";

/** @import { Frame } from "./shading.js" */
/** @import { Point, State } from "./state.js" */

/** A handle is an end of the line, 0 or 1, or this one for both. */
const MIDDLE = 2;
/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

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
 * @param {Frame} frame
 */
function traceLine(state, frame) {
  const times = state.module.parameters > 1 ? state.timesInView : undefined;
  if (!times) return [];
  const [a, b] = state.line;
  const crossings = [frame.across, frame.up].flatMap((scale, side) =>
    Array.from({ length: scale.length / 4 }, (_, n) => (scale.value(4 * n) - a[side]) / (b[side] - a[side])),
  );
  const inner = crossings.filter((time) => times[0] < time && time < times[1]).sort((s, t) => s - t);
  return [times[0], ...inner, times[1]].map((time) => pixelOnLine(state, frame, time));
}

/**
 * Gives the function that moves a handle by some pixels from where it is now.
 * @param {State} state
 * @param {number} handle
 * @param {Point} from The pixel at which it is held.
 * @returns {(by: Point) => void}
 */
function grabLine(state, handle, from) {
  const { across, up, width, height } = frameOf(state);
  const [a, b] = state.line;
  return (by) => {
    const x = across.value(Math.min(Math.max(from[0] + by[0], 0), width));
    const y = up.value(Math.min(Math.max(from[1] + by[1], 0), height));
    const [dx, dy] = [x - across.value(from[0]), y - up.value(from[1])];
    if (handle === MIDDLE) state.moveLine([a[0] + dx, a[1] + dy], [b[0] + dx, b[1] + dy]);
    else if (handle === 0) state.moveLine([Math.min(a[0] + dx, b[0]), Math.min(a[1] + dy, b[1])], b);
    else state.moveLine(a, [Math.max(b[0] + dx, a[0]), Math.max(b[1] + dy, a[1])]);
  };
}

/**
 * Gives the function that shifts the view by some pixels, and magnifies it about a pixel.
 * @param {State} state
 * @returns {(by: Point, factor?: number, about?: Point) => void}
 */
function grabView(state) {
  const { across, up } = frameOf(state);
  return (by, factor = 1, about = [0, 0]) => {
    for (const [side, scale] of [across, up].slice(0, state.module.parameters).entries()) {
      const start = about[side] - about[side] / factor - by[side];
      state.stretches[state.plane.axes[side]] = scale.between(start, start + scale.length / factor);
    }
    state.changed("view");
  };
}

/**
 * Follows the pointer until it is let go.
 * @param {PointerEvent} down
 * @param {(by: Point) => void} move
 */
function followDrag(down, move) {
  const target = /** @type {HTMLElement} */ (down.currentTarget);
  target.setPointerCapture(down.pointerId);
  const ending = new AbortController();
  target.addEventListener(
    "pointermove",
    (event) => move([event.clientX - down.clientX, down.clientY - event.clientY]),
    ending,
  );
  target.addEventListener("lostpointercapture", () => ending.abort(), ending);
}

/**
 * @param {State} state
 * @param {Point} pixel
 */
function describePoint(state, pixel) {
  const { across, up } = frameOf(state);
  const [x, y] = [across.value(pixel[0]), up.value(pixel[1])];
  const { labels } = state.module.contents;
  const places = [shortNumber(x, across.digits), shortNumber(y, up.digits)].slice(0, labels.length);
  const { whole, rest, chosen } = state.corners;
  const others = dimensionAt(rest, x, y);
  return [
    places.map((place, side) => `${labels[state.plane.axes[side]]} = ${place}`).join(", "),
    `: dimension ${dimensionAt(whole, x, y)}`,
    state.module.grid ? `, and about ${others} left out` : "",
    state.selection.size > 0 ? `; the selection has ${dimensionAt(chosen, x, y)}` : "",
  ].join("");
}

/**
 * The pixel of each handle. The middle one stays in view for as long as the line does.
 * @param {State} state
 * @param {Frame} frame
 * @returns {Point[]}
 */
function handlePixels(state, frame) {
  const [first, last] = state.timesInView ?? [0, 1];
  return [0, 1, first < 0.5 && 0.5 < last ? 0.5 : (first + last) / 2].map((time) => pixelOnLine(state, frame, time));
}

/** @param {State} state */
function setUpHandles(state) {
  const handles = [0, 1, MIDDLE].map((handle) => byId(`handle${handle}`, HTMLButtonElement));
  for (const [handle, button] of handles.entries()) {
    const grab = () => grabLine(state, handle, handlePixels(state, frameOf(state))[handle]);
    button.addEventListener("pointerdown", (event) => followDrag(event, grab()));
    button.addEventListener("keydown", (event) => {
      const [arrow, step] = [ARROWS[event.key], event.shiftKey ? 1 : 8];
      if (!arrow) return;
      event.preventDefault();
      grab()([arrow[0] * step, arrow[1] * step]);
    });
  }
  state.repaint("line", () => {
    const frame = frameOf(state);
    for (const [handle, [x, y]] of handlePixels(state, frame).entries()) {
      handles[handle].hidden = !(x > -1 && x < frame.width + 1 && y > -1 && y < frame.height + 1);
      Object.assign(handles[handle].style, { left: `${frame.left + x}px`, top: `${frame.bottom - y}px` });
    }
  });
}

/** @param {State} state */
export function setUpPlane(state) {
  const canvas = byId("plane", HTMLCanvasElement);
  /** @type {Point | undefined} */
  let pointer;
  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const [{ left, bottom }, { x, y }] = [frameOf(state), canvas.getBoundingClientRect()];
    return [event.clientX - x - left, bottom - (event.clientY - y)];
  };
  /** @type {(pixel: Point) => boolean} */
  const isOnLine = ([x, y]) => traceLine(state, frameOf(state)).some(([u, v]) => Math.hypot(u - x, v - y) < 7);
  const isLookedAt = () => !pointer && canvas.matches(":focus-visible");
  /** @type {() => Point} */
  const centre = () => [frameOf(state).width / 2, frameOf(state).height / 2];
  const read = () => {
    const pixel = isLookedAt() ? centre() : pointer;
    byId("readout", HTMLParagraphElement).textContent = pixel ? describePoint(state, pixel) : "";
  };

  canvas.addEventListener("pointerdown", (event) => {
    const pixel = pixelOf(event);
    followDrag(event, isOnLine(pixel) ? grabLine(state, MIDDLE, pixel) : grabView(state));
  });
  canvas.addEventListener("pointermove", (event) => {
    pointer = pixelOf(event);
    canvas.style.cursor = isOnLine(pointer) ? "grab" : "";
    read();
  });
  canvas.addEventListener("pointerleave", () => {
    pointer = undefined;
    read();
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    grabView(state)([0, 0], Math.exp(-Math.min(Math.max(pixels, -400), 400) / 400), pixelOf(event));
  });
  canvas.addEventListener("keydown", (event) => {
    const [arrow, step] = [ARROWS[event.key], event.shiftKey ? -2 : -32];
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || factor || event.key === "0")) return;
    event.preventDefault();
    pointer = undefined;
    if (event.key === "0") byId("fit", HTMLButtonElement).click();
    else grabView(state)(arrow ? [arrow[0] * step, arrow[1] * step] : [0, 0], factor, centre());
  });
  for (const name of ["focus", "blur"]) canvas.addEventListener(name, () => state.changed("line"));

  state.repaint("line", () => {
    const [frame, pen] = [frameOf(state), freshPen(canvas)];
    pen.beginPath();
    for (const [x, y] of traceLine(state, frame)) pen.lineTo(frame.left + x, frame.bottom - y);
    if (isLookedAt()) pen.rect(frame.left + frame.width / 2 - 3, frame.top + frame.height / 2 - 3, 6, 6);
    Object.assign(pen, { strokeStyle: "#ffffff", lineWidth: 4 }).stroke();
    Object.assign(pen, { strokeStyle: INK, lineWidth: 2 }).stroke();
    read();
  });
  setUpHandles(state);
}
