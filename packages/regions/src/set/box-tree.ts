/** Whether one of some boxes, each of `width` numbers, holds a point. The first four tests share one branch. */
export function boxHolds(
  boxes: Float64Array,
  box: number,
  width: number,
  x: number,
  y: number,
  z: number,
): boolean {
  const at = box * width;
  return (
    (+(x >= boxes[at]) & +(x <= boxes[at + 1]) & +(y >= boxes[at + 2]) & +(y <= boxes[at + 3])) === 1 &&
    (width === 4 || (z >= boxes[at + 4] && z <= boxes[at + 5]))
  );
}

/** A bounding-volume hierarchy over boxes of two or three dimensions, in flat arrays. */
export class BoxTree {
  readonly #width: number;
  /** Each node's box, in depth-first order: the least and greatest value on each axis in turn. */
  readonly #bounds: Float64Array;
  /** For a leaf, the complement of its item; for another node, the first node past its descendants. */
  readonly #links: Int32Array;

  /** @param boxes The boxes, one after another. */
  constructor(boxes: Float64Array, dimensions: number) {
    const width = 2 * dimensions;
    const items = new Int32Array(boxes.length / width).map((_, i) => i);
    const links = new Int32Array(Math.max(2 * items.length - 1, 0));
    const bounds = new Float64Array(links.length * width);
    const middle = (at: number, axis: number): number =>
      boxes[items[at] * width + 2 * axis] + boxes[items[at] * width + 2 * axis + 1];

    /** Moves the items below the middle of the widest spread to the front, and tells where the others start. */
    const partition = (from: number, to: number): number => {
      let [widest, spread, pivot] = [0, -1, 0];
      for (let axis = 0; axis < dimensions; axis++) {
        let [least, greatest] = [middle(from, axis), middle(from, axis)];
        for (let at = from + 1; at < to; at++) {
          least = Math.min(least, middle(at, axis));
          greatest = Math.max(greatest, middle(at, axis));
        }
        if (greatest - least > spread)
          [widest, spread, pivot] = [axis, greatest - least, (least + greatest) / 2];
      }
      let split = from;
      for (let at = from; at < to; at++) {
        if (!(middle(at, widest) < pivot)) continue;
        const item = items[at];
        items[at] = items[split];
        items[split++] = item;
      }
      return split;
    };

    const build = (node: number, from: number, to: number, depth: number): void => {
      if (to - from === 1) {
        links[node] = ~items[from];
        for (let k = 0; k < width; k++) bounds[node * width + k] = boxes[items[from] * width + k];
        return;
      }
      let split = depth < 64 ? partition(from, to) : from;
      if (split === from || split === to) split = (from + to) >>> 1;
      const right = node + 2 * (split - from);
      links[node] = node + 2 * (to - from) - 1;
      build(node + 1, from, split, depth + 1);
      build(right, split, to, depth + 1);
      for (let k = 0; k < width; k++) {
        const [a, b] = [bounds[(node + 1) * width + k], bounds[right * width + k]];
        bounds[node * width + k] = k % 2 ? Math.max(a, b) : Math.min(a, b);
      }
    };
    if (items.length > 0) build(0, 0, items.length, 0);
    this.#width = width;
    this.#bounds = bounds;
    this.#links = links;
  }

  /** Stores the items whose boxes hold a point in `found`, and tells how many there are. */
  query(x: number, y: number, z: number, found: Int32Array): number {
    const width = this.#width;
    const bounds = this.#bounds;
    const links = this.#links;
    let count = 0;
    for (let node = 0; node < links.length; ) {
      const link = links[node];
      const holds = boxHolds(bounds, node, width, x, y, z);
      if (holds && link < 0) found[count++] = ~link;
      node = holds || link < 0 ? node + 1 : link;
    }
    return count;
  }
}
