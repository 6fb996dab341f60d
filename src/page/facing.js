// Turns points in space, so that a loop is seen from the front.

/** @import { Locator } from "./drawing.js" */

/** Enough steps of the power method for a picture. */
const STEPS = 30;

/**
 * @param {number[]} a
 * @param {number[]} b
 */
function dot(a, b) {
  return a.reduce((sum, x, n) => sum + x * b[n], 0);
}

/**
 * The unit vector along which some centred vectors vary most, at right angles to another.
 * @param {number[][]} vectors
 * @param {number[]} other
 */
function principalDirection(vectors, other) {
  const rest = vectors.map((vector) => vector.map((x, axis) => x - dot(vector, other) * other[axis]));
  let direction = rest.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  for (let step = 0; step < STEPS; step++) {
    const weights = rest.map((vector) => dot(vector, direction));
    const next = direction.map((_, axis) => rest.reduce((sum, vector, n) => sum + weights[n] * vector[axis], 0));
    const length = Math.hypot(...next) || 1;
    direction = next.map((x) => x / length);
  }
  return direction;
}

/**
 * The places of all points on the principal plane of some of them.
 * @param {Locator} place
 * @param {number} axes The number of coordinates that it gives.
 * @param {number[]} vertices
 * @returns {Locator}
 */
export function facing(place, axes, vertices) {
  /** @type {(vertex: number) => number[]} */
  const coordinates = (vertex) => Array.from({ length: axes }, (_, axis) => place(vertex, axis));
  const points = vertices.map(coordinates);
  const centre = points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const centred = points.map((point) => point.map((x, axis) => x - centre[axis]));
  const across = principalDirection(centred, Array(axes).fill(0));
  const sides = [across, principalDirection(centred, across)];
  return (vertex, side) => sides[side].reduce((sum, weight, axis) => sum + weight * place(vertex, axis), 0);
}
