// Dimension functions in a plane, as weighted corners: the dimension at a point is the sum of the weights of
// the corners at or below it.

/** @import { Graded, Module } from "./module.js" */

/**
 * The parameters across and up, and a point whose other coordinates the whole plane has.
 * @typedef {{ axes: [number, number], through: Float64Array }} Plane
 */

/**
 * Across, up and the weight of each corner in turn.
 * @typedef {number[]} Corners
 */

/**
 * Where the grades of a run enter the plane, if they do. With one parameter they span its height.
 * @param {Graded} graded
 * @param {number} start
 * @param {number} end
 * @param {Plane} plane
 * @param {(x: number, y: number, index: number) => void} visit
 */
export function visitInPlane({ grades }, start, end, { axes, through }, visit) {
  const d = through.length;
  for (let index = start; index < end; index++) {
    let meets = true;
    for (let axis = 0; axis < d && meets; axis++) {
      meets = axis === axes[0] || axis === axes[1] || grades[index * d + axis] <= through[axis];
    }
    if (meets) visit(grades[index * d + axes[0]], d > 1 ? grades[index * d + axes[1]] : -Infinity, index);
  }
}

/**
 * Each generator is alive from its grade up to a staircase of ends.
 * @param {Module} module
 * @param {number[]} ranks
 * @param {Plane} plane
 */
export function cornersOf({ generators, ends }, ranks, plane) {
  /** @type {Corners} */
  const corners = [];
  for (const rank of ranks) {
    visitInPlane(generators, generators.starts[rank], generators.starts[rank + 1], plane, (x, y, generator) => {
      corners.push(x, y, 1);
      /** @type {[number, number][]} */
      const steps = [];
      visitInPlane(ends, ends.starts[generator], ends.starts[generator + 1], plane, (u, v) => steps.push([u, v]));
      let height = Infinity;
      for (const [u, v] of steps.sort((a, b) => a[0] - b[0] || a[1] - b[1] || 0)) {
        if (v >= height) continue;
        corners.push(u, v, -1);
        if (height < Infinity) corners.push(u, height, 1);
        height = v;
      }
    });
  }
  return corners;
}

/**
 * The summands that the page left out, as they were sampled. Between samples the last one holds.
 * @param {Module} module
 * @param {Plane} plane
 */
export function cornersOfRest({ grid, rest }, { axes, through }) {
  /** @type {Corners} */
  const corners = [];
  if (!grid) return corners;
  const strides = grid.map((_, axis) => grid.slice(axis + 1).reduce((size, values) => size * values.length, 1));
  let first = 0;
  for (const [axis, values] of grid.entries()) {
    const floor = axes.includes(axis) ? 0 : values.findLastIndex((value) => value <= through[axis]);
    if (floor < 0) return corners;
    first += floor * strides[axis];
  }
  const [xs, ys] = [grid[axes[0]], grid[axes[1]] ?? [-Infinity]];
  /** @type {(i: number, j: number) => number} */
  const at = (i, j) => (i < 0 || j < 0 ? 0 : rest[first + i * strides[axes[0]] + j * (strides[axes[1]] ?? 0)]);
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      const weight = at(i, j) - at(i - 1, j) - at(i, j - 1) + at(i - 1, j - 1);
      if (weight !== 0) corners.push(xs[i], ys[j], weight);
    }
  }
  return corners;
}

/**
 * @param {Corners} corners
 * @param {number} x
 * @param {number} y
 */
export function dimensionAt(corners, x, y) {
  let dimension = 0;
  for (let n = 0; n < corners.length; n += 3) {
    if (corners[n] <= x && corners[n + 1] <= y) dimension += corners[n + 2];
  }
  return dimension;
}

/**
 * The dimension at the centre of each pixel, row by row from the bottom.
 * @param {Corners[]} parts Of a direct sum.
 * @param {{ length: number, pixel: (value: number) => number }[]} scales
 */
export function rasterise(parts, [across, up]) {
  const [width, height] = [across.length, up.length];
  const dimensions = new Int32Array(width * height);
  for (const corners of parts) {
    for (let n = 0; n < corners.length; n += 3) {
      const column = Math.max(0, Math.ceil(across.pixel(corners[n]) - 0.5));
      const row = Math.max(0, Math.ceil(up.pixel(corners[n + 1]) - 0.5));
      if (column < width && row < height) dimensions[row * width + column] += corners[n + 2];
    }
  }
  for (let row = 0; row < height; row++) {
    for (let at = row * width, sum = 0; at < (row + 1) * width; at++) {
      sum += dimensions[at];
      dimensions[at] = row > 0 ? sum + dimensions[at - width] : sum;
    }
  }
  return dimensions;
}
