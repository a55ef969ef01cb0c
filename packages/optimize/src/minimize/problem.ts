import {
  type Box,
  clamp,
  clip,
  finiteVector,
  readBounds,
  returnedNumber,
  returnedVector,
} from '../shared/input.js';
import { interruption, type RunOptions } from '../shared/run.js';
import { CENTRAL_STEP, maxAbs, SQRT_EPSILON } from '../shared/vector.js';
import { objectiveScale, variableScale } from './scales.js';
import type { BoundsOptions, GradientOptions, MinimizeResult, Objective } from './types.js';

type ProblemOptions = RunOptions & BoundsOptions & GradientOptions;

/** Above this many variables, probing each one's scale would cost more than the minimisation. */
const MAX_PROBED = 200;
/** The growth of both the point and the fall of the objective that is taken to mean there is no minimum. */
const RUNAWAY = 1e13;

export const UNBOUNDED = 'The objective falls without limit';

/**
 * A user's problem as the local minimisers see it: without fixed variables, with very large and very small
 * numbers scaled towards 1, and with +Infinity for NaN. Points in these terms are called z, the user's x.
 */
export class Problem {
  readonly start: Float64Array;
  readonly startValue: number;
  readonly box: Box;
  /** Whether the gradient is the user's, rather than one that costs a call for each variable. */
  readonly hasGradient: boolean;
  /** Iterations begun. */
  nit = 0;
  #nfev = 0;
  #central = false;
  #objectiveScale = 1;
  readonly #f: Objective;
  readonly #options: ProblemOptions;
  readonly #x0: Float64Array;
  readonly #free: number[];
  readonly #scales: number[];
  /** Whether z is x. */
  readonly #isPlain: boolean;

  constructor(f: Objective, x0: ArrayLike<number>, options: ProblemOptions) {
    const x = finiteVector(x0, 'x0');
    const box = readBounds(options.bounds, x.length);
    this.#f = f;
    this.hasGradient = !!options.gradient;
    this.#options = options;
    this.#x0 = clip(x, box);
    this.#free = [...x.keys()].filter((i) => box.lower[i] < box.upper[i]);
    const call = (at: Float64Array): number => this.#call(at);
    const f0 = call(x.slice());
    this.#scales = this.#free.map((i) => (x.length > MAX_PROBED ? 1 : variableScale(call, x, f0, box, i)));
    this.#isPlain = this.#free.length === x.length && this.#scales.every((scale) => scale === 1);
    this.start = this.fromUser(x);
    this.box = { lower: this.fromUser(box.lower), upper: this.fromUser(box.upper) };
    this.#objectiveScale = objectiveScale((z) => this.value(z), this.start, f0, this.box);
    this.startValue = f0 / this.#objectiveScale;
  }

  toUser(z: Float64Array): Float64Array {
    if (this.#isPlain) return z.slice();
    const x = this.#x0.slice();
    for (let k = 0; k < z.length; k++) x[this.#free[k]] = z[k] * this.#scales[k];
    return x;
  }

  fromUser(x: Float64Array): Float64Array {
    return new Float64Array(this.#free.map((i, k) => x[i] / this.#scales[k]));
  }

  /** A gradient with respect to x as one with respect to z. */
  scaleGradient(gradient: Float64Array, divisor = 1): Float64Array {
    if (this.#isPlain && divisor === 1) return gradient;
    const scaled = new Float64Array(this.#free.length);
    for (let k = 0; k < scaled.length; k++) scaled[k] = (gradient[this.#free[k]] * this.#scales[k]) / divisor;
    return scaled;
  }

  value(z: Float64Array): number {
    return this.#call(this.toUser(z)) / this.#objectiveScale;
  }

  gradient(z: Float64Array, value: number): Float64Array {
    const { gradient } = this.#options;
    if (!gradient) return this.differentiate((at) => [this.value(at)], z, [value])[0];
    const given = returnedVector(gradient(this.toUser(z)), 'The gradient', this.#x0.length);
    return this.scaleGradient(given, this.#objectiveScale);
  }

  /** Changes from forward to central differences. Returns false if that has been done already. */
  sharpenDifferences(): boolean {
    const changed = !this.#central;
    this.#central = true;
    return changed;
  }

  /** The gradient of each value of a function, by differences that stay within the bounds. */
  differentiate(
    fun: (z: Float64Array) => ArrayLike<number>,
    z: Float64Array,
    values: ArrayLike<number>,
  ): Float64Array[] {
    const rows = Array.from(values, () => new Float64Array(z.length));
    const probe = z.slice();
    const { lower, upper } = this.box;
    for (let i = 0; i < z.length; i++) {
      const slopes = (step: number): { step: number; slope: number[] } => {
        probe[i] = clamp(z[i] + step, lower[i], upper[i]);
        const taken = probe[i] - z[i];
        const moved = fun(probe);
        return { step: taken, slope: rows.map((_, j) => (moved[j] - values[j]) / taken) };
      };
      // Between an absolute step, which drowns in a large z, and a relative one, too coarse for a date.
      const size = Math.max(1, Math.sqrt(Math.abs(z[i])), 1e-3 * Math.abs(z[i]));
      const h = (this.#central ? CENTRAL_STEP : SQRT_EPSILON) * size;
      const [above, below] = [upper[i] - z[i], z[i] - lower[i]];
      const sign = above >= h || above >= below ? 1 : -1;
      let first = slopes(sign * h);
      let second = this.#central ? slopes(Math.min(above, below) >= h ? -h : first.step / 2) : undefined;
      if (!first.slope.every(Number.isFinite)) [first, second] = [second ?? slopes(-sign * h), undefined];
      const weight = second?.slope.every(Number.isFinite) ? first.step / (first.step - second.step) : 0;
      // Two one-sided slopes, extrapolated to a step of zero.
      for (let j = 0; j < rows.length; j++) {
        rows[j][i] = first.slope[j] + (second && weight ? weight * (second.slope[j] - first.slope[j]) : 0);
      }
      probe[i] = z[i];
    }
    return rows;
  }

  /** Begins an iteration, or returns the final result if the run must end here. */
  interrupted(z: Float64Array, value: number, defaultMaxIter: number): MinimizeResult | undefined {
    if (!Number.isFinite(value)) return this.finish(z, value, false, '');
    const fun = value * this.#objectiveScale;
    const reason = interruption(this.#options, defaultMaxIter, this.nit, fun, () => this.toUser(z));
    if (reason) return this.finish(z, value, false, reason);
    this.nit++;
    return undefined;
  }

  finish(z: Float64Array, value: number, success: boolean, message: string): MinimizeResult {
    const x = this.toUser(z);
    const { nit } = this;
    if (Number.isFinite(value)) {
      // So far out, rounding error hides a slope, and the tests of convergence pass.
      const ranAway =
        maxAbs(z) > RUNAWAY * (1 + maxAbs(this.start)) && value < -RUNAWAY * (1 + Math.abs(this.startValue));
      const verdict = ranAway ? { success: false, message: UNBOUNDED } : { success, message };
      return { x, fun: value * this.#objectiveScale, ...verdict, nit, nfev: this.#nfev };
    }
    const fun = this.#f(x.slice());
    return { x, fun, success: false, message: `The objective is ${fun}`, nit, nfev: this.#nfev + 1 };
  }

  #call(x: Float64Array): number {
    this.#nfev++;
    const value = returnedNumber(this.#f(x), 'The objective');
    return Number.isNaN(value) ? Infinity : value;
  }
}
