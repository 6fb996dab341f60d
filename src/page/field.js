// Arithmetic in a finite field. An element is its number, as in the library.

/**
 * @typedef {object} Field
 * @property {(a: number, b: number) => number} add
 * @property {(a: number, b: number) => number} multiply
 * @property {(a: number) => number} negatedInverse
 */

/**
 * @param {number} prime
 * @returns {Field}
 */
function primeField(prime) {
  // A product of two residues need not fit into a double, so one of them is split.
  /** @type {Field["multiply"]} */
  const multiply = (a, b) => (((a * (b >>> 16)) % prime) * 65536 + a * (b & 65535)) % prime;
  return {
    add: (a, b) => (a + b) % prime,
    multiply,
    negatedInverse(a) {
      let power = 1;
      for (let exponent = prime - 2, square = a; exponent > 0; exponent >>>= 1) {
        if (exponent & 1) power = multiply(power, square);
        square = multiply(square, square);
      }
      return prime - power;
    },
  };
}

/**
 * @param {number} prime
 * @param {Uint32Array} powers Those of a generator of the units, or none for a prime field.
 * @returns {Field}
 */
export function finiteField(prime, powers) {
  const units = powers.length;
  if (units === 0) return primeField(prime);
  const logarithms = new Uint32Array(units + 1);
  for (let exponent = 0; exponent < units; exponent++) logarithms[powers[exponent]] = exponent;
  return {
    add(a, b) {
      let sum = 0;
      for (let place = 1; place <= units; place *= prime) {
        sum += ((Math.floor(a / place) + Math.floor(b / place)) % prime) * place;
      }
      return sum;
    },
    multiply: (a, b) => (a && b ? powers[(logarithms[a] + logarithms[b]) % units] : 0),
    negatedInverse: (a) => powers[(logarithms[prime - 1] + units - logarithms[a]) % units],
  };
}
