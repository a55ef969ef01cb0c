import type { Box } from '../shared/input.js';
import {
  addScaled,
  backSubstitute,
  dot,
  forwardSubstitute,
  norm,
  rescale,
  subtract,
} from '../shared/vector.js';
import type { Column } from './jacobian.js';

/** The linear model ‖Rp + q‖ of the residuals, in variables scaled so that the trust region is a ball. */
export interface LinearModel {
  /** The columns of R. */
  readonly columns: readonly Float64Array[];
  /** q. */
  readonly offset: Float64Array;
}

export interface DampedStep {
  /** Whether it is the full Gauss–Newton step, limited by nothing but bounds that it starts on. */
  readonly isFull: boolean;
  /** The fall in cost that the model predicts. */
  readonly predicted: number;
}

/** Keeps a singular model solvable, and is too small to matter to any other. */
const LEAST_DAMPING = 1e-28;

/**
 * QR by modified Gram–Schmidt, which overwrites the columns. The last is the right-hand side: treating it like
 * the others makes the method stable for least squares (Björck 1967).
 */
export function triangularise(system: readonly Float64Array[]): LinearModel {
  const n = system.length - 1;
  // Lists of columns avoid `map`, whose result changes kind once V8 optimises it, which deoptimises every reader.
  const columns = Array.from(system, () => new Float64Array(n));
  for (let k = 0; k < n; k++) {
    const length = norm(system[k]);
    columns[k][k] = length;
    for (let j = k + 1; j <= n && length > 0; j++) {
      columns[j][k] = dot(system[k], system[j]) / length;
      if (k < n - 1) addScaled(system[j], -columns[j][k] / length, system[k]);
    }
  }
  return { columns: columns.slice(0, n), offset: columns[n] };
}

/**
 * Overwrites `model` with the same from the Cholesky factor of JᵀJ, in half the work and with no copies. That
 * squares the condition number, so it gives up unless every column has a fair part outside the span of the earlier.
 */
export function normalEquations(jacobian: readonly Column[], { columns, offset }: LinearModel): boolean {
  for (let j = 0; j < jacobian.length; j++) {
    const { slope, squares, gradient } = jacobian[j];
    const column = columns[j];
    let outside = squares;
    let pull = gradient;
    for (let k = 0; k < j; k++) {
      let product = dot(jacobian[k].slope, slope);
      for (let i = 0; i < k; i++) product -= columns[k][i] * column[i];
      column[k] = product / columns[k][k];
      outside -= column[k] ** 2;
      pull -= column[k] * offset[k];
    }
    if (!(outside > 1e-3 * squares)) return false;
    column[j] = Math.sqrt(outside);
    offset[j] = pull / column[j];
  }
  return jacobian.length > 0;
}

/** Minimises ‖Rp + q‖² + λ‖p‖² over the free variables. */
function solveDamped(
  { columns, offset }: LinearModel,
  free: readonly number[],
  damping: number,
): { solution: Float64Array; factor: readonly Float64Array[] } {
  const system = Array.from([...free.map((j) => columns[j]), offset], (column, k) => {
    const stacked = new Float64Array(offset.length + free.length);
    stacked.set(column);
    if (k < free.length) stacked[offset.length + k] = Math.sqrt(damping);
    return stacked;
  });
  const reduced = triangularise(system);
  return { solution: rescale(backSubstitute(reduced.columns, reduced.offset), -1), factor: reduced.columns };
}

/** The damping at which the step about fills the trust region, by Hebden's iteration (Moré 1978, section 5). */
function fitRadius(
  model: LinearModel,
  free: readonly number[],
  radius: number,
): { solution: Float64Array; damping: number } {
  let damping = LEAST_DAMPING;
  let low = LEAST_DAMPING;
  let high = Math.hypot(...free.map((j) => dot(model.columns[j], model.offset))) / radius;
  for (let round = 0; ; round++) {
    const { solution, factor } = solveDamped(model, free, damping);
    const length = norm(solution);
    if (!(length > 1.1 * radius || (round > 0 && length < 0.9 * radius)) || round === 30)
      return { solution, damping };
    if (length > radius) low = damping;
    else high = damping;
    damping += (length / radius - 1) * (length / norm(forwardSubstitute(factor, solution))) ** 2;
    if (!(damping > low && damping < high)) damping = Math.sqrt(low * high);
  }
}

/**
 * Sets `step` to the Levenberg–Marquardt step within a radius and a box about the origin. A variable that meets a
 * side of the box stays there while the others are solved for again.
 */
export function dampedStep(model: LinearModel, radius: number, box: Box, step: Float64Array): DampedStep {
  const { columns, offset } = model;
  // Most steps are plain Gauss–Newton ones.
  for (let j = 0; j < step.length; j++) step[j] = -offset[j];
  let isClear = norm(backSubstitute(columns, step)) <= 1.1 * radius;
  for (let j = 0; j < step.length; j++)
    isClear &&=
      columns[j][j] > 1e-6 && box.lower[j] < Math.min(0, step[j]) && box.upper[j] > Math.max(0, step[j]);
  return isClear
    ? { isFull: true, predicted: dot(offset, offset) / 2 }
    : limitedStep(model, radius, box, step.fill(0));
}

function limitedStep(
  model: LinearModel,
  radius: number,
  { lower, upper }: Box,
  step: Float64Array,
): DampedStep {
  const { columns, offset } = model;
  const blocked = (j: number, move: number): boolean => (move > 0 ? upper[j] : lower[j]) === 0;
  let free = [...columns.keys()].filter((j) => !blocked(j, -dot(columns[j], offset)) && norm(columns[j]) > 0);
  let { solution, damping } = fitRadius(model, free, radius);
  let isFull = damping === LEAST_DAMPING;
  const heldOffset = offset.slice();
  for (;;) {
    const move = subtract(
      solution,
      Float64Array.from(free, (j) => step[j]),
    );
    const reach = free.map((j, k) =>
      move[k] ? ((move[k] > 0 ? upper[j] : lower[j]) - step[j]) / move[k] : 1,
    );
    const fraction = Math.min(1, ...reach);
    for (const [k, j] of free.entries()) step[j] += fraction * move[k];
    if (!(fraction < 1)) break;
    const position = reach.indexOf(fraction);
    const held = free[position];
    step[held] = move[position] > 0 ? upper[held] : lower[held];
    isFull &&= step[held] === 0;
    addScaled(heldOffset, step[held], columns[held]);
    free = free.filter((j) => j !== held);
    ({ solution } = solveDamped({ columns, offset: heldOffset }, free, damping));
  }
  const image = columns.reduce(
    (sum, column, j) => addScaled(sum, step[j], column),
    new Float64Array(step.length),
  );
  return { isFull, predicted: -dot(image, offset) - dot(image, image) / 2 };
}
