// TDB − TT after Fairhead & Bretagnon 1990, good to 3 ns in 1950–2050.
import { broadcastTo } from '@astro/core';
import { TURN } from '@astro/core/rotation';
import { anglesAt, type Columns, evaluateSmooth, phases, polynomial, unpack } from '@astro/core/series';
import { quadratic, series, siteArguments, siteU, siteV } from '../generated/tdb.js';
import { type Days, sinceJ2000 } from '../math/days.js';
import type { ObserverLocation } from '../types.js';
import { UtcDay } from './utc.js';

const MILLENNIUM = 365250;
const terms = /* @__PURE__ */ unpack(series);
const termsU = /* @__PURE__ */ unpack(siteU);
const termsV = /* @__PURE__ */ unpack(siteV);

/** The longest run of days advanced by recurrence, which keeps its rounding errors below 1e-15 s. */
const MAX_RUN = 256;
/** Terms advanced together, as each one's step must wait for its last. */
const LANES = 4;

/**
 * Adds four sine waves to consecutive days, by Reinsch's recurrence, which stays stable for slow ones.
 * @param waves Their values, then their changes since the day before, then 4 sin² of half their daily angles.
 */
function addWaves(sums: Float64Array, waves: Float64Array): void {
  let a = waves[0];
  let b = waves[1];
  let c = waves[2];
  let d = waves[3];
  let da = waves[4];
  let db = waves[5];
  let dc = waves[6];
  let dd = waves[7];
  for (let j = 0; j < sums.length; j++) {
    sums[j] += a + b + (c + d);
    da -= waves[8] * a;
    db -= waves[9] * b;
    dc -= waves[10] * c;
    dd -= waves[11] * d;
    a += da;
    b += db;
    c += dc;
    d += dd;
  }
}

/** Adds the terms to `run` days from `first`. `sums` has a row of that length for each power of the time. */
function addTerms(sums: Float64Array, first: number, run: number): void {
  const { n, A, omega, phi } = terms();
  const waves = new Float64Array(run > 1 ? 3 * LANES : 0);
  for (let k = 0, lane = 0; k < A.length; k++) {
    const phase = (omega[k] * first) / MILLENNIUM + phi[k];
    const value = A[k] * Math.sin(phase);
    if (run === 1) {
      sums[n[k]] += value;
      continue;
    }
    const halfStep = omega[k] / MILLENNIUM / 2;
    const chord = 2 * Math.sin(halfStep);
    waves[lane] = value;
    waves[LANES + lane] = A[k] * chord * Math.cos(phase - halfStep);
    waves[2 * LANES + lane] = chord * chord;
    if (++lane < LANES && k + 1 < A.length && n[k + 1] === n[k]) continue;
    addWaves(sums.subarray(n[k] * run, (n[k] + 1) * run), waves);
    waves.fill(0);
    lane = 0;
  }
}

/** TDB − TT at the geocentre in µs. Runs of consecutive days, as on an interpolation grid, need no sines. */
function geocentricMicroseconds(days: Float64Array): Float64Array {
  const out = new Float64Array(days.length);
  const sums = new Float64Array(5 * Math.min(MAX_RUN, days.length));
  for (let start = 0, run = 1; start < days.length; start += run) {
    for (run = 1; run < MAX_RUN && days[start + run] === days[start] + run; ) run++;
    addTerms(sums.fill(0, 0, 5 * run), days[start], run);
    for (let j = 0; j < run; j++) {
      const byPower = [
        sums[j],
        sums[run + j],
        sums[2 * run + j] + quadratic,
        sums[3 * run + j],
        sums[4 * run + j],
      ];
      out[start + j] = polynomial(byPower, days[start + j] / MILLENNIUM);
    }
  }
  return out;
}

function addSiteTerms(
  microseconds: Float64Array,
  days: Days,
  since: Float64Array,
  site: ObserverLocation,
): void {
  const [x, y, z] = [site.x, site.y, site.z].map((axis) => broadcastTo(axis.toNdArray('km'), days.shape));
  const theta = new Float64Array(termsU().A.length);
  const sum = (table: Columns, angles: Record<string, number>, wave: (x: number) => number): number => {
    phases(table, angles, theta);
    return table.A.reduce((total, amplitude, k) => total + amplitude * wave(theta[k]), 0);
  };
  const day = new UtcDay();
  for (let i = 0; i < since.length; i++) {
    // UTC stands in for UT1, which costs 0.1 ns at most.
    const dayFraction = days.part[i] + 0.5 - (32.184 + day.load(days.whole[i]).offset) / 86400;
    const angles = anglesAt(siteArguments, since[i] / MILLENNIUM);
    angles.H = TURN * dayFraction + Math.atan2(y[i], x[i]);
    microseconds[i] +=
      Math.hypot(x[i], y[i]) * sum(termsU(), angles, Math.sin) + z[i] * sum(termsV(), angles, Math.cos);
  }
}

/** TDB − TT in µs at times in either scale. Interpolation on a daily grid costs under 0.1 ps. */
export function tdbMinusTtMicroseconds(days: Days, site: ObserverLocation | undefined): Float64Array {
  const since = sinceJ2000(days);
  const microseconds = evaluateSmooth(geocentricMicroseconds, since, 1, 1);
  if (site) addSiteTerms(microseconds, days, since, site);
  return microseconds;
}
