import { svd } from '@astro/core/linalg';
import { dot, forwardSubstitute, norm, rescale, unitVectors } from '../shared/vector.js';
import { triangularise } from './damped-step.js';
import type { TrustRegionFit } from './trust-region.js';
import type { Uncertainty } from './types.js';

/** The condition number up to which forward differences give a covariance good to 0.1 %. */
const WELL_CONDITIONED = 1e5;

/**
 * (JᵀJ)⁻¹·variance at the end of a fit. J's columns are scaled to unit length first, so that parameters in
 * unlike units are not mistaken for degenerate ones.
 * @param exact Whether the Jacobian is the user's, and so good to rounding error.
 */
export function fitUncertainty(fit: TrustRegionFit, variance: number, exact: boolean): Uncertainty {
  const n = fit.x.length;
  const { free } = fit;
  const covariance = Array.from({ length: n }, () => new Float64Array(n));
  const all = fit.model().columns;
  if (all.length < n || !all.every((column) => Number.isFinite(norm(column)))) {
    return {
      covariance: covariance.map((row) => row.fill(Number.NaN)),
      errors: fit.x.map(() => Number.NaN),
      degenerate: [],
    };
  }
  const lengths = free.map((j) => norm(all[j]) || 1);
  const scaled = free.map((j, k) => rescale(all[j], 1 / lengths[k]));
  // Without the columns of fixed parameters, the rest are no longer a triangle.
  const columns = free.length === n ? scaled : triangularise([...scaled, new Float64Array(n)]).columns;
  // The covariance is the Gram matrix of these: the rows of R⁻¹, or of V·S⁻¹.
  let rows = unitVectors(free.length).map((unit) => forwardSubstitute(columns, unit));
  let lost: number[] = [];
  if (!rows.every((row) => norm(row) < WELL_CONDITIONED)) {
    if (fit.sharpen()) return fitUncertainty(fit, variance, exact);
    const { s, v } = svd(
      free.flatMap((_, i) => columns.map((column) => column[i])),
      free.length,
    );
    const isNull = (k: number): boolean => s[k] <= s[0] * (exact ? 1e-13 : 1e-8);
    const vectors = free.map((_, i) => v.subarray(i * free.length, (i + 1) * free.length));
    rows = vectors.map((row) => row.map((value, k) => (isNull(k) ? 0 : value / s[k])));
    lost = free.filter((_, i) => vectors[i].some((value, k) => isNull(k) && Math.abs(value) > 1e-5));
  }
  const errors = new Float64Array(n);
  for (let a = 0; a < free.length; a++) {
    const i = free[a];
    for (let b = 0; b < free.length; b++) {
      const j = free[b];
      if (lost.includes(i) || lost.includes(j)) covariance[i][j] = i === j ? Infinity : Number.NaN;
      else covariance[i][j] = (variance * dot(rows[a], rows[b])) / lengths[a] / lengths[b];
    }
    errors[i] = Math.sqrt(covariance[i][i]);
  }
  return { covariance, errors, degenerate: lost };
}
