// The plane under the mouse, fingers and the keyboard: zooming, panning and the reading.

import { dimensionAt } from "./dimension.js";
import { byId, say, showLegend } from "./elements.js";
import { ARROWS, drawLine, grabLine, MIDDLE, traceLine } from "./line.js";
import { notesOnLine, notesOnSummands } from "./notes.js";
import { canvasPen, panelPen, rectangle } from "./pen.js";
import { offerSaving } from "./saving.js";
import { shortNumber } from "./scale.js";
import { drawShading, frameOf } from "./shading.js";
import { theme } from "./theme.js";

/** @import { Size } from "./pen.js" */
/** @import { Point, State } from "./state.js" */

/** A finger that moves by fewer pixels is tapping. */
const SLOP = 8;

/**
 * Gives the function that shifts the view by some pixels, and magnifies it about a pixel.
 * @param {State} state
 * @returns {(by: Point, factor?: number, about?: Point) => void}
 */
function grabView(state) {
  const { across, up } = frameOf(state);
  return (by, factor = 1, about = [0, 0]) => {
    for (const [side, scale] of [across, up].slice(0, state.module.parameters).entries()) {
      const start = about[side] - (about[side] + by[side]) / factor;
      state.stretches[state.plane.axes[side]] = scale.between(start, start + scale.length / factor);
    }
    state.changed("view");
  };
}

/**
 * The dimensions are those at the point as it is printed, which has been rounded.
 * @param {State} state
 * @param {Point} pixel
 */
function describePoint(state, pixel) {
  const { across, up } = frameOf(state);
  const [x, y] = [across.rounded(pixel[0]), up.rounded(pixel[1])];
  const { contents, grid, rough } = state.module;
  const places = [shortNumber(x, across.digits), shortNumber(y, up.digits)].slice(0, contents.labels.length);
  const { whole, rest, chosen } = state.corners;
  const isChosenRough = [...rough.keys()].some((rank) => state.selection.has(rank));
  return [
    places.map((place, side) => `${contents.labels[state.plane.axes[side]]} = ${place}`).join(", "),
    `: dimension ${rough.size > 0 ? "≈ " : ""}${dimensionAt(whole, x, y)}`,
    grid ? `, and about ${dimensionAt(rest, x, y)} left out` : "",
    state.selection.size > 0 ? `; the selection has ${isChosenRough ? "≈ " : ""}${dimensionAt(chosen, x, y)}` : "",
  ].join("");
}

/**
 * The centre of one or two pointers, and their distance.
 * @param {Map<number, Point>} pointers
 * @returns {{ centre: Point, span: number }}
 */
function gripOf(pointers) {
  const [a, b = a] = pointers.values();
  return { centre: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], span: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1 };
}

/**
 * One pointer drags the line or the view, and two zoom. The browser keeps a finger's upward swipe for the page.
 * @param {State} state
 * @param {HTMLCanvasElement} canvas
 * @param {(event: MouseEvent) => Point} pixelOf
 * @param {(pixel: Point | undefined) => void} pointAt
 */
function followPointers(state, canvas, pixelOf, pointAt) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {(pixel: Point) => boolean} */
  const isOnLine = ([x, y]) => traceLine(state).some(([u, v]) => Math.hypot(u - x, v - y) < 7);
  let follow = () => {};
  /** @type {(isTouch: boolean) => void} */
  const grab = (isTouch) => {
    if (pointers.size === 0) return;
    const start = gripOf(pointers);
    const move = !isTouch && isOnLine(start.centre) ? grabLine(state, MIDDLE, start.centre) : grabView(state);
    let isMoving = !isTouch || pointers.size > 1;
    follow = () => {
      const { centre, span } = gripOf(pointers);
      /** @type {Point} */
      const by = [centre[0] - start.centre[0], centre[1] - start.centre[1]];
      isMoving ||= Math.abs(by[0]) > SLOP + Math.abs(by[1]);
      if (isMoving) /** @type {ReturnType<typeof grabView>} */ (move)(by, span / start.span, start.centre);
    };
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    grab(event.pointerType === "touch");
    pointAt(pixelOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    if (pointers.has(event.pointerId)) {
      pointers.set(event.pointerId, pixelOf(event));
      follow();
    }
    canvas.style.cursor = isOnLine(pixelOf(event)) ? "grab" : "";
    pointAt(pixelOf(event));
  });
  for (const name of /** @type {const} */ (["pointerup", "pointercancel"])) {
    canvas.addEventListener(name, (event) => {
      pointers.delete(event.pointerId);
      grab(event.pointerType === "touch");
    });
  }
  // A menu swallows the release of the button that opened it.
  canvas.addEventListener("contextmenu", () => pointers.clear());
  // A finger leaves as it lifts, and its reading should stay.
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || pointAt(undefined));
}

/** @param {State} state */
export function setUpPlane(state) {
  const [canvas, shading] = [byId("plane", HTMLCanvasElement), byId("shading", HTMLCanvasElement)];
  /** @type {Point | undefined} */
  let pointer;
  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const [{ left, bottom }, { x, y }] = [frameOf(state), canvas.getBoundingClientRect()];
    return [event.clientX - x - left, bottom - (event.clientY - y)];
  };
  const isLookedAt = () => !pointer && canvas.matches(":focus-visible");
  /** @type {() => Point} */
  const centre = () => [frameOf(state).width / 2, frameOf(state).height / 2];
  const read = () => {
    const pixel = isLookedAt() ? centre() : pointer;
    say("readout", pixel ? describePoint(state, pixel) : "");
  };
  followPointers(state, canvas, pixelOf, (pixel) => {
    pointer = pixel;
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

  /** @type {() => Size} */
  const sizeOnPaper = () => [640, state.module.parameters > 1 ? 520 : 160];
  state.repaint("view", () => {
    const pen = panelPen(shading, sizeOnPaper);
    const { keys, showsSelection } = drawShading(pen, state);
    // A browser may print the upper canvas as opaque, so on paper there is only this one.
    if (theme.isOnPaper) drawLine(pen, state);
    showLegend("legend", keys);
    const where = state.module.parameters > 2 ? "this slice and view" : "view";
    say(
      "lost",
      state.selection.size > 0 && !showsSelection ? `The selection is too small to see, or not in ${where}.` : "",
    );
  });
  state.repaint("line", () => {
    const [{ left, top, width, height }, pen] = [frameOf(state), canvasPen(canvas)];
    drawLine(pen, state);
    const sight = rectangle([left + width / 2 - 3, top + height / 2 - 3, 6, 6]);
    if (isLookedAt()) pen.path(sight, { fill: theme.paper, stroke: theme.ink, width: 2 });
    read();
  });
  offerSaving(state, "dimension", sizeOnPaper, (pen) => {
    const { keys } = drawShading(pen, state);
    drawLine(pen, state);
    return { keys, notes: [...notesOnSummands(state, "are only sampled, on a grid"), ...notesOnLine(state)] };
  });
}
