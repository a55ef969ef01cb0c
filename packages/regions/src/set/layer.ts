import type { Frame } from '@astro/coords';
import type { Outline } from '../geometry/outline.js';
import type { Patch } from '../spherical/patch.js';
import { type BoxIndex, indexBoxes } from './box-grid.js';

/** The members of a set that share a space, with their index. */
export interface Layer {
  /** The frame of a spherical layer; a layer of pixels has none. */
  readonly frame?: Frame;
  readonly index: BoxIndex;
  /** The place in the set of each item of the index. */
  readonly members: ArrayLike<number>;
  has(item: number, x: number, y: number, z: number): boolean;
}

/** Indexes outlines by their bounds. */
export function pixelLayer(members: ArrayLike<number>, outlines: readonly Outline[]): Layer {
  const boxes = new Float64Array(4 * outlines.length);
  for (let i = 0; i < outlines.length; i++) boxes.set(outlines[i].bounds, 4 * i);
  return { members, index: indexBoxes(boxes, 2), has: (item, x, y) => outlines[item].has(x, y, -1) };
}

/** Indexes patches by the cubes around their caps. */
export function sphericalLayer(members: ArrayLike<number>, patches: readonly Patch[], frame: Frame): Layer {
  const boxes = new Float64Array(6 * patches.length).map((_, at) => {
    const { cap } = patches[Math.floor(at / 6)];
    return cap[(at % 6) >> 1] + (at % 2 ? cap[3] : -cap[3]);
  });
  return {
    frame,
    members,
    index: indexBoxes(boxes, 3),
    has: (item, x, y, z) => patches[item].has(x, y, z, -1),
  };
}
