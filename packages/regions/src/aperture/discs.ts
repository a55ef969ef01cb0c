// The exact coverage of small discs and rings, which most apertures are, without cutting their boundaries.
import { type BoundingBox, coverage, sizeOfBox } from '../geometry/coverage.js';
import { type Curve, type Outline, TURN } from '../geometry/outline.js';

/** Weights are differences of areas up to r², whose rounding must stay well under {@link NOISE}. */
const MAX_RADIUS = 50;
const NOISE = 1e-11;

const isSmallCircle = ({ round, ux, uy, vx, vy, from, to }: Curve): boolean =>
  round && uy === 0 && vx === 0 && ux === vy && ux > 0 && ux <= MAX_RADIUS && Math.abs(to - from) === TURN;

/** For each pixel edge its offset from the centre, within the radius, and the area of the quadrant up to it. It is reused. */
let work = /* @__PURE__ */ new Float64Array(0);

function storeEdges(at: number, first: number, count: number, radius: number): void {
  for (let i = 0; i <= count; i++) {
    const offset = Math.max(-radius, Math.min(first + i, radius));
    const size = Math.abs(offset);
    const height = Math.sqrt((radius - size) * (radius + size));
    work[at + 2 * i] = offset;
    work[at + 2 * i + 1] = (size * height + radius * radius * Math.atan(size / height)) / 2;
  }
}

/** Adds a disc, or takes away a hole. A pixel's part is a double difference of the disc's area between its centre and a corner. */
function addDisc(weights: Float64Array, box: BoundingBox, { x, y, ux: radius, from, to }: Curve): void {
  const width = (box.ixmax - box.ixmin) | 0;
  const height = (box.iymax - box.iymin) | 0;
  const rows = 2 * width + 2;
  const below = rows + 2 * height + 2;
  if (work.length < below + width) work = new Float64Array(2 * (below + width));
  storeEdges(0, box.ixmin - 0.5 - x, width, radius);
  storeEdges(rows, box.iymin - 0.5 - y, height, radius);
  const edges = work;
  const square = radius * radius;
  const direction = from < to ? 1 : -1;
  for (let row = 0; row <= height; row++) {
    const b = edges[rows + 2 * row];
    const beyond = edges[rows + 2 * row + 1] - (Math.PI / 4) * square;
    for (let column = -1, left = 0; column < width; column++) {
      const a = edges[2 * column + 2];
      const corner = a * b;
      const area = a * a + b * b <= square ? corner : Math.sign(corner) * (edges[2 * column + 3] + beyond);
      if (column >= 0) {
        if (row > 0) weights[(row - 1) * width + column] += direction * (area - left - edges[below + column]);
        edges[below + column] = area - left;
      }
      left = area;
    }
  }
}

/** The same as {@link coverage}, and quicker for whole circles. */
export function apertureCoverage(
  outline: Outline,
  box: BoundingBox,
  samples: number,
  weights: Float64Array,
): void {
  const curves = samples ? undefined : outline.curves();
  if (!curves?.every(isSmallCircle)) {
    // A compound's boundary is costly to find, so it is not found again.
    coverage(curves ? { ...outline, curves: () => curves } : outline, box, samples, weights);
    return;
  }
  const count = sizeOfBox(box);
  for (let i = 0; i < count; i++) weights[i] = 0;
  for (const curve of curves) addDisc(weights, box, curve);
  for (let i = 0; i < count; i++)
    weights[i] = weights[i] < NOISE ? 0 : weights[i] > 1 - NOISE ? 1 : weights[i];
}
