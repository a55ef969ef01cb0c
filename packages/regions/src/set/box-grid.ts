import { BoxTree, boxHolds } from './box-tree.js';

/** Boxes of two or three dimensions, arranged to be found by a point. */
export interface BoxIndex {
  /** Stores the items whose boxes hold a point in `found`, and tells how many there are. */
  query(x: number, y: number, z: number, found: Int32Array): number;
}

const CELLS_PER_BOX = 8;
/** Past either of these, the boxes are too large or too clustered for equal cells. */
const MAX_MEAN_CELLS_OF_BOX = 16;
const MAX_BOXES_IN_CELL = 32;

/**
 * Indexes boxes by a grid where they are small and spread out, as a catalogue's are, and else by a tree.
 * @param boxes The least and greatest value on each axis in turn, for one box after another.
 */
export function indexBoxes(boxes: Float64Array, dimensions: number): BoxIndex {
  const grid = new BoxGrid(boxes, 2 * dimensions);
  return grid.fill() ? grid : new BoxTree(boxes, dimensions);
}

/** Equal cells along the first two axes, each with the list of boxes that touch it. */
class BoxGrid implements BoxIndex {
  readonly #boxes: Float64Array;
  readonly #width: number;
  /** The box around all boxes. */
  readonly #extent = Float64Array.of(Infinity, -Infinity, Infinity, -Infinity);
  readonly #side: number;
  readonly #cellsPerX: number;
  readonly #cellsPerY: number;
  /** Where each cell's list starts in `#items`. */
  readonly #starts: Int32Array;
  #items = new Int32Array(0);

  constructor(boxes: Float64Array, width: number) {
    const extent = this.#extent;
    for (let at = 0; at < boxes.length; at += width) {
      for (let k = 0; k < 4; k += 2) {
        extent[k] = Math.min(extent[k], boxes[at + k]);
        extent[k + 1] = Math.max(extent[k + 1], boxes[at + k + 1]);
      }
    }
    this.#boxes = boxes;
    this.#width = width;
    this.#side = Math.ceil(Math.sqrt((CELLS_PER_BOX * boxes.length) / width)) | 0;
    // The far edge falls in the middle of the last cell.
    this.#cellsPerX = (this.#side - 0.5) / (extent[1] - extent[0]);
    this.#cellsPerY = (this.#side - 0.5) / (extent[3] - extent[2]);
    this.#starts = new Int32Array(this.#side ** 2 + 1);
  }

  /** Makes the lists, or gives false if the boxes do not suit a grid. */
  fill(): boolean {
    const scales = [this.#cellsPerX, this.#cellsPerY];
    if (!scales.every((scale) => scale > 0 && scale < Infinity)) return false;
    const starts = this.#starts;
    const count = this.#boxes.length / this.#width;
    let total = 0;
    for (let item = 0; item < count; item++) {
      total += this.#enter(item, false);
      if (total > MAX_MEAN_CELLS_OF_BOX * count) return false;
    }
    for (let cell = 0, end = 0; cell < starts.length; cell++) {
      if (starts[cell] > MAX_BOXES_IN_CELL) return false;
      end += starts[cell];
      starts[cell] = end;
    }
    this.#items = new Int32Array(total);
    for (let item = 0; item < count; item++) this.#enter(item, true);
    return true;
  }

  query(x: number, y: number, z: number, found: Int32Array): number {
    const extent = this.#extent;
    if (!(x >= extent[0] && x <= extent[1] && y >= extent[2] && y <= extent[3])) return 0;
    const cell = this.#row(y) * this.#side + this.#column(x);
    let count = 0;
    for (let k = this.#starts[cell], end = this.#starts[cell + 1]; k < end; k++) {
      const item = this.#items[k];
      if (boxHolds(this.#boxes, item, this.#width, x, y, z)) found[count++] = item;
    }
    return count;
  }

  #column(x: number): number {
    return ((x - this.#extent[0]) * this.#cellsPerX) | 0;
  }

  #row(y: number): number {
    return ((y - this.#extent[2]) * this.#cellsPerY) | 0;
  }

  /** Counts a box in the cells that it touches, or lists it there, from each list's end. Gives the number of cells. */
  #enter(item: number, listing: boolean): number {
    const at = item * this.#width;
    const boxes = this.#boxes;
    // An empty region's box is inside out.
    if (!(boxes[at] <= boxes[at + 1] && boxes[at + 2] <= boxes[at + 3])) return 0;
    const left = this.#column(boxes[at]);
    const right = this.#column(boxes[at + 1]);
    let cells = 0;
    for (let row = this.#row(boxes[at + 2]), top = this.#row(boxes[at + 3]); row <= top; row++) {
      for (let cell = row * this.#side + left; cell <= row * this.#side + right; cell++, cells++) {
        if (listing) this.#items[--this.#starts[cell]] = item;
        else this.#starts[cell]++;
      }
    }
    return cells;
  }
}
