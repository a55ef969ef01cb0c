import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexBoxes } from '../src/set/box-grid.js';
import { BoxTree } from '../src/set/box-tree.js';

function found(index, point, count) {
  const items = new Int32Array(count);
  return [...items.subarray(0, index.query(point[0], point[1], point[2], items)).sort()];
}

const holds = (box, point) => box.every((end, k) => (k % 2 ? point[k >> 1] <= end : point[k >> 1] >= end));

test.each([2, 3])('grids and trees of %i dimensions find just the boxes that hold a point', (dimensions) => {
  // Whole numbers put many points on the edges of boxes.
  const coordinate = fc.noBias(fc.integer({ min: -20, max: 20 }));
  const each = (value) => fc.array(value, { minLength: dimensions, maxLength: dimensions });
  const boxesUpTo = (size) =>
    fc.array(
      each(fc.tuple(coordinate, fc.nat(size))).map((axes) =>
        axes.flatMap(([low, side]) => [low, low + side]),
      ),
      { minLength: 1, maxLength: 80, size: 'max' },
    );
  const kinds = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(0, 4, 60).chain(boxesUpTo),
      fc.array(each(coordinate), { minLength: 50, maxLength: 50 }),
      (boxes, points) => {
        const index = indexBoxes(Float64Array.from(boxes.flat()), dimensions);
        kinds.add(index instanceof BoxTree);
        const corners = [0, 1].flatMap((end) => boxes.map((box) => box.filter((_, k) => k % 2 === end)));
        for (const point of [...points, ...corners, [NaN, 0, 0], [0, Infinity, 0]]) {
          expect(found(index, point, boxes.length)).toEqual(
            boxes.flatMap((box, item) => (holds(box, point) ? [item] : [])),
          );
        }
      },
    ),
    { seed: 7, numRuns: 60 },
  );
  expect(kinds.size).toBe(2);
});

test('endless, empty and inside-out boxes are indexed', () => {
  const unit = [0, 1, 0, 1];
  expect(found(indexBoxes(Float64Array.of(...unit, -Infinity, Infinity, 0, 9), 2), [0.5, 0.5], 2)).toEqual([
    0, 1,
  ]);
  expect(
    found(indexBoxes(Float64Array.of(Infinity, -Infinity, Infinity, -Infinity, ...unit), 2), [1, 1], 2),
  ).toEqual([1]);
  expect(found(indexBoxes(new Float64Array(0), 2), [0, 0], 0)).toEqual([]);
});
