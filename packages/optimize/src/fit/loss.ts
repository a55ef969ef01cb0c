import { dot } from '../shared/vector.js';
import type { Column } from './jacobian.js';

/** The loss ρ(z) of a squared scaled residual z: z, 2(√(1 + z) − 1), z or 2√z − 1 past 1, ln(1 + z), arctan z. */
export type Loss = 'linear' | 'soft_l1' | 'huber' | 'cauchy' | 'arctan';

/** ρ, ρ′ and ρ″. */
type LossCurve = (z: number) => readonly [number, number, number];

export const LOSS_CURVES: Readonly<Record<Loss, LossCurve | undefined>> = {
  linear: undefined,
  soft_l1: (z) => [(2 * z) / (Math.sqrt(1 + z) + 1), (1 + z) ** -0.5, -0.5 * (1 + z) ** -1.5],
  huber: (z) => (z <= 1 ? [z, 1, 0] : [2 * Math.sqrt(z) - 1, z ** -0.5, -0.5 * z ** -1.5]),
  cauchy: (z) => [Math.log1p(z), 1 / (1 + z), -1 / (1 + z) ** 2],
  arctan: (z) => [Math.atan(z), 1 / (1 + z * z), (-2 * z) / (1 + z * z) ** 2],
};

export function totalCost(residuals: Float64Array, curve: LossCurve | undefined, scale: number): number {
  const squares = dot(residuals, residuals);
  if (!curve || !Number.isFinite(squares)) return squares / 2;
  return (residuals.reduce((sum, r) => sum + curve((r / scale) ** 2)[0], 0) * scale * scale) / 2;
}

/**
 * Copies of the Jacobian's columns, then of the residuals, weighted so that their plain least-squares model has
 * the robust cost's gradient and, where that is positive, its curvature (Triggs et al. 2000, section 4.3).
 */
export function weightedSystem(
  columns: readonly Column[],
  residuals: Float64Array,
  curve: LossCurve | undefined,
  scale: number,
): Float64Array[] {
  const system = Array.from([...columns.map(({ slope }) => slope), residuals], (column) => column.slice());
  for (let i = 0; curve && i < residuals.length; i++) {
    const z = (residuals[i] / scale) ** 2;
    const [, slope, bend] = curve(z);
    const weight = Math.sqrt(Math.max(slope + 2 * z * bend, 0.1 * slope));
    for (let j = 0; j < columns.length; j++) system[j][i] *= weight;
    system[columns.length][i] *= slope / weight || 0;
  }
  return system;
}
