import type { NdArray } from '@astro/core';
import { checkOptions, returnedVector } from '../shared/input.js';
import type { Outcome } from '../shared/run.js';
import { fitUncertainty } from './covariance.js';
import { FIT_OPTIONS, TrustRegionFit } from './trust-region.js';
import type { LeastSquaresOptions, Uncertainty } from './types.js';

/** The result of {@link leastSquares}. The covariance is (JᵀJ)⁻¹: right for residuals in units of their errors. */
export interface LeastSquaresResult extends Outcome, Uncertainty {
  /** The best parameters. */
  readonly x: Float64Array;
  /** Half the sum of the squared residuals, or of their losses. */
  readonly cost: number;
  /** The residuals at x. */
  readonly residuals: Float64Array;
  /** Their derivatives at the last iteration, of shape `[residuals, parameters]`. */
  readonly jacobian: NdArray<Float64Array>;
  /** For each parameter: -1 on its lower bound, 1 on its upper bound, else 0. */
  readonly activeMask: Int8Array;
}

/** Minimises a sum of squared residuals within bounds, by a trust-region method. Parameters need no scaling. */
export function leastSquares(
  residuals: (x: Float64Array) => ArrayLike<number>,
  x0: ArrayLike<number>,
  options: LeastSquaresOptions = {},
): LeastSquaresResult {
  checkOptions(options, 'leastSquares', FIT_OPTIONS);
  let count: number | undefined;
  const fit = new TrustRegionFit(
    (x) => returnedVector(residuals(x), 'The list of residuals', count),
    x0,
    options,
  );
  count = fit.residuals.length;
  const outcome = fit.run();
  const uncertainty = fitUncertainty(fit, 1, !!options.jacobian);
  const { x, box } = fit;
  const data = new Float64Array(count * x.length).fill(Number.NaN);
  fit.jacobian.forEach(({ slope }, j) => {
    for (let i = 0; i < slope.length; i++) data[i * x.length + j] = slope[i];
  });
  return {
    x,
    cost: fit.cost,
    residuals: fit.residuals,
    jacobian: { data, shape: [count, x.length] },
    activeMask: Int8Array.from(x, (value, j) => (value === box.lower[j] ? -1 : +(value === box.upper[j]))),
    ...uncertainty,
    ...outcome,
    nfev: fit.nfev,
  };
}
