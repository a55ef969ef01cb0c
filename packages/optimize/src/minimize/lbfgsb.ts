import { type Box, checkCount, checkOptions, clamp, clip } from '../shared/input.js';
import { RUN_OPTIONS } from '../shared/run.js';
import { addScaled, along, dot, EPSILON, norm, rescale, subtract } from '../shared/vector.js';
import { LimitedMemory } from './limited-memory.js';
import { longestStep, NO_DESCENT, type Station, searchLine, stationAt } from './line-search.js';
import { Problem } from './problem.js';
import type { BoundsOptions, GradientOptions, LocalOptions, MinimizeResult, Objective } from './types.js';

/** Options of {@link lbfgsb}. `maxIter` defaults to 15000. */
export interface LbfgsbOptions extends LocalOptions, GradientOptions, BoundsOptions {
  /** Converged when two steps in a row lower the objective by less than ftol·max(|f|, 1). Default 2.2e-9. */
  readonly ftol?: number;
  /** Converged when no element of the projected gradient is larger. Default 1e-5. */
  readonly gtol?: number;
  /** The number of past steps that model the Hessian. Default 10. */
  readonly maxCor?: number;
}

/**
 * Minimises a smooth function of many variables within bounds by L-BFGS-B (Byrd, Lu, Nocedal & Zhu 1995), with the
 * projected subspace step of Morales & Nocedal (2011).
 */
export function lbfgsb(f: Objective, x0: ArrayLike<number>, options: LbfgsbOptions = {}): MinimizeResult {
  checkOptions(options, 'l-bfgs-b', `gradient bounds tol ftol gtol maxCor ${RUN_OPTIONS}`);
  const { ftol = options.tol ?? 1e7 * EPSILON, gtol = options.tol ?? 1e-5, maxCor = 10 } = options;
  const memory = new LimitedMemory(checkCount(maxCor, 'maxCor'));
  const problem = new Problem(f, x0, options);
  const { box } = problem;
  // Finite bounds on every side give the first step a natural length; otherwise it is at most 1.
  const isBoxed = box.upper.every((upper, i) => upper - box.lower[i] < Infinity);
  const step = new Float64Array(problem.start.length);
  let here = stationAt(problem, problem.start.slice(), problem.startValue);
  let smallFalls = 0;
  while (!(projectedGradient(here, box) <= gtol)) {
    const ended = problem.interrupted(here.z, here.value, 15000);
    if (ended) return ended;
    memory.newtonStep(here.gradient, step);
    const direction = isInterior(here, step, box) ? step : subtract(modelMinimum(here, box, memory), here.z);
    const next = searchLine(
      problem,
      here,
      direction,
      memory.isEmpty && !isBoxed ? Math.min(1, 1 / norm(direction)) : 1,
    );
    const negligible = ftol * Math.max(1, Math.abs(here.value));
    if (next) {
      // The arrays of the point left behind become the differences.
      const s = subtractFrom(next.z, here.z);
      const predictedFall = -dot(here.gradient, s);
      memory.add(s, subtractFrom(next.gradient, here.gradient), predictedFall);
      smallFalls = here.value - next.value <= negligible ? smallFalls + 1 : 0;
      here = next;
    } else if (!options.gradient && problem.sharpenDifferences()) {
      here = stationAt(problem, here.z, here.value);
    } else if (memory.isEmpty) {
      return problem.finish(here.z, here.value, false, NO_DESCENT);
    } else if (
      Math.abs(dot(here.gradient, direction)) <= Math.max(negligible, 10 * EPSILON * Math.abs(here.value))
    ) {
      smallFalls = 2;
    } else {
      memory.clear();
    }
    if (smallFalls === 2)
      return problem.finish(here.z, here.value, true, 'The fall of the objective is within ftol');
  }
  return problem.finish(here.z, here.value, true, 'The projected gradient is within gtol');
}

/** b = a − b, in place. */
function subtractFrom(a: Float64Array, b: Float64Array): Float64Array {
  return addScaled(rescale(b, -1), 1, a);
}

