import {
  type Box,
  choose,
  clamp,
  clip,
  finiteVector,
  invalid,
  readBounds,
  returnedRows,
} from '../shared/input.js';
import { interruption, type Outcome, RUN_OPTIONS } from '../shared/run.js';
import { dot, EPSILON, norm, rescale } from '../shared/vector.js';
import { dampedStep, type LinearModel, normalEquations, triangularise } from './damped-step.js';
import { type Column, columnOf, numericJacobian, type VectorFunction } from './jacobian.js';
import { LOSS_CURVES, totalCost, weightedSystem } from './loss.js';
import type { LeastSquaresOptions } from './types.js';

export const FIT_OPTIONS = `jacobian bounds loss fScale tol ftol xtol gtol ${RUN_OPTIONS}`;

type Verdict = Pick<Outcome, 'success' | 'message'>;

/** A bounded trust-region Levenberg–Marquardt fit (Moré 1978), whose every test is free of the parameters' units. */
export class TrustRegionFit {
  x: Float64Array;
  residuals: Float64Array;
  cost: number;
  /** The columns of the Jacobian at x, or at a point a negligible step away. */
  jacobian: Column[] = [];
  /** Residuals that are no longer needed. */
  spare: Float64Array | undefined;
  nit = 0;
  nfev = 0;
  readonly box: Box;
  /** The parameters that equal bounds do not fix. */
  readonly free: number[] = [];
  readonly fun: VectorFunction;
  readonly dataNorm: number | undefined;
  #central: boolean;
  #radius = 0;
  /** The largest length that each column of the Jacobian has had. */
  readonly #longest: Float64Array;
  /** 1 for each variable that the last step took towards a bound. */
  readonly #approaching: Float64Array;
  // Work arrays. Even a short typed array takes 200 bytes, which add up over thousands of small fits.
  readonly #scales: Float64Array;
  readonly #step: Float64Array;
  readonly #room: Box;
  readonly #quickModel: LinearModel;
  readonly #options: LeastSquaresOptions;
  readonly #tolerances: { ftol: number; xtol: number; gtol: number };
  readonly #curve: (typeof LOSS_CURVES)['huber'];

