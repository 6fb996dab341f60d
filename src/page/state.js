// What the reader has chosen, and the repainting that follows a change.

import { cornersOf, cornersOfRest, visitInPlane } from "./dimension.js";
import { kneeOf, makeScale, stretchAround } from "./scale.js";
import { shareColours, theme } from "./theme.js";

/** @import { Corners } from "./dimension.js" */
/** @import { Module } from "./module.js" */
/** @import { Stretch } from "./scale.js" */

/** @typedef {"selection" | "view" | "list" | "line"} Change The first implies the second, and all imply the last. */
/** @typedef {[number, number]} Point */

/** So many features are shown while nothing is selected. */
const LEADING = 10;

export class State {
  /** @type {Set<number>} The positions of the selected features. */
  features = new Set();
  /** @type {Set<number>} The ranks of the selected summands, or of those features' summands. */
  selection = new Set();
  /** What the reader has set, each as the text that the address has for it. */
  settings = {
    list: "features",
    sort: "",
    number: "",
    kind: "",
    least: "",
    shown: "whole",
    betti: "1",
    cycle: "",
    close: "",
  };
  /** @type {number | undefined} The rank of a summand whose row should be brought into sight. */
  sought;
  /** Whether the first selected row should be brought into sight, in the list that is shown. */
  seeksSelection = false;
  /** @type {[Point, Point]} */
  line = [
    [0, 0],
    [1, 0],
  ];
  /** Why what was typed is no line. */
  lineFault = "";
  /** @type {{ after: Change, paint: () => void }[]} */
  #painters = [];
  /** @type {Set<Change>} */
  #changes = new Set();
  /** @type {{ whole?: Corners, rest?: Corners, chosen?: Corners }} */
  #corners = {};
  /** @type {Record<"features" | "summands", Map<number, number>>} Positions in the palette. */
  #colours = { features: new Map(), summands: new Map() };

