// The clipping of one lane.
import type { Lanes } from './lanes.js';
import { deviationFrom, medianOf, STD_PER_MAD, valueAtRank } from './select.js';

/** Checked options. */
export interface Rule {
  readonly sigmaLower: number;
  readonly sigmaUpper: number;
  readonly maxIters: number;
  readonly aboutMean: boolean;
  readonly byMad: boolean;
  readonly maskValue: number | undefined;
}

/**
 * Values that are held only as sums, because no round is expected to clip them or to find the median among them. They lie
 * from `low` to `high`, outside the band of `radius` about `center`.
 */
interface Bulk {
  low: number;
  high: number;
  center: number;
  radius: number;
  count: number;
  /** How many are below the band. */
  below: number;
  /** The sums of the offsets from `center`, and of their squares. */
  sum: number;
  squares: number;
}

/** A lane this long is first tried with a bulk, which a sample of it predicts. */
const LONG = 1 << 17;
const SAMPLE = 1 << 14;

export class Clipper {
  /** The bounds of the last round. */
  lower = Number.NaN;
  upper = Number.NaN;
  /** Of the values left. */
  count = 0;
  mean = Number.NaN;
  squares = Number.NaN;
  #held = 0;
  #bulk: Bulk | undefined;
  #spare: Float64Array | undefined;
  readonly #values: Float64Array;
  readonly #lanes: Lanes;
  readonly #rule: Rule;

  constructor(lanes: Lanes, rule: Rule) {
    this.#lanes = lanes;
    this.#rule = rule;
    this.#values = new Float64Array(lanes.length);
  }

  /** Clips a lane. */
  run(lane: number): void {
    const { length, offsets } = this.#lanes;
    if (length >= LONG && !offsets && !this.#rule.byMad && this.#runWithBulk()) return;
    this.load(lane);
    this.#iterate();
  }

  /** Takes a lane's usable values, or every `step`th, that lie within bounds. */
  load(lane: number, lower = -Number.MAX_VALUE, upper = Number.MAX_VALUE, step = 1): void {
    const { data, mask, starts, offsets, length } = this.#lanes;
    const { maskValue = Number.NaN } = this.#rule;
    const values = this.#values;
    const start = starts[lane];
    let held = 0;
    for (let i = 0; i < length; i += step) {
      const at = offsets ? start + offsets[i] : i;
      const value = data[at];
      if (value >= lower && value <= upper && value !== maskValue && !mask?.[at]) values[held++] = value;
    }
    this.#held = held;
    this.#bulk = undefined;
    this.#measure();
  }

  /** The median of the values left; NaN if it is hidden in the bulk. */
  median(): number {
    const bulk = this.#bulk;
    if (!bulk) return medianOf(this.#values, this.#held);
    const rank = (this.count - 1) / 2 - bulk.below;
    if (!(rank >= 0 && rank <= this.#held - 1)) return Number.NaN;
    const low = valueAtRank(this.#values, this.#held, Math.floor(rank));
    const high = valueAtRank(this.#values, this.#held, Math.ceil(rank), Math.floor(rank));
    return bulk.center - low <= bulk.radius && high - bulk.center <= bulk.radius
      ? low / 2 + high / 2
      : Number.NaN;
  }

  #measure(): void {
    const values = this.#values;
    const held = this.#held;
    let { count = 0, center = values[0], sum = 0, squares = 0 } = this.#bulk ?? {};
    const bulkSum = sum;
    for (let i = 0; i < held; i++) sum += values[i] - center;
    this.count = held + count;
    const shift = sum / this.count;
    const mean = center + shift;
    squares += shift * (count * shift - 2 * bulkSum);
    for (let i = 0; i < held; i++) squares += (values[i] - mean) ** 2;
    this.mean = mean;
    this.squares = squares;
  }

  /** Gives false if a round needs a value of the bulk. */
  #iterate(): boolean {
    const { sigmaLower, sigmaUpper, maxIters, aboutMean, byMad } = this.#rule;
    const values = this.#values;
    this.lower = this.upper = Number.NaN;
    for (let round = 0; round < maxIters && this.count > 0; round++) {
      const held = this.#held;
      const middle = aboutMean && !byMad ? 0 : this.median();
      const center = aboutMean ? this.mean : middle;
      if (byMad) this.#spare ??= new Float64Array(values.length);
      const width = this.#spare
        ? STD_PER_MAD * deviationFrom(middle, values, held, this.#spare)
        : Math.sqrt(this.squares / this.count);
      // An infinite sigma leaves its side open, also when the width is 0.
      const lower = center - (sigmaLower === Infinity ? sigmaLower : sigmaLower * width);
      const upper = center + (sigmaUpper === Infinity ? sigmaUpper : sigmaUpper * width);
      this.lower = lower;
      this.upper = upper;
      if (this.#bulk && !(lower <= this.#bulk.low && upper >= this.#bulk.high)) return false;
      let kept = 0;
      for (let i = 0; i < held; i++) if (values[i] >= lower && values[i] <= upper) values[kept++] = values[i];
      if (kept === held) break;
      this.#held = kept;
      this.#measure();
    }
    return true;
  }

  /** Clips a sample to see which values matter one by one, then reads the lane once. The result is exact, or refused. */
  #runWithBulk(): boolean {
    const { length } = this.#lanes;
    this.load(0, undefined, undefined, Math.floor(length / SAMPLE) | 1);
    const first = this.median();
    this.#iterate();
    const last = this.median();
    const width = Math.sqrt(this.squares / this.count);
    const center = (first + last) / 2;
    const radius = Math.abs(first - center) + 0.05 * width;
    const low = last - 0.85 * (last - this.lower);
    const high = last + 0.85 * (this.upper - last);
    if (!(low < center - radius && center + radius < high && Number.isFinite(high - low))) return false;
    const bulk = { low, high, center, radius, count: 0, below: 0, sum: 0, squares: 0 };
    this.#held = 0;
    // Many short calls are compiled whole, where one long loop would be compiled on the run, and half as well.
    for (let from = 0; from < length; from += SAMPLE)
      this.#gather(bulk, from, Math.min(from + SAMPLE, length));
    this.#bulk = bulk;
    this.#measure();
    return this.#iterate() && !Number.isNaN(this.median());
  }

  /** Adds a range of the lane to the bulk, or to the values held. */
  #gather(bulk: Bulk, from: number, to: number): void {
    const { data, mask } = this.#lanes;
    const { maskValue = Number.NaN } = this.#rule;
    const { low, high, center, radius } = bulk;
    for (let i = from; i < to; i++) {
      const value = data[i];
      if (value === maskValue || mask?.[i]) continue;
      const offset = value - center;
      if (value > low && value < high && Math.abs(offset) > radius) {
        bulk.count++;
        bulk.below += +(offset < 0);
        bulk.sum += offset;
        bulk.squares += offset * offset;
      } else if (Number.isFinite(value)) this.#values[this.#held++] = value;
    }
  }
}
