import { warn } from '@astro/core';
import { cholesky } from '@astro/core/linalg';
import {
  checkLength,
  checkOptions,
  finiteVector,
  finiteView,
  invalid,
  type Rows,
  returnedNumber,
  returnedRows,
} from '../shared/input.js';
import type { Outcome } from '../shared/run.js';
import { dot, forwardSubstitute, norm } from '../shared/vector.js';
import { chiSquareSurvival } from './chi-square.js';
import { fitUncertainty } from './covariance.js';
import { FIT_OPTIONS, TrustRegionFit } from './trust-region.js';
import type { FitOptions, Uncertainty } from './types.js';

/** Options of {@link curveFit}. */
export interface CurveFitOptions<X = number> extends FitOptions {
  /** The standard deviation of all points or of each, or the rows of their covariance matrix. Default 1. */
  readonly sigma?: number | ArrayLike<number> | Rows;
  /** Whether `sigma` gives true errors. By default it gives only weights, and the covariance is scaled by χ²/dof. */
  readonly absoluteSigma?: boolean;
  /** The model's derivative with respect to each parameter, at one point. Default: finite differences. */
  readonly jacobian?: (x: X, params: Float64Array) => ArrayLike<number>;
}

/** The result of {@link curveFit}. `nfev` counts passes over the data. */
export interface CurveFitResult extends Outcome, Uncertainty {
  /** The best parameters. */
  readonly params: Float64Array;
  /** (y − model)/σ at each point. */
  readonly residuals: Float64Array;
  /** The sum of their squares. */
  readonly chi2: number;
  /** The number of points less the number of free parameters. */
  readonly dof: number;
  /** The chance of a larger χ². It has meaning only if `sigma` gives true errors. */
  readonly pValue: number;
}

/** The work arrays of the last small fit. For many small fits, as of each pixel's spectrum, fresh memory is a third of the time. */
let pool: Float64Array[] = [];
const POOLED_VALUES = 1 << 16;

/**
 * Fits a model to data by least squares. Warns with `COVARIANCE_UNDETERMINED` if parameters are degenerate.
 * @param model Called once for each point. An x may be anything, such as a pair of coordinates.
 */
export function curveFit<X = number>(
  model: (x: X, params: Float64Array) => number,
  xs: ArrayLike<X>,
  ys: ArrayLike<number>,
  p0: ArrayLike<number>,
  options: CurveFitOptions<X> = {},
): CurveFitResult {
  checkOptions(options, 'curveFit', `sigma absoluteSigma ${FIT_OPTIONS}`);
  const { sigma, absoluteSigma, jacobian } = options;
  const data = finiteView(ys, 'ys');
  const count = data.length;
  checkLength(xs?.length, count, 'xs');
  const points = (typeof xs[0] === 'number' ? finiteView(xs as ArrayLike<number>, 'xs') : xs) as ArrayLike<X>;
  const start = finiteView(p0, 'p0');
  const whiten = whitener(sigma, count);
  // Taken out of the pool, since the model may itself call curveFit.
  const spares = pool.splice(0).filter(({ length }) => length === count);
  const residualsAt = (
    params: Float64Array,
    out: Float64Array = spares.pop() ?? new Float64Array(count),
  ): Float64Array => whiten(differences(model, points, data, params, out));
  const jacobianAt = (params: Float64Array): Rows => {
    const given = Array.from(points, (x) => Array.from(jacobian?.(x, params) ?? []));
    const rows = returnedRows(given, 'the jacobian', count, start.length);
    const columns = Array.from(start, (_, j) => whiten(Float64Array.from(rows, (row) => -row[j])));
    return rows.map((_, i) => columns.map((column) => column[i]));
  };
  const fit = new TrustRegionFit(
    residualsAt,
    start,
    { ...options, jacobian: jacobian && jacobianAt },
    norm(sigma === undefined ? data : whiten(data.slice())),
  );
  const dof = count - fit.free.length;
  if (dof < 0) throw invalid(`${count} points cannot determine ${count - dof} parameters`);
  returnedNumber(model(points[0], fit.x.slice()), 'The model');
  const outcome = fit.run();
  const variance = absoluteSigma ? 1 : dof > 0 ? (2 * fit.cost) / dof : Infinity;
  const uncertainty = fitUncertainty(fit, variance, !!jacobian);
  if (uncertainty.degenerate.length > 0 || variance === Infinity) {
    const cause =
      dof > 0 || absoluteSigma
        ? `the parameters at [${uncertainty.degenerate}] are degenerate`
        : 'there are no degrees of freedom';
    warn('COVARIANCE_UNDETERMINED', `The covariance of the fit is undetermined: ${cause}`);
  }
  const { x: params, residuals, nfev } = fit;
  if (count * params.length <= POOLED_VALUES)
    pool = fit.jacobian.map(({ slope }) => slope).concat(fit.spare ?? []);
  const chi2 = dot(residuals, residuals);
  return {
    params,
    ...uncertainty,
    chi2,
    dof,
    pValue: chiSquareSurvival(chi2, dof),
    residuals,
    ...outcome,
    nfev,
  };
}

function differences<X>(
  model: (x: X, params: Float64Array) => number,
  points: ArrayLike<X>,
  data: Float64Array,
  params: Float64Array,
  out: Float64Array,
): Float64Array {
  let i = 0;
  // With no store between the calls, an inlined model reads its parameters once for all four.
  for (; i + 3 < out.length; i += 4) {
    const a = model(points[i], params);
    const b = model(points[i + 1], params);
    const c = model(points[i + 2], params);
    const d = model(points[i + 3], params);
    out[i] = data[i] - a;
    out[i + 1] = data[i + 1] - b;
    out[i + 2] = data[i + 2] - c;
    out[i + 3] = data[i + 3] - d;
  }
  for (; i < out.length; i++) out[i] = data[i] - model(points[i], params);
  return out;
}

/** The function that makes residuals independent and of unit variance, in place. */
function whitener(sigma: CurveFitOptions['sigma'], count: number): (residuals: Float64Array) => Float64Array {
  if (sigma === undefined) return (residuals) => residuals;
  if (typeof sigma === 'object' && typeof sigma?.[0] === 'object') {
    const lower = cholesky(returnedRows(sigma as Rows, 'sigma', count, count).flatMap((row) => [...row]));
    if (!lower) throw invalid('The covariance matrix sigma must be positive definite');
    const rows = Array.from({ length: count }, (_, i) => lower.subarray(i * count));
    return (residuals) => forwardSubstitute(rows, residuals);
  }
  const errors = finiteVector(
    typeof sigma === 'number' ? new Float64Array(count).fill(sigma) : (sigma as ArrayLike<number>),
    'sigma',
  );
  checkLength(errors.length, count, 'sigma');
  const bad = errors.findIndex((error) => error <= 0);
  if (bad >= 0) throw invalid(`sigma[${bad}] is ${errors[bad]}, but must be positive`);
  return (residuals) => {
    for (let i = 0; i < count; i++) residuals[i] /= errors[i];
    return residuals;
  };
}
