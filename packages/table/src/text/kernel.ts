// The WebAssembly paths of delimited text and TABLEDATA. Where they cannot run, they leave all the work to JavaScript.
import { type Kernel, loadKernel } from '@astro/core/wasm';
import { textWasm } from '../generated/text-wasm.js';
import type { Block } from './block.js';
import { powersOfTen } from './decimal.js';

/** The state of a cell that has yet to be read. */
export const PENDING = 3;

type Calls = Record<'scan' | 'split' | 'splitXml', (...addresses: number[]) => number>;

/** These follow assembly/text.ts. */
const INTEGER_TENS = 4096;
const UNFINISHED = 128;
const STOP = 8184;
const TEXT = 8192;
/** The kernel's memory never shrinks, and starting it is not worth while for a few rows. */
const MAX_BYTES = 1 << 24;
const MIN_BYTES = 1 << 14;
/** The cells that one call cuts. */
const SPLIT_CELLS = 1 << 16;

let kernel: Kernel<Calls> | null | undefined;
/** The text and the cells in the kernel's memory, so that each is copied once for all the work on it. */
let loadedText: Uint8Array | undefined;
let loadedCells: Block | undefined;

/** What the kernel made of a column. */
export interface Scanned {
  readonly values: Float64Array;
  readonly remainders: Float32Array;
  readonly states: Uint8Array;
  readonly seen: number;
  /** Whether any cell is still pending. */
  readonly unfinished: boolean;
}

function start(): typeof kernel {
  const started = loadKernel<Calls>(textWasm);
  const memory = started?.buffer(TEXT);
  if (memory) {
    new Float64Array(memory).set(powersOfTen());
    new BigUint64Array(memory, INTEGER_TENS).set(Array.from({ length: 20 }, (_, k) => 10n ** BigInt(k)));
  }
  return started;
}

/** Where the room after a text starts. */
const after = (text: Uint8Array): number => TEXT + 8 * Math.ceil(text.length / 8 + 2);

/** The kernel's functions and its memory, of at least `size` bytes and with the text in it. */
function prepare(text: Uint8Array, size: number): [Calls, ArrayBuffer] | undefined {
  if (size > MAX_BYTES || text.length < MIN_BYTES) return undefined;
  if (kernel === undefined) kernel = start();
  if (!kernel) return undefined;
  const memory = kernel.buffer(size);
  if (loadedText !== text) {
    new Uint8Array(memory).set(text, TEXT);
    [loadedText, loadedCells] = [text, undefined];
  }
  return [kernel.call, memory];
}

/** Room in the kernel for the cells that one call cuts from a text, and after them `bytesPerRow` for each row. */
function prepareSplit(
  text: Uint8Array,
  width: number,
  bytesPerRow: number,
): { call: Calls; memory: ArrayBuffer; cells: number; maxRows: number } | undefined {
  const cells = after(text);
  const maxRows = Math.ceil(SPLIT_CELLS / width);
  const ready = width > 0 && prepare(text, cells + maxRows * (8 * width + bytesPerRow));
  if (!ready) return undefined;
  loadedCells = undefined;
  return { call: ready[0], memory: ready[1], cells, maxRows };
}

/** Adds to a block the plain rows that start at `offset` of its text. Gives their number and the offset after them. */
export function splitInKernel(
  block: Block,
  text: Uint8Array,
  offset: number,
  delimiter: number,
): [rows: number, offset: number] {
  const { width } = block;
  const room = prepareSplit(text, width, 0);
  if (!room) return [0, offset];
  const { call, memory, cells, maxRows } = room;
  const rows = call.split(TEXT, offset, text.length, delimiter, width, cells, maxRows, STOP);
  block.addCells(new Int32Array(memory, cells, 2 * rows * width));
  return [rows, new Int32Array(memory, STOP)[0]];
}

/** The same for the rows of a VOTable, from a line on. Gives the offset and the line after them. */
export function splitXmlInKernel(
  block: Block,
  text: Uint8Array,
  offset: number,
  line: number,
): [offset: number, line: number] {
  const { width } = block;
  const room = prepareSplit(text, width, 4);
  if (!room) return [offset, line];
  const { call, memory, cells, maxRows } = room;
  const lines = cells + 8 * maxRows * width;
  const rows = call.splitXml(TEXT, offset, text.length, width, cells, lines, maxRows, STOP);
  const words = new Int32Array(memory);
  block.addCells(words.subarray(cells / 4, cells / 4 + 2 * rows * width));
  for (let row = 0; row < rows; row++) block.lines.push(line + words[lines / 4 + row]);
  return [words[STOP / 4], line + words[STOP / 4 + 1]];
}

/** Reads what plain numbers a column has. The arrays are the kernel's own. */
export function scanInKernel(block: Block, column: number, mark: number): Scanned | undefined {
  const { bytes, rows, width } = block;
  const cells = after(bytes);
  const values = cells + 8 * rows * width;
  const [remainders, states] = [values + 8 * rows, values + 12 * rows];
  const [call, memory] = prepare(bytes, states + rows) ?? [];
  if (!call || !memory) return undefined;
  if (loadedCells !== block) new Int32Array(memory, cells).set(block.cells.subarray(0, 2 * rows * width));
  loadedCells = block;
  const flags = call.scan(TEXT, cells + 8 * column, 8 * width, rows, mark, values, remainders, states);
  return {
    values: new Float64Array(memory, values, rows),
    remainders: new Float32Array(memory, remainders, rows),
    states: new Uint8Array(memory, states, rows),
    seen: flags & ~UNFINISHED,
    unfinished: flags >= UNFINISHED,
  };
}
