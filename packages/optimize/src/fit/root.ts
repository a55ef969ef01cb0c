import { checkOptions, type Rows, returnedVector } from '../shared/input.js';
import { type Outcome, RUN_OPTIONS, type RunOptions } from '../shared/run.js';
import { norm } from '../shared/vector.js';
import { TrustRegionFit } from './trust-region.js';

/** Options of {@link root}. `maxIter` defaults to 250, plus 250 for each variable. */
export interface RootOptions extends RunOptions {
  /** The derivatives, a row for each equation. Default: finite differences. */
  readonly jacobian?: (x: Float64Array) => Rows;
  /** The relative accuracy of the root. Default 1.5e-8. */
  readonly tol?: number;
}

/** The result of {@link root}. */
export interface RootResult extends Outcome {
  /** The root, or the nearest approach to one. */
  readonly x: Float64Array;
  /** The function there. */
  readonly fun: Float64Array;
}

/** Solves n equations in n unknowns by Newton steps within a trust region. A minimum of ‖f‖ that is not zero is a failure. */
export function root(
  f: (x: Float64Array) => ArrayLike<number>,
  x0: ArrayLike<number>,
  options: RootOptions = {},
): RootResult {
  checkOptions(options, 'root', `jacobian tol ${RUN_OPTIONS}`);
  const tol = Math.max(options.tol ?? 1.5e-8, 1e-14);
  const equations = (x: Float64Array): Float64Array =>
    returnedVector(f(x), 'The list of equations', x.length);
  const fit = new TrustRegionFit(equations, x0, { ...options, xtol: tol, ftol: 1e-10, gtol: 0 });
  const goal = 1e-36 * Math.min(1, fit.cost);
  const start = fit.x;
  const outcome = fit.run(goal);
  const { x, residuals: fun, jacobian } = fit;
  // An equation holds if a change of the unknowns by the tolerance could account for what is left of it.
  const sizes = x.map((value, j) => Math.max(Math.abs(value), 1e-6 * Math.abs(start[j])));
  const holds = (value: number, i: number): boolean =>
    Math.abs(value) <= tol * norm(sizes.map((size, j) => size * jacobian[j].slope[i]));
  const success = Number.isFinite(fit.cost) && (fit.cost <= goal || fun.every(holds));
  const failure = outcome.success
    ? 'The search ended at a minimum of |f| that is not a root; try another start'
    : outcome.message;
  return { x, fun, ...outcome, success, message: success ? 'The root is within tolerance' : failure };
}
