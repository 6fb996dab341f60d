// The barcode of summands along a line, as the library defines it.

/** @import { Field } from "./field.js" */
/** @import { Module } from "./module.js" */

/** @typedef {{ base: Float64Array, direction: Float64Array }} Line */
/** @typedef {{ rank: number, birth: number, death: number }} Bar */
/**
 * Rows and coefficients in turn, by descending row.
 * @typedef {number[]} Column
 */

/**
 * The first t at which `base + t * direction` is at or above a grade.
 * @param {ArrayLike<number>} grades
 * @param {number} index
 * @param {Line} line
 */
export function entryTime(grades, index, { base, direction }) {
  let time = -Infinity;
  for (let axis = 0; axis < base.length; axis++) {
    const gap = grades[index * base.length + axis] - base[axis];
    if (direction[axis] > 0) time = Math.max(time, gap / direction[axis] + 0);
    else if (gap > 0) return Infinity;
  }
  return time;
}

/**
 * The times of the grades from `start` to `end - 1`, and those that ever come, from the earliest on.
 * @param {Float64Array} grades
 * @param {number} start
 * @param {number} end
 * @param {Line} line
 */
function arrivals(grades, start, end, line) {
  /** @type {number[]} */
  const times = [];
  /** @type {number[]} */
  const order = [];
  for (let n = 0; n < end - start; n++) {
    times.push(entryTime(grades, start + n, line));
    if (times[n] < Infinity) order.push(n);
  }
  return { times, order: order.sort((a, b) => times[a] - times[b] || 0) };
}

/**
 * @param {Column} column
 * @param {Column} other
 * @param {number} scale
 * @param {Field} field
 * @returns {Column}
 */
function addMultiple(column, other, scale, field) {
  const sum = [];
  for (let i = 0, j = 0; i < column.length || j < other.length; ) {
    const row = Math.max(i < column.length ? column[i] : -1, j < other.length ? other[j] : -1);
    let value = 0;
    if (i < column.length && column[i] === row) {
      value = column[i + 1];
      i += 2;
    }
    if (j < other.length && other[j] === row) {
      value = field.add(value, scale === 1 ? other[j + 1] : field.multiply(other[j + 1], scale));
      j += 2;
    }
    if (value !== 0) sum.push(row, value);
  }
  return sum;
}

/**
 * @param {Module} module
 * @param {number} relation
 * @param {number[]} rows Of each generator.
 * @returns {Column}
 */
function columnOf({ offsets, indices, coefficients }, relation, rows) {
  const entries = [];
  for (let entry = offsets[relation]; entry < offsets[relation + 1]; entry++) entries.push(entry);
  const column = [];
  for (const entry of entries.sort((a, b) => rows[indices[b]] - rows[indices[a]])) {
    column.push(rows[indices[entry]], coefficients[entry]);
  }
  return column;
}

/**
 * Reduces the matrix of one summand. Each relation that remains ends the youngest generator in it.
 * @param {Module} module
 * @param {number} rank
 * @param {Line} line
 * @param {Bar[]} bars
 */
function addBars(module, rank, line, bars) {
  const { generators, relations, field } = module;
  const born = arrivals(generators.grades, generators.starts[rank], generators.starts[rank + 1], line);
  const related = arrivals(relations.grades, relations.starts[rank], relations.starts[rank + 1], line);
  const rows = born.times.map(() => 0);
  for (let row = 0; row < born.order.length; row++) rows[born.order[row]] = row;
  const deaths = born.order.map(() => Infinity);
  /** @type {({ column: Column, scale: number } | null)[]} */
  const pivots = born.order.map(() => null);
  // While no generator is alive, a relation can only reduce to zero.
  let [young, alive] = [0, 0];
  for (const relation of related.order) {
    const time = related.times[relation];
    for (; young < born.order.length && born.times[born.order[young]] <= time; young++) alive++;
    let column = alive > 0 ? columnOf(module, relations.starts[rank] + relation, rows) : [];
    while (column.length > 0) {
      const pivot = pivots[column[0]];
      if (!pivot) {
        pivots[column[0]] = { column, scale: field.negatedInverse(column[1]) };
        deaths[column[0]] = time;
        alive--;
        break;
      }
      column = addMultiple(column, pivot.column, field.multiply(column[1], pivot.scale), field);
    }
  }
  born.order.forEach((generator, row) => {
    if (born.times[generator] < deaths[row]) bars.push({ rank, birth: born.times[generator], death: deaths[row] });
  });
}

/**
 * @param {Module} module
 * @param {number[]} ranks
 * @param {Line} line
 */
export function barcode(module, ranks, line) {
  const { generators, relations } = module;
  /** @type {Bar[]} */
  const bars = [];
  for (const rank of ranks) {
    if (generators.starts[rank + 1] - generators.starts[rank] !== 1) {
      addBars(module, rank, line, bars);
      continue;
    }
    // Most summands have one generator, which the first relation ends.
    const birth = entryTime(generators.grades, generators.starts[rank], line);
    let death = Infinity;
    for (let relation = relations.starts[rank]; relation < relations.starts[rank + 1]; relation++) {
      death = Math.min(death, entryTime(relations.grades, relation, line));
    }
    if (birth < death) bars.push({ rank, birth, death });
  }
  return bars;
}
