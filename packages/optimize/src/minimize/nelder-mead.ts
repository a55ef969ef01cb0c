import { checkOptions, clip, type Rows, returnedRows } from '../shared/input.js';
import { RUN_OPTIONS } from '../shared/run.js';
import { addScaled, along, EPSILON, subtract } from '../shared/vector.js';
import { Problem } from './problem.js';
import type { BoundsOptions, LocalOptions, MinimizeResult, Objective } from './types.js';

/** Options of {@link nelderMead}. `maxIter` defaults to 1000 for each variable. */
export interface NelderMeadOptions extends LocalOptions, BoundsOptions {
  /** The size of a converged simplex. Default 1e-4. */
  readonly xatol?: number;
  /** The spread of the objective over a converged simplex. Default 1e-4. */
  readonly fatol?: number;
  /** Adapts the moves to the number of variables (Gao & Han 2012), which helps above about five. */
  readonly adaptive?: boolean;
  /** The first vertices: one more than there are free variables. Default: x0, and steps of 5 % from it. */
  readonly initialSimplex?: Rows;
}

interface Vertex {
  readonly z: Float64Array;
  readonly value: number;
}

/**
 * Minimises without derivatives by the Nelder–Mead simplex, as stated by Lagarias et al. (1998). A simplex can
 * collapse short of the minimum, above all against a bound, so it is rebuilt until that gains nothing.
 */
export function nelderMead(
  f: Objective,
  x0: ArrayLike<number>,
  options: NelderMeadOptions = {},
): MinimizeResult {
  checkOptions(options, 'nelder-mead', `bounds tol xatol fatol adaptive initialSimplex ${RUN_OPTIONS}`);
  const { xatol = options.tol ?? 1e-4, fatol = options.tol ?? 1e-4, initialSimplex } = options;
  const problem = new Problem(f, x0, options);
  const n = problem.start.length;
  const vertexAt = (z: Float64Array): Vertex => ({ z: clip(z, problem.box), value: problem.value(z) });
  const simplexAround = (centre: Vertex, least: number): Vertex[] => [
    centre,
    ...Array.from(centre.z, (value, i) => {
      const z = centre.z.slice();
      const step = Math.max(0.05 * Math.abs(value), least) * (value < 0 ? -1 : 1);
      const [above, below] = [problem.box.upper[i] - value, value - problem.box.lower[i]];
      const fits = step <= above && -step <= below;
      z[i] += fits ? step : Math.abs(step) * (above > below ? 1 : -1);
      return vertexAt(z);
    }),
  ];
  let simplex = initialSimplex
    ? returnedRows(initialSimplex, 'initialSimplex', n + 1, x0.length).map((x) =>
        vertexAt(problem.fromUser(x)),
      )
    : simplexAround({ z: problem.start, value: problem.startValue }, 0.00025);
  let settled = Infinity;
  for (;;) {
    simplex.sort((a, b) => a.value - b.value || 0);
    const [best] = simplex;
    const spread = fatol + 4 * EPSILON * Math.abs(best.value);
    const isNear = ({ z }: Vertex): boolean =>
      z.every((value, i) => Math.abs(value - best.z[i]) <= xatol + 4 * EPSILON * Math.abs(value));
    if (simplex[n].value - best.value <= spread && simplex.every(isNear)) {
      if (settled - best.value <= spread)
        return problem.finish(best.z, best.value, true, 'The simplex is within xatol and fatol');
      settled = best.value;
      simplex = simplexAround(best, 0.005);
      continue;
    }
    const ended = problem.interrupted(best.z, best.value, 1000 * n);
    if (ended) return ended;
    moveSimplex(simplex, vertexAt, options.adaptive ? Math.max(n, 2) : 2);
  }
}

/** Replaces the worst vertex of a sorted simplex, or shrinks it. An `order` of 2 gives the classic coefficients. */
function moveSimplex(simplex: Vertex[], vertexAt: (z: Float64Array) => Vertex, order: number): void {
  const n = simplex.length - 1;
  const [best, worst] = [simplex[0], simplex[n]];
  const centroid = new Float64Array(n);
  for (let k = 0; k < n; k++) addScaled(centroid, 1 / n, simplex[k].z);
  const away = subtract(centroid, worst.z);
  const reflected = vertexAt(along(centroid, 1, away));
  if (reflected.value < best.value) {
    const expanded = vertexAt(along(centroid, 1 + 2 / order, away));
    simplex[n] = expanded.value < reflected.value ? expanded : reflected;
  } else if (reflected.value < simplex[n - 1].value) {
    simplex[n] = reflected;
  } else {
    const outside = reflected.value < worst.value;
    const contracted = vertexAt(along(centroid, (outside ? 1 : -1) * (0.75 - 0.5 / order), away));
    if (outside ? contracted.value <= reflected.value : contracted.value < worst.value)
      simplex[n] = contracted;
    else
      for (let k = 1; k <= n; k++)
        simplex[k] = vertexAt(along(best.z, 1 - 1 / order, subtract(simplex[k].z, best.z)));
  }
}
