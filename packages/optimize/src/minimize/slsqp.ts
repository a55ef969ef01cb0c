import { checkOptions, clamp, clip } from '../shared/input.js';
import { RUN_OPTIONS } from '../shared/run.js';
import { addScaled, along, dot, EPSILON, maxAbs, subtract } from '../shared/vector.js';
import { ConstraintSet } from './constraints.js';
import { NO_DESCENT } from './line-search.js';
import { Problem } from './problem.js';
import { SqpModel, type SqpStep } from './sqp-step.js';
import type {
  BoundsOptions,
  Constraint,
  GradientOptions,
  LocalOptions,
  MinimizeResult,
  Objective,
} from './types.js';

/** Options of {@link slsqp}. `maxIter` defaults to 100, plus 10 for each variable. */
export interface SlsqpOptions extends LocalOptions, GradientOptions, BoundsOptions {
  /** Equalities and inequalities. The start need not satisfy them. */
  readonly constraints?: readonly Constraint[];
  /** The accuracy of the objective, and the most by which a constraint may be broken. Default 1e-6. */
  readonly ftol?: number;
}

interface Point {
  readonly z: Float64Array;
  readonly value: number;
  readonly constraints: Float64Array;
  readonly violations: Float64Array;
}

interface Linearised extends Point {
  readonly gradient: Float64Array;
  readonly normals: Float64Array[];
}

const MAX_BACKTRACKS = 60;
const CONVERGED = 'The optimality conditions hold within ftol';

/**
 * Minimises a smooth function under constraints by sequential least-squares quadratic programming (Kraft 1988):
 * each step solves a quadratic model under the linearised constraints, and an L1 merit function sets its length.
 */
export function slsqp(f: Objective, x0: ArrayLike<number>, options: SlsqpOptions = {}): MinimizeResult {
  checkOptions(options, 'slsqp', `gradient bounds constraints tol ftol ${RUN_OPTIONS}`);
  const { ftol = options.tol ?? 1e-6 } = options;
  const problem = new Problem(f, x0, options);
  const n = problem.start.length;
  const set = new ConstraintSet(options.constraints ?? [], problem.toUser(problem.start));
  const pointAt = (z: Float64Array, value = problem.value(z)): Point => {
    const constraints = set.values(problem.toUser(z));
    return { z, value, constraints, violations: set.violations(constraints) };
  };
  const isFeasible = (point: Point): boolean => maxAbs(point.violations) <= Math.max(ftol, 1e-12);
  const model = new SqpModel(n);
  const penalties = new Float64Array(set.isEquality.length);
  let here = linearise(problem, set, pointAt(problem.start, problem.startValue));
  let smallChanges = 0;
  for (;;) {
    const ended = problem.interrupted(here.z, here.value, 100 + 10 * n);
    if (ended) return ended;
    if (![here.gradient, here.constraints, ...here.normals].every((v) => v.every(Number.isFinite))) {
      return problem.finish(here.z, here.value, false, 'A constraint or a gradient is NaN or infinite');
    }
    const { constraints } = here;
    const conditions = here.normals.map((normal, j) => ({
      normal,
      offset: constraints[j],
      isEquality: set.isEquality[j],
    }));
    const proposal = model.propose(here.z, here.gradient, conditions, problem.box);
    const accuracy = ftol + 4 * EPSILON * Math.abs(here.value);
    const gain = proposal ? expectedGain(here, proposal) : Infinity;
    // An untrained Hessian says little about how far the objective can still fall.
    const settled = isFeasible(here) && gain <= accuracy;
    if (settled && (smallChanges > 0 || gain <= 1e-4 * accuracy)) {
      if (options.gradient || !problem.sharpenDifferences())
        return problem.finish(here.z, here.value, true, CONVERGED);
      // Forward differences vanish half a step from the minimum, which matters in a steep valley.
      here = linearise(problem, set, here);
      continue;
    }

    const next = proposal && searchMerit(here, proposal, penalties, (z) => pointAt(clip(z, problem.box)));
    if (proposal && next) {
      const before = here;
      here = linearise(problem, set, next);
      const change = subtract(lagrangianGradient(here, proposal), lagrangianGradient(before, proposal));
      model.update(subtract(here.z, before.z), change);
      smallChanges =
        Math.abs(here.value - before.value) <= accuracy && isFeasible(here) ? smallChanges + 1 : 0;
      if (smallChanges >= 5)
        return problem.finish(here.z, here.value, true, 'The change of the objective is within ftol');
    } else if (settled) {
      return problem.finish(here.z, here.value, true, CONVERGED);
    } else if (proposal && problem.sharpenDifferences()) {
      here = linearise(problem, set, here);
    } else if (isFeasible(here) && gain <= 1e-12 * Math.abs(here.value)) {
      return problem.finish(here.z, here.value, true, 'The objective is at its minimum to rounding error');
    } else if (model.isFresh) {
      const broken = `No feasible point was found: a constraint is broken by ${maxAbs(here.violations)}`;
      return problem.finish(here.z, here.value, false, isFeasible(here) ? NO_DESCENT : broken);
    } else {
      model.reset();
      penalties.fill(0);
    }
  }
}

function linearise(problem: Problem, set: ConstraintSet, point: Point): Linearised {
  const x = problem.toUser(point.z);
  const normals = set.gradients(
    x,
    (gradient) => problem.scaleGradient(gradient),
    (fun) => problem.differentiate((z) => fun(problem.toUser(z)), point.z, fun(x)),
  );
  return { ...point, normals, gradient: problem.gradient(point.z, point.value) };
}

/** Kraft's measure of the distance from optimality, in units of the objective. */
function expectedGain({ gradient, constraints }: Linearised, { step, multipliers }: SqpStep): number {
  return constraints.reduce(
    (sum, value, j) => sum + Math.abs(multipliers[j] * value),
    Math.abs(dot(gradient, step)),
  );
}

function lagrangianGradient({ gradient, normals }: Linearised, { multipliers }: SqpStep): Float64Array {
  return normals.reduce((sum, normal, j) => addScaled(sum, -multipliers[j], normal), gradient.slice());
}

/** Updates the penalties by Powell's rule, then backtracks until objective + Σ penalty·violation falls enough. */
function searchMerit(
  from: Linearised,
  { step, multipliers, relaxation }: SqpStep,
  penalties: Float64Array,
  pointAt: (z: Float64Array) => Point,
): Point | undefined {
  for (let j = 0; j < penalties.length; j++) {
    // The margin above the multiplier makes a step that only restores feasibility count as progress.
    const least = 1.1 * Math.abs(multipliers[j]);
    penalties[j] = Math.max(least, (penalties[j] + least) / 2);
  }
  const merit = (point: Point): number => point.value + dot(penalties, point.violations);
  const start = merit(from);
  const slope = dot(from.gradient, step) - (1 - relaxation) * dot(penalties, from.violations);
  const rounding = 10 * EPSILON * Math.abs(start);
  let length = 1;
  for (let trial = 0; trial < MAX_BACKTRACKS && slope < rounding; trial++) {
    const point = pointAt(along(from.z, length, step));
    const rise = merit(point) - start;
    const restores = rise <= rounding && maxAbs(point.violations) < maxAbs(from.violations) / 2;
    if ((rise < 0 && rise <= 0.1 * length * slope) || restores) return point;
    if (-slope * length <= rounding) break;
    length *= clamp((slope * length) / (2 * (slope * length - rise)) || 0, 0.1, 0.5);
  }
  return undefined;
}
