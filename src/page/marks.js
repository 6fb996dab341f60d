// Unpacks the data, and the cycles and members that are marked on it.

import { unpackBytes, unpackNaturals } from "./module.js";
import { asCanvas } from "./pen.js";

/** @import { Contents } from "./module.js" */

/**
 * The first are those of the features, in their order. A vertex is the number of a point, or of a pixel row by row.
 * @typedef {object} Mark
 * @property {number} rank
 * @property {number} generator
 * @property {Uint32Array} vertices Those of one cell of its cycle after another.
 * @property {[number, number][]} members The first vertex of each run, and the one after its last.
 */

/** @param {Contents} contents */
export function unpackMarks({ cycles }) {
  /** @type {Mark[]} */
  const marks = [];
  if (!cycles) return marks;
  const [list, vertices, runs] = [cycles.list, cycles.steps, cycles.members].map(unpackNaturals);
  for (let n = 0, last = 0; n < vertices.length; n++) {
    last += (vertices[n] & 1 ? -1 : 1) * (vertices[n] >>> 1);
    vertices[n] = last;
  }
  for (let n = 0, start = 0, at = 0; n < list.length; n += 3) {
    /** @type {Mark["members"]} */
    const members = [];
    for (let left = runs[at++] ?? 0, end = 0; left > 0; left--) {
      const first = end + runs[at++];
      end = first + runs[at++];
      members.push([first, end]);
    }
    const stop = start + cycles.size * list[n + 2];
    marks.push({ rank: list[n], generator: list[n + 1], vertices: vertices.subarray(start, stop), members });
    start = stop;
  }
  return marks;
}

/** @param {NonNullable<Contents["image"]>} image */
export function unpackImage({ width, colours }) {
  const bytes = unpackBytes(colours);
  const image = new ImageData(width, bytes.length / 3 / width);
  image.data.fill(255);
  for (let n = 0; n < bytes.length; n++) image.data[n + Math.floor(n / 3)] = bytes[n];
  return asCanvas(image);
}

/**
 * Gives the place of a vertex, across, down or along a further axis, as a fraction of the data's side.
 * @param {Contents} contents
 * @returns {(vertex: number, side: number) => number}
 */
export function placesOf({ points, image }) {
  if (image) {
    const { size } = image;
    return (vertex, side) => ((side ? Math.floor(vertex / size[0]) : vertex % size[0]) + 0.5) / size[side];
  }
  const places = unpackNaturals(points?.places ?? "");
  const axes = points?.axes ?? 2;
  return (vertex, side) => places[axes * vertex + side] / 16383;
}
