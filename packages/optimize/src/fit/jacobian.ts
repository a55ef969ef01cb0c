import { type Box, clamp } from '../shared/input.js';
import {
  addScaled,
  CENTRAL_STEP,
  dot,
  EPSILON,
  norm,
  rescale,
  SQRT_EPSILON,
  subtract,
} from '../shared/vector.js';

/** A vector function, which may keep or change `x`. It returns a new array, or `spare` overwritten. */
export type VectorFunction = (x: Float64Array, spare?: Float64Array) => Float64Array;

/** A column of a Jacobian, with the products that come cheaply while it is made. */
export interface Column {
  readonly slope: Float64Array;
  /** slope·slope. */
  readonly squares: number;
  /** slope·residuals. */
  readonly gradient: number;
}

interface Difference extends Column {
  readonly step: number;
  /** The length of the change in the function. */
  readonly change: number;
}

/** A relative change of the function below this is mostly rounding error. */
const DROWNED = 1e-11;
/** A relative change above this may come from a step too long for the function to be straight. */
const COARSE = 2e-5;

/** A function about one point. */
export interface Neighbourhood {
  readonly fun: VectorFunction;
  readonly x: Float64Array;
  /** The function's values at x. */
  readonly residuals: Float64Array;
  readonly box: Box;
  /** The last Jacobian, whose arrays are used up. */
  readonly jacobian: Column[];
  /** The size of the numbers whose difference the function is, if that is known. */
  readonly dataNorm: number | undefined;
}

/**
 * The columns of a Jacobian by finite differences, within bounds. Each step starts in proportion to its
 * parameter, grows if the change is lost in rounding (a parameter near zero), and shrinks if the function
 * curves across it (a date, or a zero that stands for 1e-17).
 */
export function numericJacobian(around: Neighbourhood, central: boolean): Column[] {
  const { x, box, dataNorm } = around;
  const relative = central ? CENTRAL_STEP : SQRT_EPSILON;
  const known = Math.max(norm(around.residuals), dataNorm ?? 0);
  const firsts: Difference[] = [];
  let size = known;
  for (let j = 0; j < x.length; j++) {
    firsts.push(oneSided(around, j, relative * (Math.abs(x[j]) || 1)));
    // Without the data's size, the largest term of the model tells how large the rounding errors are.
    if (dataNorm === undefined && x[j]) size = Math.max(size, firsts[j].change / relative || 0);
  }
  const drowned = size * (central ? 1e3 * DROWNED : DROWNED);
  const columns: Column[] = [];
  for (let j = 0; j < x.length; j++) {
    const initial = firsts[j];
    const first =
      initial.change < drowned ? lengthened(around, j, initial, drowned, relative * size) : initial;
    const isSound = !central && first === initial && first.change <= COARSE * known;
    const stands = isSound || box.lower[j] === box.upper[j];
    columns.push(stands ? first : columnOf(straightened(around, j, first, drowned), around.residuals));
  }
  return columns;
}

export function columnOf(slope: Float64Array, residuals: Float64Array): Column {
  return { slope, squares: dot(slope, slope), gradient: dot(slope, residuals) };
}

/** The difference over a step long enough to show above the rounding errors, aiming at a change of `wanted`. */
function lengthened(
  around: Neighbourhood,
  j: number,
  initial: Difference,
  drowned: number,
  wanted: number,
): Difference {
  const longest = around.x[j] ? 1e-3 * Math.max(1, Math.abs(around.x[j])) : 1e24;
  let first = initial;
  for (let h = Math.abs(first.step); first.change < drowned && h < longest; ) {
    h = Math.min(longest, h * Math.min(1e4, wanted / first.change));
    const longer = oneSided(around, j, h);
    if (!Number.isFinite(longer.change)) break;
    first = longer;
  }
  return first;
}

/** The two-sided slope over a step short enough for the function to be straight. */
function straightened(around: Neighbourhood, j: number, initial: Difference, drowned: number): Float64Array {
  let first = initial;
  let best = twoSided(around, j, first);
  while (!(best.bend <= 1e-4) && !(first.change <= drowned)) {
    const h = Math.abs(first.step) * Math.max(1e-4, 1e-5 / (best.bend || 1));
    if (!(h > 8 * EPSILON * Math.abs(around.x[j]) && h > 1e-100)) break;
    first = oneSided(around, j, h);
    const finer = twoSided(around, j, first);
    // A shorter step that straightens nothing has met noise, unless the longer one was far off the scale.
    if (first.change === 0 || (best.bend < 0.5 && !(finer.bend < best.bend))) break;
    best = finer;
  }
  return Number.isFinite(first.change) ? best.slope : best.slope.fill(Number.NaN);
}

function twoSided(
  around: Neighbourhood,
  j: number,
  first: Difference,
): { slope: Float64Array; bend: number } {
  const mirrored = around.x[j] - first.step;
  const fits = mirrored >= around.box.lower[j] && mirrored <= around.box.upper[j];
  const second = difference(around, j, fits ? -first.step : first.step / 2);
  if (!Number.isFinite(second.change) || second.step === first.step) return { slope: first.slope, bend: 1 };
  const gap = subtract(second.slope, first.slope);
  const bend = norm(gap) / (norm(first.slope) + norm(second.slope));
  return { slope: addScaled(rescale(gap, first.step / (first.step - second.step)), 1, first.slope), bend };
}

function oneSided(around: Neighbourhood, j: number, h: number): Difference {
  const { x, box } = around;
  const step = box.upper[j] - x[j] >= Math.min(h, x[j] - box.lower[j]) ? h : -h;
  const first = difference(around, j, step);
  return Number.isFinite(first.change) ? first : difference(around, j, -step);
}

function difference(around: Neighbourhood, j: number, wanted: number): Difference {
  const { fun, x, residuals, box } = around;
  const moved = x.slice();
  moved[j] = clamp(x[j] + wanted, box.lower[j], box.upper[j]);
  const step = moved[j] - x[j];
  if (step === 0)
    return { slope: new Float64Array(residuals.length), squares: 0, gradient: 0, step, change: Number.NaN };
  return toSlopes(fun(moved, around.jacobian.pop()?.slope), residuals, step);
}

/** Turns the values after a step into slopes, in place. */
function toSlopes(slope: Float64Array, values: Float64Array, step: number): Difference {
  const perStep = 1 / step;
  let squares = 0;
  let gradient = 0;
  let i = 0;
  // Two at a time, since each sum waits for its last addition.
  for (; i + 1 < slope.length; i += 2) {
    const a = values[i];
    const b = values[i + 1];
    const da = slope[i] - a;
    const db = slope[i + 1] - b;
    squares += da * da + db * db;
    gradient += da * a + db * b;
    slope[i] = da * perStep;
    slope[i + 1] = db * perStep;
  }
  if (i < slope.length) {
    const da = slope[i] - values[i];
    squares += da * da;
    gradient += da * values[i];
    slope[i] = da * perStep;
  }
  const change = Math.sqrt(squares);
  return { slope, squares: (change * perStep) ** 2, gradient: gradient * perStep, step, change };
}