  constructor(fun: VectorFunction, x0: ArrayLike<number>, options: LeastSquaresOptions, dataNorm?: number) {
    const { tol = 1e-8, ftol = tol, xtol = tol, gtol = tol, loss = 'linear', fScale = 1 } = options;
    if (!(fScale > 0)) throw invalid(`fScale must be positive, not ${fScale}`);
    this.x = finiteVector(x0, 'x0');
    this.box = readBounds(options.bounds, this.x.length);
    for (let j = 0; j < this.x.length; j++) if (this.box.lower[j] < this.box.upper[j]) this.free.push(j);
    this.fun = (x, spare) => {
      this.nfev++;
      return fun(x, spare);
    };
    this.dataNorm = dataNorm;
    this.#options = options;
    this.#tolerances = { ftol: Math.max(ftol, EPSILON), xtol: Math.max(xtol, 2 * EPSILON), gtol };
    this.#curve = choose(LOSS_CURVES, loss, 'loss');
    this.#central = ftol < 1e-10;
    const zeros = (): Float64Array => new Float64Array(this.x.length);
    this.#longest = zeros();
    this.#approaching = zeros();
    this.#scales = zeros();
    this.#step = zeros();
    this.#room = { lower: zeros(), upper: zeros() };
    this.#quickModel = { columns: Array.from({ length: this.x.length }, zeros), offset: zeros() };
    this.residuals = this.fun(clip(this.x, this.box).slice());
    this.cost = totalCost(this.residuals, this.#curve, fScale);
  }

  /** Iterates until a tolerance is met, or the cost is at most `goal`. */
  run(goal = 0): Outcome {
    let verdict: Verdict | undefined;
    if (!Number.isFinite(this.cost))
      verdict = { success: false, message: 'The residuals are NaN or infinite at the start' };
    while (!verdict) {
      this.#differentiate();
      const reason = interruption(this.#options, 250 * (this.x.length + 1), this.nit, this.cost, () =>
        this.x.slice(),
      );
      if (this.cost <= goal) verdict = { success: true, message: 'The residuals are zero' };
      else verdict = reason ? { success: false, message: reason } : this.#iterate();
    }
    return { ...verdict, nit: this.nit, nfev: this.nfev };
  }

  /** The triangular model of the loss-weighted residuals, valid until the next call. After a step, only its columns hold. */
  model(): LinearModel {
    return !this.#curve && normalEquations(this.jacobian, this.#quickModel)
      ? this.#quickModel
      : triangularise(weightedSystem(this.jacobian, this.residuals, this.#curve, this.#options.fScale ?? 1));
  }

  /** Recomputes a forward-difference Jacobian by central differences. Returns false if it is already better. */
  sharpen(): boolean {
    if (this.#central || this.#options.jacobian) return false;
    this.#central = true;
    this.#differentiate();
    return true;
  }

  #differentiate(): void {
    const { x, residuals } = this;
    const { jacobian } = this.#options;
    if (jacobian) {
      const rows = returnedRows(jacobian(x.slice()), 'the jacobian', residuals.length, x.length);
      this.jacobian = Array.from(x, (_, j) =>
        columnOf(
          Float64Array.from(rows, (row) => row[j]),
          residuals,
        ),
      );
    } else {
      this.jacobian = numericJacobian(this, this.#central);
    }
  }

  #iterate(): Verdict | undefined {
    this.nit++;
    const model = this.model();
    const { columns, offset } = model;
    const { lower, upper } = this.box;
    const limit = this.#tolerances.gtol * Math.sqrt(2 * this.cost);
    const scales = this.#scales;
    let isLevel = true;
    let matters = false;
    for (let j = 0; j < columns.length; j++) {
      const length = norm(columns[j]);
      if (!Number.isFinite(length)) return { success: false, message: 'The Jacobian is NaN or infinite' };
      isLevel &&= Math.abs(dot(columns[j], offset)) <= limit * length;
      matters ||= length > 0 || lower[j] === upper[j];
      this.#longest[j] = Math.max(this.#longest[j], length);
      scales[j] = this.#longest[j] || 1;
      rescale(columns[j], 1 / scales[j]);
    }
    if (!isLevel) return this.#advance(model);
    return matters
      ? { success: true, message: 'The gradient is within gtol' }
      : { success: false, message: 'The residuals do not depend on the parameters here; try another start' };
  }

  #meetsSide(j: number): boolean {
    return this.#step[j] === this.#room.lower[j] || this.#step[j] === this.#room.upper[j];
  }

  /** Shrinks the trust region until a step lowers the cost, and takes it. */
  #advance(model: LinearModel): Verdict | undefined {
    const { x, cost, box } = this;
    const { ftol, xtol } = this.#tolerances;
    const scales = this.#scales;
    const step = this.#step;
    const room = this.#room;
    let squares = 0;
    for (let j = 0; j < x.length; j++) {
      squares += (x[j] * this.#longest[j]) ** 2;
      // A parameter lands on a bound only at its second attempt: a zero width or amplitude there can hide the others.
      const scale = scales[j] * (this.#approaching[j] ? 1 : 0.9);
      room.lower[j] = (box.lower[j] - x[j]) * scale;
      room.upper[j] = (box.upper[j] - x[j]) * scale;
    }
    const extent = Math.sqrt(squares);
    // A cautious first step keeps a poor start from leaping onto a plateau, or across a pole.
    const misfit = Math.sqrt(2 * cost);
    this.#radius ||= Math.max(clamp(misfit, 0.3 * extent, extent), 0.01 * misfit);
    for (let finite = true; ; ) {
      const { isFull, predicted } = dampedStep(model, this.#radius, room, step);
      const trial = new Float64Array(x.length);
      let still = true;
      for (let j = 0; j < x.length; j++) {
        const move = step[j];
        const lands = this.#approaching[j] && this.#meetsSide(j) && move;
        trial[j] = lands ? (move > 0 ? box.upper : box.lower)[j] : x[j] + move / scales[j];
        still &&= !(Math.abs(move) > xtol * Math.abs(x[j]) * scales[j] + EPSILON * extent);
      }
      const residuals = this.fun(clip(trial, box).slice(), this.spare);
      const trialCost = totalCost(residuals, this.#curve, this.#options.fScale ?? 1);
      const fall = cost - trialCost;
      const ratio = fall / predicted;
      finite &&= Number.isFinite(trialCost);
      const length = norm(step);
      if (!(ratio >= 0.25 && fall > 0))
        this.#radius = Math.min(length, this.#radius) * (fall > -cost ? 0.5 : 0.25);
      else if (ratio > 0.75) this.#radius = Math.max(this.#radius, 2 * length);
      this.spare = fall > 0 ? this.residuals : residuals;
      if (fall > 0) {
        this.x = trial;
        this.residuals = residuals;
        this.cost = trialCost;
        for (let j = 0; j < x.length; j++) this.#approaching[j] = +this.#meetsSide(j);
        // A short step that worked says only that the region was small.
        if (!isFull && ratio >= 0.25) return undefined;
      }
      const flat = predicted <= ftol * cost && Math.abs(fall) <= ftol * cost;
      if (flat || still) {
        if (!finite)
          return { success: false, message: 'The fit is held at the edge of a region of NaN; give bounds' };
        return {
          success: true,
          message: flat ? 'The fall of the cost is within ftol' : 'The step is within xtol',
        };
      }
      if (fall > 0) return undefined;
    }
  }
}
