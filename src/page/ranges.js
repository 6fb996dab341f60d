// Sets of whole numbers as text.

/**
 * Such as `1,4-9`.
 * @param {number[]} numbers
 */
export function asRanges(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const firsts = sorted.filter((number, n) => sorted[n - 1] !== number - 1);
  const lasts = sorted.filter((number, n) => sorted[n + 1] !== number + 1);
  return firsts.map((first, n) => (first === lasts[n] ? first : `${first}-${lasts[n]}`)).join();
}

/**
 * The positions of the numbers that lie in some ranges.
 * @param {number[]} numbers
 * @param {string} text
 */
export function inRanges(numbers, text) {
  const wanted = new Uint8Array(numbers.reduce((most, number) => Math.max(most, number + 1), 0));
  for (const [, first, last] of text.matchAll(/(\d+)(?:-(\d+))?/g)) wanted.fill(1, +first, +(last ?? first) + 1);
  return [...numbers.keys()].filter((position) => wanted[numbers[position]]);
}
