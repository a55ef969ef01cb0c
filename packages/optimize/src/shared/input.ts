import { AstroError, quote, toFloat64 } from '@astro/core';
import { dot } from './vector.js';

/** A `[lower, upper]` pair for each variable. `null` and ±Infinity mean no bound; equal ends fix the variable. */
export type Bounds = readonly (readonly (number | null)[])[];

/** A matrix as a list of rows. */
export type Rows = ArrayLike<ArrayLike<number>>;

/** Checked bounds. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function invalid(message: string): AstroError {
  return new AstroError('INVALID_ARGUMENT', message);
}

/** A copy in doubles of a list of finite numbers. */
export function finiteVector(values: ArrayLike<number>, name: string): Float64Array {
  return finiteView(values, name).slice();
}

/** The same without a copy, for data that are only read. */
export function finiteView(values: ArrayLike<number>, name: string): Float64Array {
  const vector = toFloat64(values, name).data;
  if (vector.length === 0) throw invalid(`${name} is empty`);
  const i = Number.isFinite(dot(vector, vector)) ? -1 : vector.findIndex((value) => !Number.isFinite(value));
  if (i >= 0) throw invalid(`${name}[${i}] is ${vector[i]}, not a finite number`);
  return vector;
}

export function checkLength(actual: number | undefined, expected: number, name: string): void {
  if (actual !== expected) {
    throw new AstroError('SHAPE_MISMATCH', `${name} has length ${actual}, but ${expected} is needed`);
  }
}

/** What a user's function returned, as doubles of our own: the function may reuse its array. */
export function returnedVector(
  values: number | ArrayLike<number>,
  name: string,
  length?: number,
): Float64Array {
  const { data } = toFloat64(values, name);
  checkLength(data.length, length ?? data.length, name);
  return data === values ? data.slice() : data;
}

export function returnedRows(rows: Rows, name: string, height: number, width: number): Float64Array[] {
  checkLength(rows?.length, height, name);
  return Array.from(rows, (row) => returnedVector(row, `A row of ${name}`, width));
}

/** Catches a function that forgets to return, or is async, which would otherwise look like NaN. */
export function returnedNumber(value: unknown, name: string): number {
  if (typeof value !== 'number') throw invalid(`${name} must return a number, not ${typeof value}`);
  return value;
}

export function readBounds(bounds: Bounds | undefined, count: number): Box {
  const lower = new Float64Array(count).fill(-Infinity);
  const upper = new Float64Array(count).fill(Infinity);
  if (bounds) checkLength(bounds.length, count, 'bounds');
  bounds?.forEach((pair, i) => {
    lower[i] = pair?.[0] ?? -Infinity;
    upper[i] = pair?.[1] ?? Infinity;
    if (pair?.length !== 2 || !(lower[i] <= upper[i] && lower[i] < Infinity && upper[i] > -Infinity)) {
      throw invalid(`bounds[${i}] must be [lower, upper] with lower <= upper, not [${pair}]`);
    }
  });
  return { lower, upper };
}

export function clamp(value: number, lower: number, upper: number): number {
  if (value < lower) return lower;
  if (value > upper) return upper;
  return value;
}

/** Moves a point into a box, in place. */
export function clip(x: Float64Array, { lower, upper }: Box): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] = clamp(x[i], lower[i], upper[i]);
  return x;
}

/**
 * Refuses options that a solver would ignore, and negative or NaN tolerances and counts.
 * @param known The names that the solver reads, separated by spaces.
 */
export function checkOptions(options: object, solver: string, known: string): void {
  const names = known.split(' ');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!names.includes(name)) {
      throw invalid(`${solver} does not use the option ${quote(name)}; it takes ${names.join(', ')}`);
    }
    if (/tol$|^max|^eps/.test(name) && typeof value !== 'object' && !(value >= 0)) {
      throw invalid(`${name} must be a number >= 0, not ${value}`);
    }
  }
}

export function checkCount(value: number, name: string, least = 1): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw invalid(`${name} must be an integer >= ${least}, not ${value}`);
}

/** The entry of a table that a user names, in any case. */
export function choose<T>(table: Readonly<Record<string, T>>, name: string, what: string): T {
  const key = String(name).toLowerCase();
  if (Object.hasOwn(table, key)) return table[key];
  throw invalid(`Unknown ${what} ${quote(String(name))}; choose from ${Object.keys(table).join(', ')}`);
}