function projectedGradient({ z, gradient }: Station, { lower, upper }: Box): number {
  let most = 0;
  for (let i = 0; i < z.length; i++)
    most = Math.max(most, Math.abs(clamp(-gradient[i], lower[i] - z[i], upper[i] - z[i])));
  return most;
}

/**
 * Whether no bound can affect the plain quasi-Newton step. The Cauchy point need not be found to know that: it lies
 * gᵀg/gᵀBg along −g, which by Schwarz's inequality is at most gᵀB⁻¹g/gᵀg.
 */
function isInterior({ z, gradient }: Station, step: Float64Array, { lower, upper }: Box): boolean {
  const reach = dot(gradient, step) / dot(gradient, gradient);
  for (let i = 0; i < z.length; i++) {
    const newton = z[i] + step[i];
    const cauchy = z[i] + reach * gradient[i];
    if (newton < lower[i] || newton > upper[i] || cauchy < lower[i] || cauchy > upper[i]) return false;
  }
  return true;
}

/** The generalised Cauchy point: the first minimum of the model along the projected gradient path (algorithm CP). */
function cauchyPoint({ z, gradient }: Station, box: Box, memory: LimitedMemory): Float64Array {
  const { theta } = memory;
  const point = z.slice();
  const direction = new Float64Array(z.length);
  const arrival = new Float64Array(z.length);
  const breakpoints: number[] = [];
  let earliest = Infinity;
  for (let i = 0; i < z.length; i++) {
    arrival[i] = gradient[i] && (z[i] - (gradient[i] < 0 ? box.upper[i] : box.lower[i])) / gradient[i];
    if (!(arrival[i] > 0)) continue;
    direction[i] = -gradient[i];
    earliest = Math.min(earliest, arrival[i]);
    if (arrival[i] < Infinity) breakpoints.push(i);
  }
  const p = memory.project(direction);
  const travelled = new Float64Array(p.length);
  let slope = -dot(direction, direction);
  let curvature = -theta * slope - dot(p, memory.applyMiddle(p));
  const leastCurvature = -EPSILON * theta * slope;
  const remaining = (): number => Math.max(0, -slope / Math.max(curvature, leastCurvature));
  let time = 0;
  for (const i of remaining() < earliest ? [] : breakpoints.sort((a, b) => arrival[a] - arrival[b])) {
    const interval = arrival[i] - time;
    if (remaining() < interval) break;
    const g = gradient[i];
    const w = memory.row(i);
    const mw = memory.applyMiddle(w);
    point[i] = g < 0 ? box.upper[i] : box.lower[i];
    addScaled(travelled, interval, p);
    slope += interval * curvature + g * (g + theta * (point[i] - z[i]) - dot(mw, travelled));
    curvature -= g * (theta * g + 2 * dot(mw, p) + g * dot(mw, w));
    addScaled(p, g, w);
    direction[i] = 0;
    time = arrival[i];
  }
  return clip(addScaled(point, time + remaining(), direction), box);
}

/** The minimum of the model over the variables that are free at the Cauchy point, brought within the bounds. */
function modelMinimum(here: Station, box: Box, memory: LimitedMemory): Float64Array {
  const { z, gradient } = here;
  memory.prepare();
  const cauchy = cauchyPoint(here, box, memory);
  if (memory.isEmpty) return cauchy;
  const free: number[] = [];
  for (let i = 0; i < z.length; i++) if (cauchy[i] > box.lower[i] && cauchy[i] < box.upper[i]) free.push(i);
  const moved = subtract(cauchy, z);
  const modelGradient = memory.expand(
    along(gradient, memory.theta, moved),
    -1,
    memory.applyMiddle(memory.project(moved)),
  );
  const reduced = memory.solveReduced(modelGradient, free);
  if (!reduced) return cauchy;
  const step = new Float64Array(z.length);
  for (let k = 0; k < free.length; k++) step[free[k]] = -reduced[k];
  const projected = clip(along(cauchy, 1, step), box);
  if (dot(gradient, subtract(projected, z)) < 0) return projected;
  return clip(along(cauchy, Math.min(1, longestStep(cauchy, step, box)), step), box);
}
