// The sentences that let a saved figure or table stand alone.

import { counted } from "./elements.js";
import { asRanges } from "./ranges.js";
import { shortNumber } from "./scale.js";

/** @import { Module } from "./module.js" */
/** @import { State } from "./state.js" */

/** A longer list of summands is only counted. */
const LONGEST_LIST = 60;
const DIGITS = 6;

/** @param {Iterable<number>} grade */
function shown(grade) {
  return `(${Array.from(grade, (x) => shortNumber(x, DIGITS)).join(", ")})`;
}

/**
 * @param {Module} module
 * @param {number[]} ranks
 */
function named({ numbers }, ranks) {
  const list = asRanges(ranks.map((rank) => numbers[rank])).replaceAll(",", ", ");
  return list.length > LONGEST_LIST
    ? counted(ranks.length, "summand")
    : `summand${ranks.length > 1 ? "s" : ""} ${list}`;
}

/**
 * What the summands on the page are not.
 * @param {Module} module
 */
export function notesOnModule({ contents }) {
  return [
    ...(contents.unselected ? [`An earlier selection left out ${counted(contents.unselected, "summand")}.`] : []),
    ...(contents.total ? [] : ["The summands may be decomposable."]),
  ];
}

/**
 * Which summands the plane or the barcode shows, and which of them only roughly.
 * @param {State} state
 * @param {string} ofRest What becomes of those that the page does not hold.
 */
export function notesOnSummands({ module, showsWhole, shown: ranks }, ofRest) {
  const left = module.contents.count - module.numbers.length;
  const rough = ranks.filter((rank) => module.rough.has(rank));
  const all = counted(module.contents.count, "summand");
  const whole = left > 0 ? `Of ${all}, ${left.toLocaleString("en")} ${ofRest}.` : `The whole module, with ${all}.`;
  return [
    showsWhole ? whole : `Only ${named(module, ranks)}, of ${all}.`,
    ...(rough.length > 0 ? [`Rough (≈), on a grid and without shorter bars: ${named(module, rough)}.`] : []),
    ...notesOnModule(module),
  ];
}

/**
 * The slice, and the line in it.
 * @param {State} state
 */
export function notesOnLine({ module, plane, line, lineFault }) {
  const { labels } = module.contents;
  const fixed = labels.flatMap((label, axis) => (plane.axes.includes(axis) ? [] : `${label} = ${plane.through[axis]}`));
  const axes = plane.axes.map((axis) => labels[axis]).join(", ");
  const hasLine = labels.length > 1 && !lineFault;
  return [
    ...(fixed.length > 0 ? [`The slice is at ${fixed.join(", ")}.`] : []),
    ...(hasLine ? [`The line runs through A = ${shown(line[0])} and B = ${shown(line[1])} in (${axes}).`] : []),
  ];
}

/**
 * How lifetimes and prominence were measured.
 * @param {Module} module
 */
export function notesOnMeasures({ contents, parameters, box }) {
  const [low, high] = [0, 1].map((end) => shown(box.subarray(end * parameters, (end + 1) * parameters)));
  const scales = contents.scales.map((scale) => scale.replace(/[:.].*/, "")).join(", ");
  const plane = contents.inPlane ? ", in the first plane shown" : "";
  return [
    `Lifetimes are measured in the scales ${scales}${contents.isBoxed ? `, from ${low} to ${high}` : ""}.`,
    `Prominence is the integral of the dimension from ${low} to ${high}${plane}.`,
  ];
}
