import type { Rows } from '../column/gather.js';
import type { Words } from './keys.js';
import { type Runs, sortRuns, wordRange } from './sort.js';

/** Rows divided into groups, which are numbered in the order of their keys. */
export interface Partition {
  /** The group of each row. */
  readonly labels: Int32Array;
  /** The rows in each group. */
  readonly sizes: Int32Array;
  /** A row of each group. */
  readonly samples: Rows;
  /** The rows in the order of their groups. */
  runs(): Runs;
}

export function partition(words: Words, length: number): Partition {
  const ranges = words.map((word) => wordRange(word, 0, length));
  const slots = ranges.reduce((product, [min, max]) => product * (max - min + 1), 1);
  if (slots <= length) return byCounting(words, ranges, slots, length);
  const runs = sortRuns(words, length);
  const { order, starts } = runs;
  const labels = new Int32Array(length);
  const firsts = starts.subarray(0, -1);
  for (let group = 0; group < firsts.length; group++) {
    for (let i = starts[group]; i < starts[group + 1]; i++) labels[order[i]] = group;
  }
  const sizes = firsts.map((start, group) => starts[group + 1] - start);
  return { labels, sizes, samples: firsts.map((start) => order[start]), runs: () => runs };
}

/** Keys of a small range need no sort: each has a slot of its own. */
function byCounting(words: Words, ranges: [number, number][], slots: number, length: number): Partition {
  const labels = new Int32Array(length);
  for (const [k, [min, max]] of ranges.entries())
    if (max > min) addDigit(labels, words[k], min, max - min + 1);
  const [counts, rows] = [new Int32Array(slots), new Int32Array(slots)];
  countLabels(labels, counts, rows);
  const sizes = counts.filter((count) => count > 0);
  if (sizes.length < slots) {
    let group = 0;
    const groups = counts.map((count) => (count > 0 ? group++ : 0));
    for (let row = 0; row < length; row++) labels[row] = groups[labels[row]];
  }
  let runs: Runs | undefined;
  const samples = rows.filter((_, slot) => counts[slot] > 0);
  return { labels, sizes, samples, runs: () => (runs ??= sortRuns([labels], length)) };
}

/** Counts the rows of each label, and notes the first. */
function countLabels(labels: Int32Array, counts: Int32Array, firstRows: Int32Array): void {
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    if (counts[label]++ === 0) firstRows[label] = row;
  }
}

function addDigit(labels: Int32Array, word: Int32Array, min: number, base: number): void {
  for (let row = 0; row < labels.length; row++) labels[row] = labels[row] * base + (word[row] - min);
}
