// What the reader has chosen, and the repainting that follows a change.

import { cornersOf, cornersOfRest, visitInPlane } from "./dimension.js";
import { makeScale, stretchAround } from "./scale.js";

/** @import { Corners } from "./dimension.js" */
/** @import { Module } from "./module.js" */
/** @import { Stretch } from "./scale.js" */

/** @typedef {"selection" | "view" | "line"} Change Each implies those after it. */
/** @typedef {[number, number]} Point */

export class State {
  /** @type {Set<number>} */
  selection = new Set();
  showsWhole = true;
  showsBetti = true;
  /** @type {[Point, Point]} */
  line = [
    [0, 0],
    [1, 0],
  ];
  /** @type {{ after: Change, paint: () => void }[]} */
  #painters = [];
  /** @type {Set<Change>} */
  #changes = new Set();
  /** @type {{ whole?: Corners, rest?: Corners, chosen?: Corners }} */
  #corners = {};

  /** @param {Module} module */
  constructor(module) {
    const d = module.parameters;
    this.module = module;
    this.ranks = Array.from(module.numbers.keys());
    this.plane = { axes: module.contents.axes, through: module.through };
    /** @type {Stretch[]} One for each parameter. A lone parameter gets an idle second. */
    this.stretches = module.values.map((_, axis) => stretchAround(module.box[axis], module.box[d + axis], 0));
    if (d === 1) this.stretches.push({ low: 0, high: 1, knee: 0 });
    this.centreLine();
  }

  /**
   * @param {Change} after
   * @param {() => void} paint
   */
  repaint(after, paint) {
    this.#painters.push({ after, paint });
  }

  /**
   * Repaints once before the next frame, however many changes come.
   * @param {Change} change
   */
  changed(change) {
    if (this.#changes.size === 0) requestAnimationFrame(() => this.#paint());
    if (change === "selection") this.#corners.chosen = undefined;
    this.#changes.add(change).add("line");
    if (change === "selection") this.#changes.add("view");
  }

  #paint() {
    const changes = this.#changes;
    this.#changes = new Set();
    for (const { after, paint } of this.#painters) if (changes.has(after)) paint();
  }

  planeChanged() {
    this.#corners = {};
    this.changed("view");
  }

  /** @param {Iterable<number>} ranks */
  select(ranks) {
    this.selection = new Set(ranks);
    this.showsWhole = this.selection.size === 0;
    this.changed("selection");
  }

  /** The ranks of the summands in the plane and the barcode. */
  get shown() {
    return this.showsWhole ? this.ranks : [...this.selection];
  }

  get corners() {
    const { module, plane } = this;
    const whole = this.#corners.whole ?? cornersOf(module, this.ranks, plane);
    const rest = this.#corners.rest ?? cornersOfRest(module, plane);
    const chosen = this.#corners.chosen ?? cornersOf(module, [...this.selection], plane);
    this.#corners = { whole, rest, chosen };
    return { whole, rest, chosen };
  }

  /**
   * @param {number} side 0 is across and 1 is up.
   * @param {number} length
   */
  scale(side, length) {
    return makeScale(this.stretches[this.plane.axes[side]], length);
  }

  /**
   * Shows all of the box along one side, or of the selection if that is what is shown.
   * @param {number} side
   * @param {number} [knee]
   */
  fit(side, knee = this.stretches[this.plane.axes[side]].knee) {
    const { generators, relations, box, parameters } = this.module;
    const axis = this.plane.axes[side];
    if (axis >= parameters) return;
    let [low, high] = [Infinity, -Infinity];
    for (const graded of this.showsWhole ? [] : [generators, relations]) {
      for (const rank of this.selection) {
        visitInPlane(graded, graded.starts[rank], graded.starts[rank + 1], this.plane, (x, y) => {
          const value = side === 0 ? x : y;
          if (value > -Infinity) [low, high] = [Math.min(low, value), Math.max(high, value)];
        });
      }
    }
    // What has a single value here goes on to the end of the box.
    if (low >= high) [low, high] = [low === high ? low : box[axis], Math.max(high, box[parameters + axis])];
    this.stretches[axis] = stretchAround(low, high, knee);
    this.changed("view");
  }

  /** Lays the line along the diagonal of what is in view. */
  centreLine() {
    if (this.module.parameters === 1) return;
    /** @type {(fraction: number) => Point} */
    const at = (fraction) => [this.scale(0, 1).value(fraction), this.scale(1, 1).value(fraction)];
    this.moveLine(at(0.2), at(0.8));
  }

  /**
   * Tells whether it did. A barcode needs a line that neither falls nor runs backwards.
   * @param {Point} a
   * @param {Point} b
   */
  moveLine(a, b) {
    const steps = [b[0] - a[0], b[1] - a[1]];
    const isValid = steps.every((step) => step >= 0 && step < Infinity) && steps.some((step) => step > 0);
    if (isValid) this.line = [a, b];
    this.changed("line");
    return isValid;
  }

  /** The line among all parameters. It is at A for t = 0, and at B for t = 1. */
  get fullLine() {
    const base = this.plane.through.slice();
    const direction = new Float64Array(base.length);
    for (const [side, axis] of this.plane.axes.slice(0, base.length).entries()) {
      base[axis] = this.line[0][side];
      direction[axis] = this.line[1][side] - this.line[0][side];
    }
    return { base, direction };
  }

  /** The first and the last t at which the line is in view, unless it never is. */
  get timesInView() {
    const [a, b] = this.line;
    let [first, last] = [-Infinity, Infinity];
    for (const [side, axis] of this.plane.axes.entries()) {
      const { low, high } = this.stretches[axis];
      const speed = b[side] - a[side];
      if (speed === 0 && (a[side] < low || a[side] > high)) return undefined;
      if (speed === 0) continue;
      [first, last] = [Math.max(first, (low - a[side]) / speed), Math.min(last, (high - a[side]) / speed)];
    }
    return first < last ? [first, last] : undefined;
  }

  /**
   * @param {number} time
   * @param {number} side
   */
  onLine(time, side) {
    return this.line[0][side] + time * (this.line[1][side] - this.line[0][side]);
  }
}
