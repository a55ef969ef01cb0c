import { bracketMinimum, brentMinimum } from '../scalar/brent.js';
import { checkOptions, clip } from '../shared/input.js';
import { RUN_OPTIONS } from '../shared/run.js';
import { along, EPSILON, maxAbs, rescale, subtract, unitVectors } from '../shared/vector.js';
import { longestStep } from './line-search.js';
import { Problem, UNBOUNDED } from './problem.js';
import type { BoundsOptions, LocalOptions, MinimizeResult, Objective } from './types.js';

/** Options of {@link powell}. `maxIter` defaults to 1000 for each variable. */
export interface PowellOptions extends LocalOptions, BoundsOptions {
  /** Each line search finds its step to a fraction 100·xtol. Default 1e-4. */
  readonly xtol?: number;
  /** Converged when a cycle lowers the objective by less than this fraction. Default 1e-4. */
  readonly ftol?: number;
}

/** Stands for an infinite step, and still leaves room to square it. */
const FAR = 1e100;

/** Minimises without derivatives along conjugate directions (Powell 1964). */
export function powell(f: Objective, x0: ArrayLike<number>, options: PowellOptions = {}): MinimizeResult {
  checkOptions(options, 'powell', `bounds tol xtol ftol ${RUN_OPTIONS}`);
  const { xtol = options.tol ?? 1e-4, ftol = options.tol ?? 1e-4 } = options;
  const problem = new Problem(f, x0, options);
  const n = problem.start.length;
  let z = problem.start;
  let value = problem.startValue;

  const descend = (direction: Float64Array): void => {
    const ahead = Math.min(FAR, longestStep(z, direction, problem.box));
    const behind = Math.min(FAR, longestStep(z, rescale(direction.slice(), -1), problem.box));
    const first = ahead >= Math.min(1, behind) ? Math.min(1, ahead) : -Math.min(1, behind);
    if (first === 0) return;
    const pointAt = (t: number): Float64Array => clip(along(z, t, direction), problem.box);
    const line = (t: number): number => problem.value(pointAt(t));
    const bracket = bracketMinimum(
      line,
      { x: 0, fun: value },
      { x: first, fun: line(first) },
      -behind,
      ahead,
    );
    const best = brentMinimum(line, bracket, Math.min(0.1, Math.max(100 * xtol, 1e-8)), 1e-11, 100);
    if (!(best.fun < value)) return;
    z = pointAt(best.x);
    value = best.fun;
  };

  let directions = unitVectors(n);
  let settled = Infinity;
  const isNegligible = (fall: number): boolean => fall <= Math.max(ftol, EPSILON) * Math.abs(value) + 1e-20;
  for (;;) {
    const ended = problem.interrupted(z, value, 1000 * n + 2);
    if (ended) return ended;
    const [origin, originValue] = [z, value];
    const falls = directions.map((direction) => {
      const before = value;
      descend(direction);
      return before - value;
    });
    if (maxAbs(z) > FAR / 2) return problem.finish(z, value, false, UNBOUNDED);
    if (isNegligible(originValue - value)) {
      if (isNegligible(settled - value))
        return problem.finish(z, value, true, 'The fall of the objective is within ftol');
      // The directions may have become dependent, or be blocked by a bound: confirm along the axes.
      settled = value;
      directions = unitVectors(n);
      continue;
    }
    const net = subtract(z, origin);
    const beyond = problem.value(clip(along(z, 1, net), problem.box));
    const largest = Math.max(...falls);
    // Powell's test that taking up the net move keeps the directions independent.
    const loss = 2 * (originValue - 2 * value + beyond) * (originValue - value - largest) ** 2;
    if (beyond < originValue && loss < largest * (originValue - beyond) ** 2) {
      descend(net);
      directions.splice(falls.indexOf(largest), 1);
      directions.push(net);
    }
  }
}
