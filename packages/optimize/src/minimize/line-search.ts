import { type Box, clamp, clip } from '../shared/input.js';
import { along, dot, EPSILON, maxAbs } from '../shared/vector.js';
import type { Problem } from './problem.js';

/** A point with the objective and its gradient. */
export interface Station {
  readonly z: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

interface Trial {
  readonly step: number;
  readonly value: number;
  /** NaN where the gradient was not worth computing. */
  readonly slope: number;
}

const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.9;
const MAX_TRIALS = 40;

export const NO_DESCENT =
  'No step lowers the objective: the tolerance is too tight, or the gradient is wrong or not finite';

export function stationAt(problem: Problem, z: Float64Array, value: number): Station {
  return { z, value, gradient: problem.gradient(z, value) };
}

/** The largest t for which z + t·direction is within a box. */
export function longestStep(z: Float64Array, direction: Float64Array, { lower, upper }: Box): number {
  let longest = Infinity;
  for (let i = 0; i < z.length; i++) {
    if (direction[i] !== 0)
      longest = Math.min(longest, ((direction[i] > 0 ? upper[i] : lower[i]) - z[i]) / direction[i]);
  }
  return longest;
}

/**
 * Finds a step that meets the strong Wolfe conditions (Nocedal & Wright 2006, section 3.5), or failing that
 * one that lowers the objective. Steps into NaN are shortened.
 */
export function searchLine(
  problem: Problem,
  from: Station,
  direction: Float64Array,
  firstStep: number,
): Station | undefined {
  const slope0 = dot(from.gradient, direction);
  if (!(slope0 < 0 && slope0 > -Infinity)) return undefined;
  const maxStep = longestStep(from.z, direction, problem.box);
  const resolution = (EPSILON * EPSILON * maxAbs(from.z)) / maxAbs(direction);
  let low: Trial = { step: 0, value: from.value, slope: slope0 };
  let high: Trial | undefined;
  let best: Station | undefined;
  let step = Math.min(firstStep, maxStep);
  for (let trials = 0; trials < MAX_TRIALS && step > resolution; trials++) {
    const z = clip(along(from.z, step, direction), problem.box);
    const value = problem.value(z);
    const falls = value <= from.value + SUFFICIENT_DECREASE * step * slope0 && value < low.value;
    const station =
      falls || (problem.hasGradient && value < Infinity) ? stationAt(problem, z, value) : undefined;
    const trial = { step, value, slope: station ? dot(station.gradient, direction) : Number.NaN };
    if (value === -Infinity) return station;
    if (falls && Number.isFinite(trial.slope)) {
      best = station;
      if (Math.abs(trial.slope) <= -CURVATURE * slope0) break;
      if (trial.slope * (step - low.step) > 0) high = low;
      low = trial;
    } else {
      high = trial;
    }
    if (!high && step >= maxStep) break;
    if (high && Math.abs((high.step - low.step) * slope0) <= EPSILON * Math.abs(from.value)) break;
    step = high ? interpolate(low, high) : Math.min(4 * step, maxStep);
  }
  return best;
}

/** The minimum of the cubic, or else the parabola, through two trials, kept away from both. */
function interpolate(low: Trial, high: Trial): number {
  const width = high.step - low.step;
  const [start, end, rise] = [low.slope * width, high.slope * width, high.value - low.value];
  const cubic = start + end - 2 * rise || 0;
  const quadratic = rise - start - cubic;
  let fraction = -start / (quadratic + Math.sqrt(quadratic * quadratic - 3 * cubic * start));
  // After a rise, lean towards the parabola's minimum if it is the nearer (Moré & Thuente 1994, case 1).
  if (rise > 0) fraction = Math.min(fraction, (fraction - start / (2 * (rise - start))) / 2);
  return low.step + width * clamp(fraction || 0.25, 0.1, 0.8);
}
