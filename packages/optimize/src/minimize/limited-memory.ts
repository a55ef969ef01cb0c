import { type LuFactors, luFactor, luSolve } from '@astro/core/linalg';
import { addScaled, dot, EPSILON, multiply, rescale } from '../shared/vector.js';

interface Correction {
  readonly s: Float64Array;
  readonly y: Float64Array;
  /** sᵀy. */
  readonly curvature: number;
  /** α, passed from the first loop of the recursion to the second. */
  weight: number;
  /** Products of s with the s and the y of each correction, oldest first, up to its own. Filled when first needed. */
  readonly ss: number[];
  readonly sy: number[];
}

interface Middle {
  readonly matrix: Float64Array;
  readonly factors: LuFactors;
}

/**
 * The limited-memory BFGS matrix in compact form, B = θI − W·M·Wᵀ with W = [Y, θS]
 * (Byrd, Lu, Nocedal & Zhu 1995, section 3).
 */
export class LimitedMemory {
  theta = 1;
  readonly #capacity: number;
  readonly #history: Correction[] = [];
  /** M⁻¹ and its factors, which are needed only near a bound. */
  #middle: Middle | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get isEmpty(): boolean {
    return this.#history.length === 0;
  }

  clear(): void {
    this.#history.length = 0;
    this.theta = 1;
    this.#middle = undefined;
  }

  /** Records a step s and the change y of the gradient, unless they show no positive curvature. */
  add(s: Float64Array, y: Float64Array, predictedFall: number): void {
    const curvature = dot(s, y);
    if (!(curvature > EPSILON * predictedFall)) return;
    const history = this.#history;
    if (history.length === this.#capacity) {
      history.shift();
      for (const { ss, sy } of history) {
        ss.shift();
        sy.shift();
      }
    }
    history.push({ s, y, curvature, weight: Number.NaN, ss: [], sy: [] });
    this.theta = dot(y, y) / curvature;
    this.#middle = undefined;
  }

  /** Makes the compact form ready, forgetting the history if it has become singular. */
  prepare(): void {
    if (this.#factorMiddle().factors.singular) this.clear();
  }

  /** Row i of W. */
  row(i: number): Float64Array {
    return this.#stack((v) => v[i]);
  }

  /** Wᵀv. */
  project(v: Float64Array): Float64Array {
    return this.#stack((column) => dot(column, v));
  }

  /** Mv. */
  applyMiddle(v: Float64Array): Float64Array {
    return luSolve(this.#factorMiddle().factors, v);
  }

  /** target += factor·Wv. */
  expand(target: Float64Array, factor: number, v: Float64Array): Float64Array {
    const k = this.#history.length;
    this.#history.forEach(({ s, y }, j) => {
      addScaled(target, factor * v[j], y);
      addScaled(target, factor * this.theta * v[k + j], s);
    });
    return target;
  }

  /** Sets `step` to −B⁻¹g by the two-loop recursion (Nocedal 1980). */
  newtonStep(gradient: Float64Array, step: Float64Array): void {
    const history = this.#history;
    step.set(gradient);
    for (let j = history.length - 1; j >= 0; j--) {
      const correction = history[j];
      correction.weight = dot(correction.s, step) / correction.curvature;
      addScaled(step, -correction.weight, correction.y);
    }
    rescale(step, -1 / this.theta);
    for (let j = 0; j < history.length; j++) {
      const { s, y, curvature, weight } = history[j];
      addScaled(step, -weight - dot(y, step) / curvature, s);
    }
  }

  /** Solves with the rows and columns of B that belong to the free variables (their equation 5.11). */
  solveReduced(v: Float64Array, free: readonly number[]): Float64Array | undefined {
    const { theta } = this;
    const gather = (from: Float64Array): Float64Array => {
      const part = new Float64Array(free.length);
      for (let k = 0; k < part.length; k++) part[k] = from[free[k]];
      return part;
    };
    const columns = [
      ...this.#history.map(({ y }) => gather(y)),
      ...this.#history.map(({ s }) => rescale(gather(s), theta)),
    ];
    const size = columns.length;
    const matrix = this.#factorMiddle().matrix.slice();
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) {
        matrix[a * size + b] -= dot(columns[a], columns[b]) / theta;
        matrix[b * size + a] = matrix[a * size + b];
      }
    }
    const factors = luFactor(matrix);
    if (factors.singular) return undefined;
    const result = gather(v);
    const weights = luSolve(factors, multiply(columns, result));
    for (let a = 0; a < size; a++) addScaled(result, weights[a] / theta, columns[a]);
    return rescale(result, 1 / theta);
  }

  #stack(measure: (column: Float64Array) => number): Float64Array {
    const k = this.#history.length;
    const stacked = new Float64Array(2 * k);
    for (let j = 0; j < k; j++) {
      stacked[j] = measure(this.#history[j].y);
      stacked[k + j] = this.theta * measure(this.#history[j].s);
    }
    return stacked;
  }

  /** M⁻¹ = [[−D, Lᵀ], [L, θSᵀS]], with D the diagonal and L the strict lower triangle of SᵀY. */
  #factorMiddle(): Middle {
    if (this.#middle) return this.#middle;
    const k = this.#history.length;
    const size = 2 * k;
    const middle = new Float64Array(size * size);
    this.#history.forEach(({ s, ss, sy }, i) => {
      for (let j = ss.length; j <= i; j++) {
        ss.push(dot(s, this.#history[j].s));
        sy.push(dot(s, this.#history[j].y));
      }
      middle[i * size + i] = -sy[i];
      for (let j = 0; j <= i; j++) {
        middle[(k + i) * size + k + j] = middle[(k + j) * size + k + i] = this.theta * ss[j];
        if (j < i) middle[(k + i) * size + j] = middle[j * size + k + i] = sy[j];
      }
    });
    this.#middle = { matrix: middle, factors: luFactor(middle) };
    return this.#middle;
  }
}
