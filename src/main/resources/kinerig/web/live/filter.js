const TERMS = 5;

/**
 * Weights that give the first and second derivative at one sample from the samples around it: a Savitzky–Golay filter
 * for uneven times. It looks as far ahead as behind, so it has no lag.
 *
 * With u = (t − t₀)/h and w = 1 − u², the quartic Σ cₖuᵏ is fitted by weighted least squares. Then y′ = c₁/h and
 * y″ = 2c₂/h². The fit is c = M⁻¹ Σ w·y·(1, u, … u⁴), where Mⱼₖ = Σ w·uʲ⁺ᵏ.
 *
 * @param {ArrayLike<number>} times rising, five or more
 * @param {number} centre the index of t₀
 */
export function derivativeWeights(times, centre) {
  const h = 1.1 * Math.max(times[centre] - times[0], times[times.length - 1] - times[centre]);
  const us = Array.from(times, (time) => (time - times[centre]) / h);
  const moments = new Float64Array(2 * TERMS - 1);
  for (const u of us) {
    for (let power = 0, term = 1 - u * u; power < moments.length; power++, term *= u) {
      moments[power] += term;
    }
  }
  const inverse = invert(Array.from({ length: TERMS }, (_, row) => [...moments.subarray(row, row + TERMS)]));
  const weights = (/** @type {number} */ order, /** @type {number} */ scale) =>
    us.map((u) => scale * (1 - u * u) * inverse[order].reduceRight((sum, factor) => sum * u + factor));
  return { first: weights(1, 1 / h), second: weights(2, 2 / (h * h)) };
}

/**
 * Gauss–Jordan elimination in place. The matrix is positive definite, so it needs no pivoting.
 * @param {number[][]} matrix
 */
function invert(matrix) {
  matrix.forEach((pivotRow, pivot) => {
    const scale = 1 / pivotRow[pivot];
    pivotRow[pivot] = 1;
    for (let column = 0; column < TERMS; column++) {
      pivotRow[column] *= scale;
    }
    for (const row of matrix) {
      if (row !== pivotRow) {
        const factor = row[pivot];
        row[pivot] = 0;
        for (let column = 0; column < TERMS; column++) {
          row[column] -= factor * pivotRow[column];
        }
      }
    }
  });
  return matrix;
}