  /** @param {Module} module */
  constructor(module) {
    const { parameters: d, values, box, contents } = module;
    this.module = module;
    this.ranks = Array.from(module.numbers.keys());
    this.plane = { axes: contents.axes, through: module.through };
    for (const axis of contents.axes.slice(0, d)) module.through[axis] = values[axis][values[axis].length >> 1] ?? 0;
    /** @type {Stretch[]} One for each parameter. A lone parameter gets an idle second. */
    this.stretches = contents.scales.map((scale, axis) =>
      stretchAround(box[axis], box[d + axis], scale.startsWith("log") ? this.knee(axis) : 0),
    );
    if (d === 1) this.stretches.push({ low: 0, high: 1, knee: 0 });
    if (module.features.length === 0) this.settings.list = "summands";
    this.centreLine();
    if (d === 2 && module.features.length > 0) this.#follow(0);
    this.select([]);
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
    if (this.#changes.size === 0) requestAnimationFrame(() => this.paintNow());
    this.#changes.add(change).add("line");
    if (change === "selection") this.#changes.add("view");
  }

  paintNow() {
    const changes = this.#changes;
    this.#changes = new Set();
    for (const { after, paint } of this.#painters) if (changes.has(after)) paint();
  }

  planeChanged() {
    this.#corners = {};
    this.changed("view");
  }

  /**
   * @param {Iterable<number>} ranks
   * @param {Iterable<number>} features Their summands are selected too.
   */
  select(ranks, features = []) {
    /** @type {(items: Iterable<number>) => Set<number>} */
    const ascending = (items) => new Set([...items].sort((a, b) => a - b));
    const all = this.module.features;
    this.features = ascending(features);
    this.selection = ascending([...ranks, ...Array.from(this.features, (position) => all[position].rank)]);
    const coloured = this.features.size > 0 ? [...this.features] : this.leading;
    // The library's pictures give the first features these colours too.
    const ofFeatures = shareColours(coloured, (position) => {
      const place = all[position].number - this.module.contents.first;
      return place < LEADING ? place : undefined;
    });
    // A summand has the colour of its first feature.
    const inherited = new Map([...ofFeatures].reverse().map(([position, colour]) => [all[position].rank, colour]));
    const isOfSummands = this.selection.size > 0 && this.features.size === 0;
    this.#colours = isOfSummands
      ? { features: new Map(), summands: shareColours([...this.selection], (rank) => inherited.get(rank)) }
      : { features: ofFeatures, summands: inherited };
    this.#corners.chosen = undefined;
    this.changed("selection");
  }

  /** The positions of the features that have colours. There are none while summands are selected. */
  get coloured() {
    return [...this.#colours.features.keys()];
  }

  /** The positions of the first features. */
  get leading() {
    return Array.from(this.module.features.slice(0, LEADING).keys());
  }

  /**
   * @param {"features" | "summands"} which
   * @param {number} item
   */
  colourOf(which, item) {
    return theme.palette[this.#colours[which].get(item) ?? -1] ?? theme.grey;
  }

  /**
   * Lays the line from the birth of a feature to its death, in the slice where it is born.
   * @param {number} position
   */
  #follow(position) {
    const { birth, death } = this.module.features[position];
    const { axes, through } = this.plane;
    for (const axis of birth.keys()) if (!axes.includes(axis)) through[axis] = birth[axis];
    if (birth.length > 2) this.planeChanged();
    if (birth.length > 1) this.moveLine([birth[axes[0]], birth[axes[1]]], [death[axes[0]], death[axes[1]]]);
  }

  /**
   * The same, and widens the view if the feature lies outside it.
   * @param {number} position
   */
  showFeature(position) {
    const { birth, death } = this.module.features[position];
    this.#follow(position);
    for (const [side, axis] of this.plane.axes.entries()) {
      const { low, high } = this.stretches[axis];
      if (birth[axis] < low || death[axis] > high) this.fit(side, false);
    }
  }

  /** Moves the slice to where the first selected summand is born, and the view to the selection. */
  showSelection() {
    const [[feature], [rank]] = [this.features, this.selection];
    if (rank === undefined) return;
    const { generators, parameters } = this.module;
    const birth = generators.grades.subarray(
      generators.starts[rank] * parameters,
      generators.starts[rank + 1] * parameters,
    );
    for (const axis of birth.slice(0, parameters).keys()) {
      if (!this.plane.axes.includes(axis)) this.plane.through[axis] = birth[axis];
    }
    if (feature !== undefined) this.#follow(feature);
    for (const side of [0, 1]) this.fit(side, true);
    if (feature === undefined) this.centreLine();
    this.planeChanged();
  }

  get showsWhole() {
    return this.settings.shown === "whole" || this.selection.size === 0;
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
   * Where an axis turns even, if it is logarithmic.
   * @param {number} axis
   */
  knee(axis) {
    const scale = this.module.contents.scales[axis];
    const floor = scale.startsWith("log1p") ? 1 : Number.parseFloat(scale.split("..")[0].split(":")[1]);
    return floor > 0 ? floor : kneeOf(this.module.values[axis]);
  }

  /**
   * @param {number} side 0 is across and 1 is up.
   * @param {number} length
   */
  scale(side, length) {
    return makeScale(this.stretches[this.plane.axes[side]], length);
  }

  /**
   * Shows all of the box along one side, or all of the selection.
   * @param {number} side
   * @param {boolean} isOfSelection
   * @param {number} [knee]
   */
  fit(side, isOfSelection, knee = this.stretches[this.plane.axes[side]].knee) {
    const { generators, relations, box, parameters } = this.module;
    const axis = this.plane.axes[side];
    if (axis >= parameters) return;
    let [low, high] = [Infinity, -Infinity];
    for (const graded of isOfSelection ? [generators, relations] : []) {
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
    const at = (fraction) => [this.scale(0, 1).rounded(fraction), this.scale(1, 1).rounded(fraction)];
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
    if (isValid) [this.line, this.lineFault] = [[a, b], ""];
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
